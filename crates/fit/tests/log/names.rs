//! Guessing MV and PV.

use loopwright_fit::log::Selection;

use crate::{Row, read, rewritten, same, warned};

/// The columns of MV and PV in a log where all columns behave alike, so only names can tell.
#[track_caller]
fn chosen(names: &[&str]) -> [String; 2] {
    let text = rewritten(&format!("time;{}", names.join(";")), |Row { t, pv, .. }| {
        format!("{t}{}", format!(";{pv}").repeat(names.len()))
    });
    let test = read(text, &Selection::default()).unwrap();
    assert_eq!(test.remarks.warnings, [""; 0]);
    [1, 2].map(|role| names[test.columns[role].unwrap() - 1].to_owned())
}

#[test]
fn names_in_many_languages_and_isa_tags() {
    for [mv, pv, others @ ..] in [
        ["Stellgröße", "Istwert", "Sollwert", "Abweichung"],
        ["Puissance", "Température", "Consigne", "Écart"],
        ["Válvula", "Nivel", "Referencia", "Error"],
        ["Controle", "Temperatura", "Referência", "Erro"],
        ["Мощность", "Температура", "Уставка", "Ошибка"],
        ["操作量", "現在値", "目標値", "偏差"],
        ["输出", "温度", "设定温度", "误差"],
        ["출력", "온도", "설정 온도", "편차"],
        ["FCV-101", "FIT-101", "FIC-101.SP", "Mode"],
        ["10TV2001", "10TT2001", "10TT2002", "x"],
        ["Output", "ProcessValue", "Setpoint", "State"],
        ["Output_pct", "Input_degC", "degC_per_h", "Temp (°C/min)"],
        ["Heater power", "Heater temp", "Ambient temp", "Temp error"],
        ["Q2", "T2", "T1", "T3"],
        ["Pump", "Flow rate", "Flow SP", "CO2"],
    ] {
        assert_eq!(chosen(&[others[0], others[1], pv, mv]), [mv, pv]);
    }
}

#[test]
fn input_and_output_are_told_apart_by_behaviour() {
    for header in ["time,Input,Output", "time,Output,Input"] {
        same(rewritten(header, |Row { t, mv, pv }| format!("{t},{mv},{pv}")));
    }
}

#[test]
fn a_constant_column_is_mv_if_its_name_says_so() {
    let text = rewritten("time,x,Heater,Temp", |Row { t, mv, pv }| format!("{t},{mv},30,{pv}"));
    assert_eq!(read(text, &Selection::default()).unwrap().mv, [[0.0, 30.0]]);
}

#[test]
fn counters_and_fractions_of_a_second_are_no_signals() {
    same(rewritten(",Unnamed: 0,time,a,b", |Row { t, mv, pv }| {
        format!("{0},{0},{t},{mv},{pv}", t / 2)
    }));
    same(rewritten("", |Row { t, mv, pv }| format!("{t} {} {mv} {pv}", t * 219_377 % 1_000_000)));
}

#[test]
fn a_guess_without_names_says_so() {
    let log = |header| rewritten(header, |Row { t, mv, pv }| format!("{t},{mv},{pv}"));
    warned(&log("time,D1,D2"), "\"D1\" is taken as MV and \"D2\" is taken as PV, from behaviour");
    warned(&log("time,SV,PV"), "\"SV\" is taken as MV, but its name is that of a set point");
}

#[test]
fn a_relay_may_be_logged_in_words() {
    for [off, on] in [["OFF", "ON"], ["False", "True"]] {
        let text = rewritten("time,Relay,Temp", |Row { t, mv, pv }| {
            format!("{t},{},{pv}", if mv > 45.0 { on } else { off })
        });
        let test = read(text, &Selection::default()).unwrap();
        assert_eq!(test.mv, [[0.0, 0.0], [80.0, 1.0], [460.0, 0.0]]);
    }
}
