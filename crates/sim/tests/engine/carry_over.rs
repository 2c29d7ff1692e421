use loopwright_sim::{BlockEntry, Project, Simulation, Value, Wire};

use crate::load;

const COUNTING: &str = r#""blocks": [{"id": "n", "type": "dmc50/ADD", "set": {"IN1": 50, "IN2": 1}}],
    "tables": [{"id": "T", "type": "q4ar/SPID"}], "wires": [["n.Q", "n.IN1"]],
    "events": [{"t": 1, "set": {"D5": 7, "T.SV": 30}}, {"t": 4, "set": {"D6": 8}}]"#;

/// Counts to 3, makes the edit and runs two more scans.
fn after(edit: impl FnOnce(&mut Project)) -> Simulation {
    let (original, mut old) = load(COUNTING);
    old.run(3, |_| {}).unwrap();
    old.set("D5", 70).unwrap();
    let mut edited = original.clone();
    edit(&mut edited);
    let mut new = Simulation::new(&edited).unwrap();
    assert!(new.carry_over(old, &original, &edited));
    new.run(2, |_| {}).unwrap();
    new
}

fn number(simulation: &Simulation, address: &str) -> f64 {
    simulation.number(&simulation.probe(address).unwrap())
}

#[test]
fn adding_a_block_keeps_all_state_and_only_later_events_come_due() {
    let run = after(|project| project.blocks.insert(0, BlockEntry::new("new", "dmc50/TON")));
    assert_eq!(["n.Q", "T.SV", "D5", "D6"].map(|at| number(&run, at)), [5.0, 30.0, 70.0, 8.0]);
    assert_eq!(run.time(), 4.0);
}

#[test]
fn a_renamed_block_keeps_its_state() {
    let run = after(|project| {
        project.blocks[0].id = "count".into();
        project.wires = vec![Wire::new("count.Q", "count.IN1")];
    });
    assert_eq!(number(&run, "count.Q"), 5.0);
}

#[test]
fn a_changed_starting_value_acts_now() {
    let run = after(|project| project.set_start("n.IN2", Value::Number(10.0)));
    assert_eq!(number(&run, "n.Q"), 23.0);
}

#[test]
fn an_input_that_loses_its_wire_takes_its_own_value() {
    assert_eq!(number(&after(|project| project.wires.clear()), "n.Q"), 51.0);
}

#[test]
fn another_scan_time_starts_again() {
    let (original, mut old) = load(COUNTING);
    old.step().unwrap();
    let mut edited = original.clone();
    edited.scan = 2.0;
    let mut new = Simulation::new(&edited).unwrap();
    assert!(!new.carry_over(old, &original, &edited));
    assert_eq!(new.rows(), 0);
}
