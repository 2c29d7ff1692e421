//! The MELSEC instructions in whole projects.

mod devices;
mod faults;
mod order;
#[path = "../sweep/mod.rs"]
mod sweep;
mod sweeps;

use loopwright_sim::{Simulation, Trace};

/// One reverse-acting loop at D500: TS 1 s, KP 2.00, TI 30 s, TD 2 s.
const CONTROL_DATA: &str = r#""D500": 1, "D501": 1, "D502": 1, "D503": 100, "D504": 200,
    "D505": 300, "D506": 200, "D509": 2000, "D510": 2000, "D511": 2000"#;

const OVEN: &str =
    r#""type": "plant/FOPDT", "set": {"K": 0.9, "TAU": 30, "THETA": 4.2, "Y0": 100}"#;

fn load(body: &str) -> Result<Simulation, String> {
    let file = format!(r#"{{"format": 1, "scan": 0.5, {body}}}"#);
    let loaded = Simulation::load(file.as_bytes()).map_err(|problems| problems.to_string())?;
    Ok(loaded.1)
}

fn record(simulation: &mut Simulation, scans: u64) -> Trace {
    let mut trace = Trace::new(simulation);
    trace.record(simulation, scans).unwrap();
    trace
}

/// The trend of a project, a column for each address.
fn columns(body: &str, scans: u64) -> Vec<Vec<f64>> {
    let trace = record(&mut load(body).unwrap(), scans);
    trace.columns().map(|(_, values)| values.to_vec()).collect()
}

#[test]
fn instructions_joined_by_write_and_read_control_an_oven_as_the_loop_block_does() {
    let mut simulation = load(&format!(
        r#""blocks": [
            {{"id": "tic", "type": "melsec/PID_LOOP",
              "set": {{"ACTION": 1, "KP": 200, "TI": 300, "TD": 200, "SV": 800}}}},
            {{"id": "first", {OVEN}}},
            {{"id": "pv", "type": "melsec/WRITE", "set": {{"D": "D611"}}}},
            {{"id": "init", "type": "melsec/PIDINIT", "set": {{"S": "D500", "PULSE": true}}}},
            {{"id": "cont", "type": "melsec/PIDCONT", "set": {{"S": "D600"}}}},
            {{"id": "mv", "type": "melsec/READ", "set": {{"S": "D612"}}}},
            {{"id": "second", {OVEN}}}],
        "wires": [["tic.MV", "first.U"], ["first.Y", "tic.PV"],
                  ["mv.OUT", "second.U"], ["second.Y", "pv.IN"]],
        "set": {{{CONTROL_DATA}, "D610": 800}},
        "trend": ["tic.MV", "mv.OUT", "tic.D_TERM", "cont.D_TERM1", "tic.I_TERM", "cont.I_TERM1", "D611"]"#
    ))
    .unwrap();
    let trace = record(&mut simulation, 600);
    let columns: Vec<&[f64]> = trace.columns().map(|(_, values)| values).collect();
    for pair in columns.chunks_exact(2) {
        assert_eq!(pair[0], pair[1]);
    }
    assert!((columns[6][599] - 800.0).abs() <= 1.0);
}

#[test]
fn an_event_on_a_register_waits_for_the_next_pulse_of_pidinit() {
    let mut simulation = load(&format!(
        r#""blocks": [{{"id": "init", "type": "melsec/PIDINIT", "set": {{"PULSE": true}}}},
                      {{"id": "cont", "type": "melsec/PIDCONT"}}],
        "set": {{{CONTROL_DATA}, "D610": 150}},
        "events": [{{"t": 1, "set": {{"D505": "K100", "init.EN": false}}}},
                   {{"t": 3, "set": {{"init.EN": true}}}}],
        "trend": ["D612"]"#
    ))
    .unwrap();
    let trace = record(&mut simulation, 9);
    let each_second = trace.column("D612").unwrap().iter().step_by(2);
    assert_eq!(Vec::from_iter(each_second.copied()), [310.0, 320.0, 330.0, 360.0, 390.0]);
}

#[test]
fn an_error_is_reported_in_the_cpus_own_devices_and_the_run_goes_on() {
    let cases = [("qna", [1.0, 4100.0, 0.0, 0.0, 0.0]), ("a", [0.0, 0.0, 1.0, 50.0, 503.0])];
    for (cpu, expected) in cases {
        let mut simulation = load(&format!(
            r#""blocks": [{{"id": "init", "type": "melsec/PIDINIT"}}],
            "set": {{"CPU": "{cpu}", {CONTROL_DATA}}},
            "events": [{{"t": 1, "set": {{"D503": 0}}}}],
            "trend": ["SM0", "SD0", "M9011", "D9008", "D9091"]"#
        ))
        .unwrap();
        let trace = record(&mut simulation, 6);
        let row = |row: usize| Vec::from_iter(trace.columns().map(|(_, values)| values[row]));
        assert_eq!((row(1), row(5)), (vec![0.0; 5], expected.to_vec()));
        let sentence = simulation.faults().next().unwrap().fault.to_string();
        assert!(sentence.ends_with("D503 (loop 1 TS) is 0; it must be 1 to 6000"), "{sentence}");
    }
}

#[test]
fn an_instruction_that_the_cpu_lacks_is_refused_at_load() {
    let problem = |cpu: &str, block: &str| {
        load(&format!(
            r#""set": {{"CPU": "{cpu}"}}, "blocks": [{{"id": "x", "type": "melsec/{block}"}}]"#
        ))
        .err()
    };
    assert_eq!(
        problem("universal", "PID57").unwrap(),
        "blocks[0]: the Universal model QCPU has no PID57; set CPU to one of qna, a"
    );
    assert!(problem("qna", "S.PID_LOOP").is_some() && problem("a", "PIDSTOP").is_some());
    assert_eq!(problem("qna", "PID57"), None);
}

#[test]
fn the_cpu_decides_which_devices_a_project_may_set() {
    let set_on =
        |cpu: &str| load(&format!(r#""blocks": [], "set": {{"D7000": 1, "CPU": "{cpu}"}}"#));
    assert!(set_on("a").err().unwrap().contains("has no D7000"));
    assert!(set_on("basic").is_ok());
}
