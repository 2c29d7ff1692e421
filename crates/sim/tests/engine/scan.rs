use loopwright_sim::{Event, Settings, Simulation, Trace, Value, csv};

use crate::{columns, load};

const COUNTER: &str = r#"{"id": "n", "type": "dmc50/ADD", "set": {"IN2": 1}}"#;

#[test]
fn a_block_runs_after_its_source_wherever_it_stands_in_the_file() {
    let keys = r#""blocks": [{"id": "late", "type": "dmc50/ADD", "set": {"IN2": 10}},
                             {"id": "early", "type": "dmc50/ADD", "set": {"IN1": 2}}],
                  "wires": [["early.Q", "late.IN1"]], "trend": ["late.Q"]"#;
    assert_eq!(columns(keys, 1), [[12.0]]);
    assert_eq!(load(keys).1.run_order().collect::<Vec<_>>(), ["early", "late"]);
}

#[test]
fn the_earliest_block_of_a_cycle_reads_the_last_scan() {
    let keys = format!(
        r#""blocks": [{COUNTER}, {{"id": "twice", "type": "dmc50/ADD"}}],
           "wires": [["n.Q", "twice.IN1"], ["twice.Q", "n.IN1"], ["n.Q", "twice.IN2"]],
           "trend": ["n.Q", "twice.Q"]"#
    );
    assert_eq!(columns(&keys, 3), [[1.0, 3.0, 7.0], [2.0, 6.0, 14.0]]);
    assert_eq!(load(&keys).1.late_wires(), [1]);
}

#[test]
fn a_plant_shows_an_input_at_once_and_answers_on_the_next_row() {
    let keys = format!(
        r#""blocks": [{{"id": "p", "type": "plant/FOPDT", "set": {{"TAU": 0}}}}, {COUNTER}],
           "wires": [["n.Q", "p.U"], ["p.Y", "n.IN1"]], "trend": ["p.U", "p.Y"]"#
    );
    assert_eq!(columns(&keys, 3), [[1.0, 2.0, 3.0], [0.0, 1.0, 2.0]]);
    assert_eq!(load(&keys).1.late_wires(), [0; 0]);
}

#[test]
fn events_that_come_due_together_apply_once_in_file_order() {
    let keys = r#""blocks": [], "trend": ["D0"], "events": [
        {"t": 3, "set": {"D0": 9}}, {"t": 0.9, "set": {"D0": 1}}, {"t": 0.2, "set": {"D0": 2}}]"#;
    assert_eq!(columns(keys, 4), [[0.0, 2.0, 2.0, 9.0]]);
}

#[test]
fn an_event_at_a_decimal_time_lands_on_its_own_row() {
    let file = r#"{"format": 1, "scan": 0.1, "duration": 0.7, "blocks": [], "trend": ["D0"],
                   "events": [{"t": 0.3, "set": {"D0": 1}}]}"#;
    let (project, mut simulation) = Simulation::load(file.as_bytes()).unwrap();
    let mut text = String::new();
    simulation.run(project.rows(), |simulation| csv::push_row(simulation, &mut text)).unwrap();
    assert_eq!(text, "0,0\n0.1,0\n0.2,0\n0.3,1\n0.4,1\n0.5,1\n0.6,1\n0.7,1\n");
}

#[test]
fn an_integer_input_rounds_and_saturates() {
    let keys = r#""blocks": [{"id": "x", "type": "dmc50/ADD"}, {"id": "pid", "type": "melsec/PID_LOOP"}],
        "wires": [["x.Q", "pid.PV"]], "trend": ["pid.PV"],
        "events": [{"t": 0, "set": {"x.IN1": 10.5}}, {"t": 1, "set": {"x.IN1": -10.4}}, {"t": 2, "set": {"x.IN1": 1e9}}]"#;
    assert_eq!(columns(keys, 3), [[11.0, -10.0, 32767.0]]);
}

#[test]
fn wires_read_and_write_table_items() {
    let keys = format!(
        r#""blocks": [{COUNTER}], "tables": [{{"id": "T", "type": "q4ar/SPID", "set": {{"SV": 5}}}}],
           "wires": [["T.SV", "n.IN1"], ["n.Q", "T.SV"], ["T.SV", "D7"]], "trend": ["T.SV", "D7"]"#
    );
    assert_eq!(columns(&keys, 3), [[6.0, 7.0, 8.0], [5.0, 6.0, 7.0]]);
}

