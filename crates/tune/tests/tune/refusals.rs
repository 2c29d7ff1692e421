//! Loops that cannot be analysed.

use loopwright_sim::{Project, Wire};
use loopwright_tune::{LoopId, Rule, Tuner};
use serde_json::{Value, json};

use crate::loops::{add_event, cascade, dmc50, melsec, on_devices, q4ar, tuned, tuner};

#[track_caller]
fn refused(project: &Project, block: &str, part: Option<&str>, words: &str) {
    let message = Tuner::new(project, &LoopId::new(block, part)).map(drop).unwrap_err().to_string();
    assert!(message.contains(words), "{message}");
}

fn around(plant: Value) -> Project {
    melsec("melsec/PID_LOOP", json!({}), plant, 0.1)
}

#[test]
fn a_wrong_name_lists_the_right_ones() {
    refused(&around(json!({})), "tic", None, "There is no block tic. The project's PIDs are: pid.");
    refused(&around(json!({})), "plant", None, "not a PID");
    refused(&on_devices(), "pid", None, "Choose a loop of pid: 1, 2.");
    refused(&cascade(), "pid", Some("3"), "slave, master");
}

#[test]
fn an_open_loop() {
    refused(&on_devices(), "pid", Some("1"), "does not reach D611");
    refused(&around(json!({"K": 0})), "pid", None, "has a gain");
}

#[test]
fn plants_that_the_rules_do_not_cover() {
    for (plant, words) in [
        (json!({"type": "plant/TF", "A0": -1, "A1": 50}), "unstable"),
        (json!({"type": "plant/TF", "B0": 0.01, "A0": 0, "A2": 1}), "more than once"),
    ] {
        let message = tuner(&around(plant)).tune(Rule::Amigo, true).unwrap_err().to_string();
        assert!(message.contains(words), "{message}");
    }
    let washout = json!({"type": "plant/TF", "B0": 0, "B1": 5, "A1": 5});
    refused(&around(washout), "pid", None, "no gain at rest");
    refused(&around(json!({"type": "plant/SOPDT", "ZETA": 0})), "pid", None, "no damping");
}

#[test]
fn a_second_feedback() {
    let mut project = dmc50("UP_PID", json!({}), json!({}), json!({}));
    project.wires.push(Wire::new("plant.Y", "pid.S_PV"));
    refused(&project, "pid", None, "also comes back to pid.S_PV");
}

#[test]
fn controllers_that_cannot_act() {
    refused(&q4ar("S.SPI", json!({}), json!({}), json!({})), "pid", None, "never operates");
    refused(
        &melsec("melsec/PID_LOOP", json!({"ALPHA": 100}), json!({}), 0.1),
        "pid",
        None,
        "never changes",
    );
    let mut project = cascade();
    project.set_start("slave.PB", 1.0.into());
    refused(&project, "pid", Some("master"), "is unstable. Tune it first");
}

#[test]
fn impossible_wishes() {
    let tuner = tuner(&around(json!({})));
    for rule in [
        Rule::Optimal(1.0),
        Rule::Optimal(f64::NAN),
        Rule::Lambda(0.0),
        Rule::Lambda(f64::INFINITY),
    ] {
        assert!(tuner.tune(rule, true).is_err());
    }
}

#[test]
fn an_event_that_would_undo_the_tuning_is_reported() {
    let mut project = around(json!({}));
    add_event(&mut project, 30.0, "pid.KP", 50.0);
    assert!(
        tuned(&project, Rule::Simc, false).remarks.warnings[0]
            .starts_with("An event at 30 s sets pid.KP")
    );
}

#[test]
fn extreme_plants_end_in_storable_constants_or_a_refusal() {
    let mut random = fastrand::Rng::with_seed(4);
    let mut tuned = 0;
    for round in 0..20 {
        let mut any = |low: f64, high: f64| 10_f64.powf(low + (high - low) * random.f64());
        let plant = json!({
            "type": "plant/SOPDT", "K": any(-9.0, 9.0), "TAU1": any(-9.0, 9.0), "TAU2": any(-9.0, 9.0),
            "ZETA": any(-4.0, 3.0), "THETA": any(-6.0, 4.0),
        });
        let mut project = if round % 2 == 0 {
            around(plant)
        } else {
            dmc50("PID_A", json!({}), json!({}), plant)
        };
        let rule =
            [Rule::Simc, Rule::Amigo, Rule::ZieglerNichols, Rule::Lambda(5.0), Rule::Optimal(1.6)]
                [round % 5];
        if let Ok(tuning) =
            Tuner::new(&project, &LoopId::new("pid", None)).and_then(|tuner| tuner.tune(rule, true))
        {
            tuning.apply(&mut project);
            loopwright_sim::Simulation::new(&project).unwrap();
            tuned += 1;
        }
    }
    assert!(tuned > 8);
}
