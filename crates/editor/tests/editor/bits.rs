//! Wires and pens on single bits of a word.

use indexmap::IndexSet;
use loopwright_blocks::Kind;
use loopwright_editor::diagram::{Diagram, Side};
use loopwright_editor::{Item, clipboard, edit};
use loopwright_sim::{Project, Simulation, Trace, Wire};

/// A temperature that passes HH at 1 s and comes back, and a latch that is to trip on it.
fn monitor_and_latch(wires: &str) -> Project {
    Project::from_json(&format!(
        r#"{{"format": 1, "scan": 1,
        "tables": [{{"id": "TI1", "type": "q4ar/SMONI", "set": {{"ALM": 0, "PH": 80, "HH": 90}}, "at": [0, 200]}}],
        "blocks": [
            {{"id": "alarms", "type": "q4ar/S.PHPL", "tag": "TI1", "set": {{"E1": 85}}, "at": [0, 0]}},
            {{"id": "trip", "type": "q4ar/FF", "at": [300, 0]}},
            {{"id": "sum", "type": "dmc50/ADD", "of": "DINT", "at": [300, 200]}}
        ],
        "wires": [{wires}],
        "events": [{{"t": 1, "set": {{"alarms.E1": 95}}}}, {{"t": 2, "set": {{"alarms.E1": 50}}}}]}}"#
    ))
    .unwrap()
}

#[test]
fn an_alarm_bit_is_offered_wired_to_an_interlock_and_trended() {
    let mut project = monitor_and_latch("");
    let offered = edit::ends(&project, "TI1", Side::Output);
    assert!(offered.iter().any(|(end, _)| end.address == "TI1.ALM.HHA"));
    edit::connect(&mut project, Wire::new("TI1.ALM.HHA", "trip.e1")).unwrap();
    assert!(edit::toggle_trend(&mut project, "TI1.ALM.8"));
    assert!(edit::toggle_trend(&mut project, "trip.BB1"));
    assert!(edit::is_trended(&project, &project.wires[0]));
    edit::rename(&mut project, "TI1", "TI2").unwrap();

    let (_, mut simulation) = Simulation::load(project.to_json().as_bytes()).unwrap();
    let mut trace = Trace::new(&simulation);
    trace.record(&mut simulation, 3).unwrap();
    assert_eq!(trace.column("TI2.ALM.8").unwrap(), [0.0, 1.0, 0.0]);
    assert_eq!(trace.column("trip.BB1").unwrap(), [0.0, 1.0, 1.0]);
}

#[test]
fn a_wired_bit_has_one_pin_and_a_devices_bit_is_a_loose_end() {
    let project = monitor_and_latch(
        r#"["TI1.ALM.8", "trip.e1"], ["TI1.ALM.HHA", "sum.IN1.3"], ["D610.A", "trip.e2"]"#,
    );
    let diagram = Diagram::new(&project, &IndexSet::new());
    let pins = |id| {
        let bits = diagram.node(id).unwrap().pins.iter().filter(|pin| pin.name.contains('.'));
        bits.map(|pin| (pin.name.as_str(), pin.kind)).collect::<Vec<_>>()
    };
    assert_eq!(pins("TI1"), [("ALM.HHA", Some(Kind::Bool))]);
    assert_eq!(pins("sum"), [("IN1.3", Some(Kind::Bool))]);
    let loose: Vec<_> = diagram.routes.iter().map(|route| route.loose).collect();
    assert_eq!(loose, [None, None, Some(Side::Output)]);
}

#[test]
fn a_wire_to_a_word_replaces_the_wires_to_its_bits() {
    let mut project = monitor_and_latch(r#"["M0", "sum.IN1.0"]"#);
    edit::connect(&mut project, Wire::new("trip.BB1", "sum.IN1.1")).unwrap();
    assert_eq!(project.wires.len(), 2);
    edit::connect(&mut project, Wire::new("TI1.ALM", "sum.IN1")).unwrap();
    assert_eq!(project.wires, [Wire::new("TI1.ALM", "sum.IN1")]);
}

#[test]
fn a_copy_keeps_its_wire_from_the_bit_of_a_device() {
    let project = monitor_and_latch(r#"["D610.A", "trip.e1"]"#);
    let clip = clipboard::copy(&project, &[Item::Node("trip".into())].into()).unwrap();
    assert_eq!(clip.wires, project.wires);
}