#[test]
fn a_string_crosses_a_wire_and_stays_text_in_csv() {
    let (_, mut simulation) = load(
        r#""blocks": [{"id": "=a", "type": "dmc50/CAT", "set": {"IN1": "=1+1,", "IN2": "\"é\""}},
                      {"id": "b", "type": "dmc50/CAT"}],
           "wires": [["=a.Q", "b.IN1"]], "trend": ["b.Q", "=a.IN2"]"#,
    );
    let mut text = String::new();
    csv::push_header(&simulation, &mut text);
    simulation.run(1, |simulation| csv::push_row(simulation, &mut text)).unwrap();
    assert_eq!(text, "t,b.Q,'=a.IN2\n0,\"'=1+1,\"\"é\"\"\",\"\"\"é\"\"\"\n");
}

#[test]
fn a_change_during_a_run_replays_as_the_last_event_of_its_row() {
    let (mut project, mut live) = load(
        r#""blocks": [{"id": "p", "type": "plant/FOPDT", "set": {"U": 1, "TAU": 3, "THETA": 1.5}}],
           "events": [{"t": 4, "set": {"p.K": 5}}], "trend": ["p.Y"]"#,
    );
    let change = Settings::from_iter([("p.K", 2.0), ("p.THETA", 3.25)]);
    let mut watched = Trace::new(&live);
    watched.record(&mut live, 4).unwrap();
    project.events.push(Event::new(live.next_time(), change.clone()));
    live.set_all(&change).unwrap();
    watched.record(&mut live, 8).unwrap();

    let mut replay = Simulation::new(&project).unwrap();
    let mut replayed = Trace::new(&replay);
    replayed.record(&mut replay, 12).unwrap();
    assert_eq!(watched, replayed);
    assert_eq!(live.get("p.K"), Ok(Value::Number(2.0)));
}

#[test]
fn a_refused_change_leaves_every_value_alone() {
    let (_, mut simulation) = load(r#""blocks": [{"id": "pid", "type": "melsec/PID_LOOP"}]"#);
    let change = Settings::from_iter([("pid.KP", 500), ("pid.MVLL", 900), ("pid.MVHL", 800)]);
    let problem = simulation.set_all(&change).unwrap_err();
    assert_eq!(problem.to_string(), "pid.MVHL: MVHL (800) must not be below MVLL (900)");
    assert_eq!(simulation.get("pid.KP"), Ok(Value::Number(100.0)));
    assert_eq!(simulation.get("pid.MVLL"), Ok(Value::Number(0.0)));
}

#[test]
fn a_diverging_loop_stops_and_names_its_plant() {
    let (_, mut simulation) = load(
        r#""blocks": [{"id": "runaway", "type": "plant/FOPDT", "set": {"K": 10, "TAU": 0, "D": 1}}],
           "wires": [["runaway.Y", "runaway.U"]]"#,
    );
    let problem = simulation.run(1000, |_| {}).unwrap_err();
    assert_eq!(problem.owner.as_deref(), Some("runaway"));
    // Y is 10, 110, 1110, ... and passes 1e30 on row 30.
    assert!(problem.message.contains("stopped at 30 s"), "{problem}");
    assert_eq!(simulation.step(), Err(problem));
}

#[test]
fn a_fault_is_active_only_while_it_recurs() {
    let (_, mut simulation) = load(
        r#""blocks": [{"id": "pid", "type": "melsec/PID_LOOP"}],
           "events": [{"t": 2, "set": {"pid.MAN": 7}}, {"t": 5, "set": {"pid.MAN": 0}}]"#,
    );
    let state =
        |simulation: &Simulation| simulation.faults().next().map(|it| (it.since, it.is_active));
    let mut states = vec![];
    simulation.run(6, |simulation| states.push(state(simulation))).unwrap();
    let (active, past) = (Some((2.0, true)), Some((2.0, false)));
    assert_eq!(states, [None, None, active, active, active, past]);
}
