//! Whether a loop is closed, and how it behaves.

use loopwright_sim::{BlockEntry, Wire};
use serde_json::json;

use crate::*;

#[test]
fn a_working_loop_gets_none() {
    assert_silent(&oven());
}

#[test]
fn an_sv_beyond_the_full_output_is_out_of_reach() {
    // 2000 counts give 0.3 × 2000 = 600.
    only(&with(oven(), &[("oven.K", 0.3)]), "out-of-reach", &["upper limit of 2000", "600", "800"]);
    assert_silent(&with(oven(), &[("oven.K", 0.41)]));
    only(&with(oven(), &[("oven.Y0", 900.0)]), "out-of-reach", &["lower limit of 0", "900"]);
}

#[test]
fn a_slow_process_that_is_still_on_its_way_gets_none() {
    let mut slow = with(oven(), &[("oven.TAU", 5000.0), ("tic.KP", 1000.0)]);
    assert_silent(&slow);
    slow.duration = Some(4.0);
    assert_silent(&slow);
}

#[test]
fn the_wrong_direction_is_found_either_way_and_fixed() {
    let heating = with(oven(), &[("tic.ACTION", 0.0)]);
    let advice = only(&heating, "wrong-action", &["raises PV", "tic.ACTION must be 1"]);
    assert!((final_value(&fixed(&heating, &advice), "oven.Y") - 800.0).abs() < 2.0);

    let cooling = with(oven(), &[("oven.K", -1.0), ("oven.Y0", 1500.0)]);
    let advice = only(&cooling, "wrong-action", &["lowers PV", "must be 0"]);
    assert_silent(&fixed(&cooling, &advice));
}

#[test]
fn the_wrong_direction_is_found_in_a_table() {
    let mut furnace = load("static/examples/furnace.loop.json");
    let options = furnace.tables.iter().find(|table| table.type_name.contains("OPTIONS")).unwrap();
    let action = format!("{}.ACTION", options.id);
    furnace = with(furnace, &[(&action, 1.0)]);
    assert_silent(&fixed(&furnace, &only(&furnace, "wrong-action", &[&action])));
}

#[test]
fn there_is_no_fix_that_an_event_would_undo() {
    let project = with_event(oven(), 1.0, "tic.ACTION", 0.0);
    assert_eq!(only(&project, "wrong-action", &[]).fix, None);
}

#[test]
fn a_loop_with_one_wire_is_open_and_a_lone_controller_is_not() {
    for (cut, words) in [(0, "reaches no process"), (1, "no measurement comes back to tic.PV")] {
        let mut open = oven();
        open.wires.remove(cut);
        only(&open, "open-loop", &[words]);
    }
    let mut crossed = oven();
    crossed.blocks.push(BlockEntry::new("other", "plant/FOPDT"));
    crossed.wires[1] = Wire::new("other.Y", "tic.PV");
    only(&crossed, "open-loop", &["drives oven", "measures other"]);
    crossed.wires.push(Wire::new("oven.Y", "other.U"));
    assert_silent(&crossed);
    crossed.wires.clear();
    assert_silent(&crossed);
}

#[test]
fn manual_is_advised_only_if_the_loop_is_never_in_automatic() {
    let manual = with(oven(), &[("tic.MAN", 1.0)]);
    let automatic = fixed(&manual, &only(&manual, "manual", &["600 s"]));
    assert!((final_value(&automatic, "oven.Y") - 800.0).abs() < 2.0);
    assert_silent(&with_event(manual, 500.0, "tic.MAN", 0.0));
    assert_silent(&with_event(oven(), 100.0, "tic.MAN", 1.0));
}

#[test]
fn a_filter_that_never_moves_stops_the_loop() {
    only(&with(oven(), &[("tic.ALPHA", 100.0)]), "stopped", &["ALPHA is 100"]);
    assert_silent(&with(oven(), &[("tic.ALPHA", 80.0)]));
}

/// With TI equal to the lag, the loop is KP / (30 s) behind about 5.5 s: unstable from a gain of 8.6.
#[test]
fn oscillation_must_last() {
    only(&with(oven(), &[("tic.KP", 1000.0)]), "oscillation", &["does not settle"]);
    assert_silent(&with(oven(), &[("tic.KP", 750.0)]));
}

#[test]
fn noise_and_a_swinging_load_are_no_oscillation() {
    let disturbed = project(json!({"scan": 0.5, "duration": 600, "blocks": [
        {"id": "tic", "type": "melsec/PID_LOOP", "set": {"ACTION": 1, "SV": 800, "TI": 300, "KP": 300}},
        {"id": "oven", "type": "plant/FOPDT"},
        {"id": "sensor", "type": "plant/SENSOR", "set": {"NOISE": 30}},
        {"id": "load", "type": "plant/SINE", "set": {"AMPLITUDE": 0, "PERIOD": 50}}],
        "wires": [["tic.MV", "oven.U"], ["oven.Y", "sensor.X"], ["sensor.Y", "tic.PV"], ["load.Y", "oven.D"]]}));
    assert_silent(&disturbed);
    assert_silent(&with(disturbed, &[("sensor.NOISE", 0.0), ("load.AMPLITUDE", 500.0)]));
}

#[test]
fn a_load_beyond_the_output_saturates_an_integrator() {
    let tank = |load: f64| {
        project(json!({"scan": 1, "duration": 1200, "blocks": [
            {"id": "lic", "type": "melsec/PID_LOOP", "set": {"ACTION": 1, "SV": 1500, "KP": 2000, "TI": 600}},
            {"id": "tank", "type": "plant/IPDT", "set": {"K": 0.002, "Y0": 1500, "D": load}}],
            "wires": [["lic.MV", "tank.U"], ["tank.Y", "lic.PV"]]}))
    };
    only(&tank(-2100.0), "saturation", &["upper limit", "moves away"]);
    assert_silent(&tank(-1900.0));
}

/// The process makes 63 % of its move in 10 + 5 s.
#[test]
fn sampling_is_too_slow_from_twice_the_response_time() {
    let sampled = |ts| {
        with(oven(), &[("oven.TAU", 10.0), ("tic.KP", 20.0), ("tic.TI", 200.0), ("tic.TS", ts)])
    };
    let slow = sampled(4000.0);
    let advice = only(&slow, "slow-sampling", &["within 1", "every 40 s", "TS"]);
    assert_silent(&fixed(&slow, &advice));
    assert_silent(&sampled(2500.0));
}
