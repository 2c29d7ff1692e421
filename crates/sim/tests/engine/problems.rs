use loopwright_sim::{Project, Simulation, Value};

use crate::{json, load, report};

const PID: &str = r#"{"id": "pid", "type": "melsec/PID_LOOP"}"#;

#[track_caller]
fn assert_reports(keys: &str, expected: &str) {
    assert_eq!(report(json(keys)), expected);
}

#[test]
fn unknown_names_suggest_the_nearest() {
    assert_reports(
        r#""blocks": [], "trends": []"#,
        r#"trends: there is no key "trends"; did you mean "trend"?"#,
    );
    assert_reports(
        r#""blocks": [{"id": "a", "type": "TON"}], "trend": ["a.Q"]"#,
        r#"blocks[0].type: there is no block type "TON"; did you mean "dmc50/TON"?"#,
    );
    assert_reports(
        &format!(r#""blocks": [{PID}], "trend": ["pid.kp"]"#),
        r#"trend[0]: melsec/PID_LOOP has no "kp"; did you mean "KP"?"#,
    );
    assert_reports(
        &format!(r#""blocks": [{PID}], "wires": [["pdi.MV", "pid.PV"]]"#),
        r#"wires[0][0]: there is no block or table "pdi"; did you mean "pid"?"#,
    );
}

#[test]
fn every_problem_is_listed_once() {
    let text = report(json(
        r#""blocks": [7, {"id": "a", "type": "melsec/PID_LOOP", "colour": 1, "set": {"KP": 0, "TS": 1.5, "TS": 2}},
                      {"id": "a", "type": "dmc50/ADD"}, {"id": "b", "type": "dmc50/ADD", "inputs": 33}, {"id": "c"}],
           "wires": [["a.MV"]], "events": [{"t": -1, "set": {"a.MV": 3}}]"#,
    ));
    let places: Vec<&str> = text.lines().map(|line| line.split_once(": ").unwrap().0).collect();
    let expected = [
        "blocks[0]",
        "blocks[1].colour",
        "blocks[1].set.TS",
        "blocks[4].type",
        "wires[0]",
        "blocks[1].set.KP",
        "blocks[2].id",
        "blocks[3].inputs",
        "events[0].set.a.MV",
        "events[0].t",
    ];
    assert_eq!(places, expected, "{text}");
}

#[test]
fn a_parameter_is_held_to_its_range_and_an_input_is_not() {
    assert_reports(
        r#""blocks": [{"id": "pid", "type": "melsec/PID_LOOP", "set": {"TS": 6001, "SV": 9999}}]"#,
        "blocks[0].set.TS: 6001 is out of range; it takes 1 to 6000",
    );
    assert_reports(
        r#""blocks": [], "set": {"D0": 32768}"#,
        "set.D0: 32768 is out of range; it takes -32768 to 32767",
    );
}

#[test]
fn dependent_ranges_are_checked_after_the_whole_set_and_through_the_events() {
    load(
        r#""blocks": [{"id": "pid", "type": "melsec/PID_LOOP", "set": {"MVLL": 2020, "MVHL": 2040}}]"#,
    );
    assert_reports(
        &format!(
            r#""blocks": [{PID}], "events": [{{"t": 9, "set": {{"pid.MVHL": 400}}}}, {{"t": 2, "set": {{"pid.MVLL": 500}}}}]"#
        ),
        "events[0].set.pid.MVHL: MVHL (400) must not be below MVLL (500)",
    );
}

#[test]
fn checking_the_events_leaves_the_starting_values() {
    let (_, simulation) =
        load(&format!(r#""blocks": [{PID}], "events": [{{"t": 9, "set": {{"pid.KP": 400}}}}]"#));
    assert_eq!(simulation.get("pid.KP"), Ok(Value::Number(100.0)));
}

#[test]
fn a_wire_that_does_not_fit_says_why() {
    let blocks = format!(
        r#""blocks": [{PID}, {{"id": "r", "type": "dmc50/ADD"}}, {{"id": "d", "type": "dmc50/ADD", "of": "DINT"}},
                      {{"id": "s", "type": "dmc50/CAT"}}]"#
    );
    let cases = [
        (r#"["r.Q", "d.IN1"]"#, "REAL cannot feed DINT: between DMC50 blocks the types must match"),
        (r#"["s.Q", "pid.PV"]"#, "STRING cannot feed INT"),
        (r#"["r.IN1", "pid.PV"]"#, "a wire starts at an output"),
        (r#"["r.Q", "pid.KP"]"#, "a wire ends at an input"),
        (r#"["r.Q", "pid.PV"], ["d.Q", "pid.PV"]"#, "wires[1]: pid.PV is already fed by wires[0]"),
    ];
    for (wires, reason) in cases {
        let text = report(json(&format!(r#"{blocks}, "wires": [{wires}]"#)));
        assert!(text.contains(reason), "{text}");
    }
}

#[test]
fn an_event_cannot_set_a_wired_input_or_the_cpu() {
    assert_reports(
        &format!(
            r#""blocks": [{PID}], "wires": [["pid.MV", "pid.PV"]], "events": [{{"t": 0, "set": {{"pid.PV": 1, "CPU": "a"}}}}]"#
        ),
        "events[0].set.pid.PV: this input takes its value from a wire\n\
         events[0].set.CPU: the CPU cannot change during a run",
    );
}

#[test]
fn a_half_built_project_runs_what_it_can() {
    let project = Project::from_json(&json(
        r#""blocks": [{"id": "lost", "type": "q4ar/S.PID"}, {"id": "ok", "type": "dmc50/ADD", "set": {"IN2": 4}}],
           "wires": [["lost.BW", "ok.IN1"]]"#,
    ));
    let (mut simulation, problems) = Simulation::lenient(&project.unwrap());
    assert_eq!(problems.to_string(), "blocks[0].tag: q4ar/S.PID needs a loop tag");
    assert_eq!(problems[0].owner.as_deref(), Some("lost"));
    simulation.step().unwrap();
    assert_eq!(simulation.get("ok.Q"), Ok(Value::Number(4.0)));
}
