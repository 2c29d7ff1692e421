//! Units and clamps.

use serde_json::json;

use crate::*;

/// What the palette drops, wired directly.
pub fn dropped_on_furnace() -> Project {
    project(json!({"scan": 0.1, "blocks": [
        {"id": "tic", "type": "melsec/PID_LOOP", "set": {"ACTION": 1, "SV": 1000, "TI": 300}},
        {"id": "kiln", "type": "plant/FURNACE"}],
        "wires": [["tic.MV", "kiln.U"], ["kiln.T", "tic.PV"]]}))
}

#[test]
fn counts_into_percent_and_degrees_into_counts() {
    let project = dropped_on_furnace();
    assert_eq!(keys(&project), ["units MV", "units PV"]);
    let advice = review(&project);
    assert!(advice[0].text.contains("asked for 2000 %"), "{}", advice[0].text);
    assert!(advice[1].text.contains("°C"));
    assert!(advice.iter().all(|piece| piece.set_up.as_ref().unwrap().block == "tic"));

    let converted = fixed(&project, &advice[0]);
    assert_eq!(keys(&converted), ["units PV"]);
    let half = with(converted, &[("tic.MAN", 1.0), ("tic.MVMAN", 1000.0)]);
    assert_eq!(final_value(&half, "kiln.U"), 50.0);
}

#[test]
fn a_hundred_counts_are_percent() {
    let module = |counts: i32| {
        project(json!({"scan": 1, "blocks": [
            {"id": "ad", "type": "plant/AD", "set": {"COUNTS": counts}},
            {"id": "valve", "type": "plant/VALVE"}], "wires": [["ad.N", "valve.U"]]}))
    };
    only(&module(4000), "units N", &["0 to 4000", "0 to 100 %"]);
    assert_silent(&module(100));
}

#[test]
fn an_input_is_clamped_only_if_that_lasts() {
    let valve = project(json!({"scan": 1, "duration": 100,
        "blocks": [{"id": "valve", "type": "plant/VALVE", "set": {"U": 150}}]}));
    only(&with_event(valve.clone(), 50.0, "valve.U", 90.0), "clamped U", &["150 %", "50 % of"]);
    assert_silent(&with_event(valve.clone(), 20.0, "valve.U", 90.0));
    assert_silent(&with(valve, &[("valve.U", 100.0)]));
}

#[test]
fn a_measurement_beyond_its_module_is_clamped() {
    let module = project(json!({"scan": 1, "blocks": [{"id": "ad", "type": "plant/AD"}]}));
    only(&with(module.clone(), &[("ad.X", 250.0)]), "clamped X", &["0 to 100", "250", "HIGH"]);
    assert_silent(&with(module, &[("ad.X", 250.0), ("ad.HIGH", 250.0)]));
}
