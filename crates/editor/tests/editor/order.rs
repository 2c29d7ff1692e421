use loopwright_editor::edit::{Shift, shift_in_order};
use loopwright_sim::{Project, Simulation, Wire};

/// `b` feeds `a`, so they run in the order b, a, c.
fn project() -> Project {
    let json = r#"{"format": 1, "scan": 0.1, "wires": [["b.BW", "a.E1"]], "blocks": [
        {"id": "a", "type": "q4ar/S.SQR"}, {"id": "lag", "type": "plant/FOPDT"},
        {"id": "b", "type": "q4ar/S.SQR"}, {"id": "c", "type": "q4ar/S.SQR"}]}"#;
    Project::from_json(json).unwrap()
}

fn order(project: &Project) -> String {
    Simulation::new(project).unwrap().run_order().collect()
}

#[test]
fn a_block_moves_one_place_at_a_time() {
    let mut project = project();
    for (shift, expected) in
        [(Shift::Earlier, "bca"), (Shift::Earlier, "cba"), (Shift::Later, "bca")]
    {
        shift_in_order(&mut project, "c", shift).unwrap();
        assert_eq!(order(&project), expected);
    }
}

#[test]
fn a_move_that_cannot_be_made_says_why_and_changes_nothing() {
    let cases = [
        ("a", Shift::Earlier, "a takes a value from b"),
        ("b", Shift::Earlier, "already runs first"),
        ("c", Shift::Later, "already runs last"),
        ("lag", Shift::Later, "no place in the run order"),
    ];
    for (id, shift, reason) in cases {
        let mut edited = project();
        assert!(shift_in_order(&mut edited, id, shift).unwrap_err().contains(reason), "{id}");
        assert_eq!(edited, project());
    }
}

#[test]
fn in_a_cycle_the_other_block_can_be_made_the_first() {
    let mut project = project();
    project.wires.push(Wire::new("a.BW", "b.E1"));
    assert_eq!(order(&project), "cab");
    shift_in_order(&mut project, "b", Shift::Earlier).unwrap();
    assert_eq!(order(&project), "cba");
}
