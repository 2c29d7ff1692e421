//! A fitted model as a plant.

use loopwright_sim::{BlockEntry, Project, Wire};
use loopwright_tune::{LoopId, Model, Placing, Rule, targets};
use serde_json::{Value, json};

use crate::assert_near;
use crate::loops::{add_event, melsec, merged, run, tuner};

fn model(values: Value) -> Model {
    let base = json!({"model": "fopdt", "K": 1.6, "TAU": 85, "THETA": 12, "U0": 35, "Y0": 140});
    serde_json::from_value(merged(base, values)).unwrap()
}

#[test]
fn a_second_order_block_has_the_damping_of_its_model() {
    // Peak of an oscillation, and a point of the response of lags of 20 and 5 s.
    let peak = 1.0 + (-std::f64::consts::PI * 0.6 / 0.8).exp();
    let two_lags = 1.0 - (20.0 * (-2.0_f64).exp() - 5.0 * (-8.0_f64).exp()) / 15.0;
    for (zeta, expected) in [(0.6, peak), (1.25, two_lags)] {
        let values = json!({"model": "sopdt", "K": 1, "TAU": 10, "ZETA": zeta, "THETA": 0, "U0": -1, "Y0": 0});
        let mut project = Project::default();
        project.blocks.push(model(values).block("plant"));
        assert_near(run(&project, "plant.Y", 40.0).into_iter().fold(0.0, f64::max), expected, 1e-4);
    }
}

#[test]
fn a_new_loop_starts_at_rest_and_holds_its_set_point() {
    for values in [json!({}), json!({"K": -1.6}), json!({"model": "ipdt", "K": 0.02, "TAU": 0})] {
        for type_name in targets() {
            let model = model(values.clone());
            let project = model
                .in_new_loop(type_name, [0.0, 400.0], [0.0, 100.0], model.suitable_period())
                .unwrap();
            let pv = run(&project, "plant.Y", project.run_time());
            let (step, end) = (pv[pv.len() / 2] - 140.0, pv[pv.len() - 1] - 140.0);
            assert!(
                pv[..pv.len() / 20].iter().all(|pv| (pv - 140.0).abs() < 0.1),
                "{type_name} on {values}"
            );
            assert!(
                step.abs() > 2.0 && (end - step).abs() < 0.5,
                "{type_name} on {values}: {step}, {end}"
            );
            assert!(tuner(&project).current().margins.unwrap().ms < 1.85);
        }
    }
}

#[test]
fn the_constants_of_a_new_loop_suit_a_doubt_on_an_integrator_with_a_lag() {
    let model = model(json!({"model": "ipdt", "K": 0.02, "TAU": 0}));
    let mut project = model.in_new_loop(targets()[0], [0.0, 400.0], [0.0, 100.0], 1.0).unwrap();
    for (name, value) in [("TAU", 20.0), ("K_DOUBT", 100.0), ("THETA_DOUBT", 10.0)] {
        project.set_start(&format!("plant.{name}"), value.into());
    }
    let tuning = tuner(&project).tune(Rule::Optimal(1.6), false).unwrap();
    assert!((1.5..=1.6).contains(&tuning.worst_ms.unwrap()));
}

#[test]
fn a_range_must_hold_the_resting_point() {
    let error =
        model(json!({})).in_new_loop(targets()[0], [0.0, 100.0], [0.0, 100.0], 1.0).unwrap_err();
    assert!(error.to_string().contains("range of PV"));
}

#[test]
fn a_model_replaces_a_physical_plant_and_takes_its_wires() {
    let mut project = melsec("melsec/PID_LOOP", json!({}), json!({}), 0.5);
    project.blocks[1] = BlockEntry::new("plant", "plant/FURNACE");
    project.wires[1] = Wire::new("plant.T", "pid.PV");
    project.trend = vec!["plant.T".into()];
    add_event(&mut project, 50.0, "plant.LOAD", 1.0);
    let changed = model(json!({})).in_place_of_plant(&project, &LoopId::new("pid", None)).unwrap();
    assert_eq!(changed.wires, [Wire::new("pid.MV", "plant.U"), Wire::new("plant.Y", "pid.PV")]);
    assert_eq!((changed.trend, changed.events.len()), (vec!["plant.Y".to_owned()], 1));
    assert_eq!(changed.blocks[1], model(json!({})).block("plant"));
}
