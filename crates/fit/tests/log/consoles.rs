//! What serial consoles and firmware write.

use crate::{Row, assert_plain, hms, read, rewritten, same, selection, warned};

/// The plain log, with `<T>`, `<C>`, `<U>` and `<Y>` standing for seconds, clock time, MV and PV.
fn lines(pattern: &str) -> String {
    rewritten("Booting...\nversion=3\nmax_temp: 250", |Row { t, mv, pv }| {
        let line = pattern.replace("<T>", &t.to_string()).replace("<C>", &hms(t));
        line.replace("<U>", &mv.to_string()).replace("<Y>", &pv.to_string())
    })
}

#[test]
fn pairs_with_a_time() {
    for pattern in [
        "t:<T>,mv:<U>,pv:<Y>",
        "time = <T>  mv = <U>  pv = <Y>",
        "Time: <T> s | Heater power: <U> % | Oven temp: <Y> °C",
        "Time: <T> Mode: AUTO Heater: <U>% T1: <Y>C",
        "<C>.000 -> pv:<Y> mv:<U>",
        "[<C>] INFO: pv=<Y>, mv=<U>",
        "time=<C> pv=<Y> mv=<U>",
        r#"{"time": "<C>", "state": "run", "pv": <Y>, "mv": <U>}"#,
        "Stats <T>.00: bytes=7 bed: target=0 temp=<Y> pwm=<U> load=0.1",
        ">time:<T>\n>pv:<Y>\n>mv:<U>",
    ] {
        println!("{pattern}");
        same(lines(pattern));
    }
}

#[test]
fn pairs_without_a_time_keep_every_row() {
    let every_2_s = selection(|choice| choice.period = Some(2.0));
    for pattern in ["pv:<Y>,mv:<U>", "PV: <Y>\nMV: <U>\n", "ok T:<Y> /0.0 B:20.0 /0.0 @:<U> B@:0"] {
        let text = lines(pattern);
        assert_plain(&read(&text, &every_2_s).unwrap());
        assert_plain(&read(text.splitn(4, '\n').last().unwrap(), &every_2_s).unwrap());
    }
}

#[test]
fn pairs_keep_their_line_numbers() {
    let text =
        lines("t=<T> mv=<U> pv=<Y>").replace("t=2 mv=35 pv=140.2", "hello\nt=2 mv=35 pv=nan");
    warned(&text, "\"nan\" on line 6");
}

#[test]
fn each_heater_is_paired_with_its_own_sensor() {
    let text =
        lines("Stats <T>.00: mcu: temp=<T> heater_bed: temp=<Y> pwm=<U> head: temp=<U> pwm=0");
    same(text);
}

#[test]
fn a_terminal_stamps_each_line() {
    for pattern in ["<C>.120 -> <U>,<Y>", "<C> -> <U> <Y>", "[<C>] <U>;<Y>", "<C>,120 -> <U>\t<Y>"]
    {
        same(lines(pattern));
    }
    let named =
        rewritten("23:51:59 -> PV,MV", |row| format!("{} -> {},{}", hms(row.t), row.pv, row.mv));
    assert_eq!(same(named).remarks.warnings, [""; 0]);
}

#[test]
fn a_message_among_the_rows_takes_no_time() {
    let text = lines("<U>,<Y>").replacen("\n50,", "\nHeater switched on\n50,", 1);
    let test = read(text, &selection(|choice| choice.period = Some(2.0))).unwrap();
    assert_plain(&test);
    assert!(test.remarks.warnings[1].contains("\"Heater switched on\" on line 44"));
}
