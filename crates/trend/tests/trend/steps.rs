use std::f64::consts::PI;

use loopwright_trend::{Cause, StepResponse};

use crate::{LOOP, assert_near, project, record};

fn steps(json: &str) -> Vec<StepResponse> {
    let project = project(json);
    let recording = record(&project);
    recording.steps(&project, &recording.loops()[0])
}

/// The controller only lends its faceplate: PV is a plant's answer to SV itself.
fn open_loop(plant: &str, from: i32, to: i32) -> String {
    format!(
        r#"{{"format": 1, "scan": 0.01, "duration": 65,
        "blocks": [
            {{"id": "sv", "type": "plant/STEP", "set": {{"AT": 5, "FROM": {from}, "TO": {to}}}}},
            {{"id": "tic", "type": "melsec/PID_LOOP"}},
            {{"id": "p", "type": "plant/SOPDT", "set": {{"U0": {from}, "Y0": {from}, {plant}}}}}
        ],
        "wires": [["sv.Y", "tic.SV"], ["sv.Y", "p.U"], ["p.Y", "tic.PV"]]}}"#
    )
}

#[test]
fn a_second_order_response_has_its_textbook_figures_up_and_down() {
    for (from, to) in [(200, 1800), (1800, 200)] {
        let steps = steps(&open_loop(r#""TAU1": 1, "TAU2": 1, "ZETA": 0.5"#, from, to));
        let [step] = &steps[..] else { panic!("{steps:?}") };
        assert_eq!(
            (step.time, &step.cause),
            (5.0, &Cause::SetValue { from: from.into(), to: to.into() })
        );
        assert_near(step.overshoot.unwrap(), 100.0 * (-PI / 3.0_f64.sqrt()).exp(), 0.05);
        // Roots and the integral of 1 − y = e^(−t/2) (cos ωt + sin ωt / √3), with ω = √3 / 2.
        assert_near(step.rise.unwrap(), 1.6376, 0.01);
        assert_near(step.settling.unwrap(), 8.076, 0.04);
        assert_near(step.iae / 1600.0, 1.7131, 0.003);
    }
}

#[test]
fn a_lag_has_no_overshoot_and_a_slow_one_has_not_settled() {
    let step = steps(&open_loop(r#""TAU1": 4, "TAU2": 0"#, 0, 2000)).remove(0);
    assert_eq!(step.overshoot, Some(0.0));
    assert_near(step.rise.unwrap(), 4.0 * 9.0_f64.ln(), 0.02);
    assert_near(step.settling.unwrap(), 4.0 * 50.0_f64.ln(), 0.06);

    let slow = steps(&open_loop(r#""TAU1": 40, "TAU2": 0"#, 0, 2000)).remove(0);
    assert_eq!((slow.rise, slow.settling), (None, None));
}

#[test]
fn a_load_step_has_the_integral_error_that_the_tuning_dictates() {
    let steps = steps(LOOP);
    let causes: Vec<_> = steps.iter().map(|step| (step.time, step.cause.clone())).collect();
    let set_value = Cause::SetValue { from: 0.0, to: 500.0 };
    assert_eq!(causes, [(10.0, set_value), (100.0, Cause::Load("oven.D".into()))]);
    // Without overshoot, IAE is the load times TI over KP, and MV moves by at least the load.
    assert_near(steps[1].iae, 200.0 * 10.0 / 2.0, 15.0);
    assert!(steps[1].peak < 0.0 && steps[1].travel.unwrap() >= 200.0);
}

#[test]
fn a_ramp_of_the_set_value_is_no_step() {
    let ramp = open_loop(r#""TAU1": 1"#, 0, 2000).replace("plant/STEP", "plant/RAMP");
    assert_eq!(steps(&ramp.replace(r#""AT": 5"#, r#""AT": 5, "TIME": 30"#)), []);
}
