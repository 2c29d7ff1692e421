//! A converted controller moves the plant as the old one did.

use loopwright_sim::{BlockEntry, Project, Wire};
use loopwright_tune::{Conversion, LoopId, convert, targets};
use serde_json::json;

use crate::assert_near;
use crate::loops::{add_event, dmc50, melsec, on_devices, q4ar, run};

fn converted(project: &Project, to: &str) -> Conversion {
    convert(project, &LoopId::new("pid", None), to).unwrap()
}

fn warns(conversion: &Conversion, words: &str) -> bool {
    conversion.remarks.warnings.iter().any(|warning| warning.contains(words))
}

/// One loop of each family, through a step of the set point and then of the load.
fn sources() -> [Project; 3] {
    let plant = |k| json!({"K": k, "TAU": 40, "THETA": 6});
    let words = json!({"ACTION": 0, "TS": 25, "KP": 180, "TI": 300, "TD": 200, "KD": 600});
    let mut loops = [
        melsec("melsec/S.PID_LOOP", words, plant(-1.2), 0.25),
        q4ar("S.PID", json!({}), json!({"CT": 0.25, "P": 2, "I": 30, "D": 2}), plant(300.0)),
        dmc50("PID_A", json!({}), json!({"PB": 60, "TI": 28, "TD": 3}), plant(5.0)),
    ];
    let steps = [("pid.SV", 1200.0, -200.0), ("T.SV", 240.0, 1.6), ("pid.SP", 240.0, 10.0)];
    for (project, (set_point, value, load)) in loops.iter_mut().zip(steps) {
        add_event(project, 40.0, set_point, value);
        add_event(project, 250.0, "plant.D", load);
    }
    loops
}

/// The largest difference between the plant's outputs from scan `from`, as a share of their movement.
fn mismatch(old: &Project, new: &Project, from: usize) -> f64 {
    let (old, new) = (run(old, "plant.Y", 500.0), run(new, "plant.Y", 500.0));
    let largest = |values: &mut dyn Iterator<Item = f64>| {
        values.fold(0.0, |most: f64, value| most.max(value.abs()))
    };
    largest(&mut old.iter().zip(&new).skip(from).map(|(old, new)| old - new))
        / largest(&mut old.iter().map(|pv| pv - old[0]))
}

#[test]
fn every_pair_answers_a_set_point_and_a_load_alike() {
    for source in sources() {
        let own = &source.block("pid").unwrap().type_name;
        for to in targets().into_iter().filter(|to| to != own) {
            let new = converted(&source, to).project;
            assert_eq!(new.block("pid").unwrap().type_name, to);
            let (whole, load) = (mismatch(&source, &new, 0), mismatch(&source, &new, 1000));
            assert!(whole < 0.08 && load < 0.012, "{own} to {to}: {whole}, {load}");
        }
    }
}

#[test]
fn a_pi_keeps_its_gain_and_its_time_in_the_new_units() {
    let project = dmc50(
        "PID_A",
        json!({"ACTION": 1}),
        json!({"PB": 40, "TI": 75, "OH": 80}),
        json!({"K": -4}),
    );
    let new = converted(&project, "melsec/PID_LOOP").project;
    let words = ["ACTION", "KP", "TI", "TD", "TS", "MVHL", "SV"]
        .map(|name| run(&new, &format!("pid.{name}"), 1.0)[2]);
    assert_eq!(words, [0.0, 250.0, 750.0, 0.0, 25.0, 1600.0, 1000.0]);
}

#[test]
fn there_and_back_gives_the_same_constants() {
    let [.., series] = sources();
    let back = converted(&converted(&series, "q4ar/S.PID").project, "dmc50/PID_A");
    for (setting, expected) in back.settings[1..].iter().zip([60.0, 28.0, 3.0]) {
        assert_near(setting.value, expected, 0.002);
    }
}

#[test]
fn a_loop_on_devices_loses_its_instructions() {
    let [.., series] = sources();
    let devices = converted(&series, "melsec/S.PIDCONT").project;
    let back = converted(&devices, "dmc50/PID_A").project;
    assert!(back.blocks.iter().all(|block| !block.type_name.starts_with("melsec/")));
    assert!(mismatch(&series, &back, 0) < 0.03);
}

#[test]
fn the_set_point_survives_a_spell_in_manual() {
    let [.., mut series] = sources();
    series.set.insert("plant.TAU", 35.0);
    for (time, address, value) in
        [(120.0, "pid.MODE", 1.0), (130.0, "pid.MV_IN", 55.0), (170.0, "pid.MODE", 0.0)]
    {
        add_event(&mut series, time, address, value);
    }
    for to in ["melsec/S.PID_LOOP", "melsec/S.PIDCONT", "q4ar/S.PID"] {
        let new = converted(&series, to).project;
        assert_near(run(&new, "plant.Y", 165.0)[660], run(&series, "plant.Y", 165.0)[660], 0.002);
        assert_near(run(&new, "plant.Y", 600.0)[2400], 240.0, 0.002);
    }
}

#[test]
fn a_wired_set_point_is_scaled() {
    let [.., mut series] = sources();
    series.events.remove(0);
    let mut step = BlockEntry::new("step", "plant/STEP");
    step.set = [("FROM", 200.0), ("TO", 230.0)].into_iter().collect();
    series.blocks.push(step);
    series.wires.push(Wire::new("step.Y", "pid.SP"));
    for to in ["melsec/S.PID_LOOP", "q4ar/S.PID"] {
        assert!(mismatch(&series, &converted(&series, to).project, 0) < 0.05, "{to}");
    }
}

#[test]
fn what_does_not_carry_over_is_listed() {
    let options = json!({"DEAD_BAND": 0.5, "MV_RATE": 2});
    let mut project = dmc50("PID_A", options, json!({"PB": 50, "TI": 5000, "TD": 4}), json!({}));
    add_event(&mut project, 10.0, "constants.1", 80.0);
    let conversion = converted(&project, "melsec/PID_LOOP");
    for words in [
        "options.DEAD_BAND = 0.5",
        "rate of MV is lost",
        "limited to 30000",
        "lag of 0.5 s is lost",
        "constants.PB are dropped",
    ] {
        assert!(warns(&conversion, words), "{words}: {:?}", conversion.remarks);
    }
    let ideal =
        melsec("melsec/PID_LOOP", json!({"TI": 100, "TD": 800, "ALPHA": 50}), json!({}), 0.1);
    let conversion = converted(&ideal, "dmc50/PID_A");
    assert!(
        warns(&conversion, "too long beside the integral time")
            && warns(&conversion, "no PV filter")
    );
}

#[test]
fn what_cannot_be_converted_is_refused() {
    let refusal = |project: &Project, part, to| {
        convert(project, &LoopId::new("pid", part), to).unwrap_err().to_string()
    };
    let [words, ..] = sources();
    assert!(refusal(&words, None, "dmc50/TON").contains("The types are: melsec/PID_LOOP"));
    assert!(refusal(&words, None, "melsec/S.PID_LOOP").contains("already"));
    assert!(refusal(&on_devices(), Some("2"), "dmc50/PID_A").contains("several loops"));
    assert!(
        refusal(&q4ar("S.IPD", json!({}), json!({}), json!({})), None, "dmc50/PID_A")
            .contains("Only these types")
    );
}
