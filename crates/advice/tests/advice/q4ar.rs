//! The Q4AR's instructions and loop tags.

use loopwright_sim::Wire;
use serde_json::json;

use crate::*;

fn velocity_loop() -> Project {
    project(json!({"scan": 1, "duration": 600, "blocks": [
        {"id": "in", "type": "q4ar/S.IN", "tag": "T"},
        {"id": "pid", "type": "q4ar/S.PID", "tag": "T"},
        {"id": "out", "type": "q4ar/S.OUT1", "tag": "T"},
        {"id": "oven", "type": "plant/FOPDT"}],
        "tables": [{"id": "T", "type": "q4ar/SPID", "set": {"MODE": "AUT", "SV": 50, "ALM": 0, "I": 30}}],
        "wires": [["oven.Y", "in.E1"], ["in.BW", "pid.E1"], ["pid.BW", "out.E1"], ["out.BW", "oven.U"]]}))
}

#[test]
fn svptn_ignores_a_wired_e2() {
    let project = project(json!({"scan": 1, "duration": 1, "blocks": [
        {"id": "u", "type": "q4ar/S.MOUT", "tag": "U"},
        {"id": "c", "type": "q4ar/S.PID", "tag": "T", "set": {"TRK": 1}}],
        "tables": [{"id": "U", "type": "q4ar/SMOUT", "set": {"MV": 70, "ALM": 0}},
            {"id": "T", "type": "q4ar/SPID", "set": {"MODE": "CAS", "SV": 10, "ALM": 0}}],
        "wires": [["U.MV", "c.E2"]]}));
    let cascaded = fixed(&project, &only(&project, "ignored-input E2", &["SVPTN is 3"]));
    assert_silent(&cascaded);
    assert_eq!(final_value(&cascaded, "T.SV"), 70.0);
}

#[test]
fn svptn_ignores_a_wired_input_of_the_selector() {
    let project = project(json!({"scan": 1, "duration": 1, "blocks": [
        {"id": "u", "type": "q4ar/SET", "set": {"a": 70}},
        {"id": "s", "type": "q4ar/S.SEL", "tag": "T"}],
        "tables": [{"id": "T", "type": "q4ar/SSEL", "set": {"MODE": "AUT", "ALM": 0}}],
        "wires": [["u.BW", "s.E1"]]}));
    let selected = fixed(&project, &only(&project, "ignored-input E1", &["SVPTN"]));
    assert_silent(&selected);
    assert_eq!(final_value(&selected, "s.BW"), 70.0);
}

#[test]
fn ct_below_the_scan_weakens_the_integral() {
    let mut project = velocity_loop();
    assert_silent(&project);
    project.scan = 2.0;
    assert_silent(&fixed(
        &project,
        &only(&project, "short-control-time", &["T.CT is 1 s", "50 %"]),
    ));
}

#[test]
fn a_tag_with_spa_is_stopped() {
    let project = with(velocity_loop(), &[("T.ALM", f64::from(0x4000))]);
    let started = fixed(&project, &only(&project, "stopped", &[]));
    assert!((final_value(&started, "oven.Y") - 50.0).abs() < 0.1);
}

#[test]
fn a_change_of_mv_is_no_output() {
    let mut project = velocity_loop();
    project.wires[3] = Wire::new("pid.BW", "oven.U");
    only(&project, "units change", &["S.OUT1"]);
}

#[test]
fn a_signal_beyond_nmax_is_clamped() {
    let project = with(velocity_loop(), &[("oven.Y0", 300.0)]);
    assert!(keys(&project).contains(&"clamped E1".to_owned()));
    assert_silent(&with(project, &[("in.NMIN", 300.0), ("in.NMAX", 400.0)]));
}
