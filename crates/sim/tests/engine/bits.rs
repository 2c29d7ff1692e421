//! One bit of a word as an address.

use loopwright_sim::{Project, Simulation, Value};

use crate::{columns, json, load, report};

const ALARMED_TAG: &str = r#"
    "tables": [{"id": "T", "type": "q4ar/SPID", "set": {"PH": 80, "HH": 90, "ALM.SPA": false}}],
    "blocks": [
        {"id": "alarms", "type": "q4ar/S.PHPL", "tag": "T", "set": {"E1": 85}},
        {"id": "not", "type": "q4ar/NOT"},
        {"id": "tic", "type": "melsec/PID_LOOP"},
        {"id": "sum", "type": "dmc50/ADD", "of": "DINT"}
    ]"#;

fn number(simulation: &Simulation, address: &str) -> f64 {
    simulation.number(&simulation.probe(address).unwrap())
}

#[test]
fn an_alarm_bit_drives_logic_and_a_pen_under_each_of_its_names() {
    let keys = format!(
        r#"{ALARMED_TAG}, "wires": [["T.ALM.8", "not.e1"]],
        "events": [{{"t": 1, "set": {{"alarms.E1": 95}}}}, {{"t": 2, "set": {{"alarms.E1": 50}}}}],
        "trend": ["not.BB1", "T.ALM.HHA", "T.ALM.hha", "T.ALM.PHA", "T.MODE.MAN"]"#
    );
    let high_high = [0.0, 1.0, 0.0];
    assert_eq!(
        columns(&keys, 3),
        [[1.0, 0.0, 1.0], high_high, high_high, [1.0, 1.0, 0.0], [1.0; 3]]
    );
}

#[test]
fn setting_a_bit_keeps_the_others_and_the_top_bit_is_the_sign() {
    let (_, mut simulation) = load(ALARMED_TAG);
    for (word, bit, expected) in [
        ("D610", "A", 1029.0),
        ("D610", "10", 1029.0),
        ("W1A", "f", -32763.0),
        ("T.INH", "ERRI", 32773.0),
        ("tic.KP", "1", 7.0),
        ("tic.ALARM", "MV change", 7.0),
        ("sum.IN2", "31", -2_147_483_643.0),
    ] {
        let address = format!("{word}.{bit}");
        simulation.set(word, 5).unwrap();
        simulation.set(&address, true).unwrap();
        assert_eq!(number(&simulation, word), expected, "{address}");
        assert_eq!(simulation.get(&address), Ok(Value::Bool(true)));
        simulation.set(&address, "OFF").unwrap();
        assert_eq!(number(&simulation, word), 5.0, "{address}");
    }
}

#[test]
fn wires_run_from_and_to_the_bits_of_pins_items_and_devices() {
    let keys = format!(
        r#"{ALARMED_TAG}, "set": {{"D0": 1, "sum.IN1": 8}},
        "wires": [["not.BB1", "sum.IN1.0"], ["D0.0", "sum.IN1.1"], ["sum.Q.3", "D0.4"],
                  ["sum.Q.1", "T.INH.PHI"], ["D0.4", "D1.F"]],
        "trend": ["sum.Q", "D0", "D1", "T.ALM.PHA"]"#
    );
    assert_eq!(columns(&keys, 2), [[11.0, 11.0], [17.0, 17.0], [0.0, -32768.0], [1.0, 0.0]]);
}

#[test]
fn an_event_changes_a_bit_of_the_word_as_it_then_stands() {
    let keys = r#""blocks": [], "set": {"D1": 6}, "wires": [["D1.1", "D0.1"]],
        "events": [{"t": 1, "set": {"D0.0": true, "D0.3": true}}], "trend": ["D0"]"#;
    assert_eq!(columns(keys, 2), [[2.0, 11.0]]);
}

#[test]
fn a_wrong_bit_is_refused_with_the_reason() {
    let (_, mut simulation) = load(&format!(r#"{ALARMED_TAG}, "wires": [["D0", "sum.IN1"]]"#));
    for (address, reason) in [
        ("T.ALM.16", "no bit \"16\"; its bits are 0 to 15 (or 0 to F), with the names MLA, MHA"),
        ("T.ALM.DPPAA", "did you mean \"DPPA\""),
        ("T.ALM.", "no bit \"\""),
        ("T.ALM.-1", "no bit \"-1\""),
        ("T.ALM.8.0", "no bit \"8.0\""),
        ("T.ALN.8", "has no item \"ALN\""),
        ("sum.IN2.32", "its bits are 0 to 31"),
        ("D610.G", "no bit \"G\"; its bits are 0 to 15"),
        ("D99999.0", "has no D99999"),
        ("T.PV.0", "only a word has bits, and this is a REAL"),
        ("M0.0", "only a word has bits, and this is a BOOL"),
        ("sum.Q.0", "an output cannot be set"),
        ("T.COUNT.0", "read-only"),
        ("sum.IN1.0", "takes its value from a wire"),
        ("tic.KP.14", "the word's value 16484 is out of range"),
    ] {
        let message = simulation.set(address, true).unwrap_err().to_string();
        assert!(message.starts_with(address) && message.contains(reason), "{message}");
    }
    assert_eq!(number(&simulation, "tic.KP"), 100.0);
}

#[test]
fn a_file_is_refused_for_a_bit_that_is_fed_twice_or_leaves_a_range() {
    for (keys, reason) in [
        (r#""wires": [["M0", "D0.A"], ["M1", "D0.10"]]"#, "D0.10 is already fed by wires[0]"),
        (r#""wires": [["M0", "D0.1"], ["D1", "D0"]]"#, "D0 is already fed by wires[0]"),
        (r#""wires": [["D1", "D0"], ["M0", "D0.1"]]"#, "D0.1 is already fed by wires[0]"),
        (r#""set": {"T.INH.8": true, "T.INH.HHI": true}"#, "already set under another name"),
        (r#""set": {"tic.KP.14": true}"#, "out of range"),
        (r#""events": [{"t": 1, "set": {"tic.KP.14": true}}]"#, "out of range"),
    ] {
        let report = report(json(&format!("{ALARMED_TAG}, {keys}")));
        assert!(report.contains(reason), "{report}");
    }
}

#[test]
fn a_block_that_is_named_like_a_device_keeps_its_addresses() {
    let keys =
        r#""blocks": [{"id": "D1", "type": "q4ar/SET", "set": {"a": 7}}], "trend": ["D1.a"]"#;
    assert_eq!(columns(keys, 1), [[7.0]]);
}

#[test]
fn the_latest_starting_value_of_a_word_or_its_bit_is_the_one_in_force() {
    let keys = format!(r#"{ALARMED_TAG}, "set": {{"T.INH": 1}}"#);
    let mut project = Project::from_json(&json(&keys)).unwrap();
    for (address, value, word, expected) in [
        ("T.ALM", 0x4001, "T.ALM", 16385.0),
        ("T.ALM.SPA", 0, "T.ALM", 1.0),
        ("T.ALM.E", 1, "T.ALM", 16385.0),
        ("T.INH.1", 1, "T.INH", 3.0),
        ("D0", 1, "D0", 1.0),
        ("D0.A", 0, "D0", 1.0),
        ("d0.10", 1, "D0", 1025.0),
        ("D0", 2, "D0", 2.0),
    ] {
        project.set_start(address, value.into());
        assert_eq!(number(&Simulation::new(&project).unwrap(), word), expected, "{address}");
    }
}
