//! The palette's DMC50 operators and pattern blocks, and the edits of a pattern.

use loopwright_editor::dmc50::pattern;
use loopwright_editor::{Item, edit, kit};
use loopwright_sim::{Event, Project, Settings, Simulation, Value, catalogue};

fn dropped(names: &[&str]) -> Project {
    crate::samples::dropped("dmc50", names)
}

/// The project just after its scan at `time`, which reported nothing.
fn run_to(project: &Project, time: f64) -> Simulation {
    let mut simulation = Simulation::new(project).unwrap();
    simulation.run((time / project.scan).round() as u64 + 1, |_| {}).unwrap();
    let faults: Vec<_> = simulation.faults().collect();
    assert!(faults.is_empty(), "{faults:?}");
    simulation
}

fn value(project: &Project, address: &str, time: f64) -> Value {
    run_to(project, time).get(address).unwrap()
}

/// The end time and SP1 of each segment of pattern 1.
fn corners(project: &Project) -> Vec<(f64, f64)> {
    let profile = pattern::profile(&run_to(project, 0.0).context().tables, 1, 1);
    profile.iter().map(|stretch| (stretch.end, stretch.targets[0])).collect()
}

#[test]
fn every_dmc50_block_runs_without_a_warning_when_dropped_at_any_scan_time() {
    let dmc50 = catalogue::block_types().filter(|known| known.family() == "dmc50");
    // PAR_ and PAW_ warn until they are told which parameter to use.
    for block_type in dmc50.filter(|known| !known.name.starts_with("dmc50/PA")) {
        for scan in [0.1, 60.0] {
            let mut project = Project::default();
            project.scan = scan;
            kit::place(&mut project, block_type.name, None, [0.0, 0.0]).unwrap();
            run_to(&project, 10.0 * scan);
        }
    }
}

#[test]
fn each_dropped_main_runs_a_pattern_of_its_own() {
    let project = dropped(&["PTN_MAIN", "PTN_MAIN"]);
    assert_eq!(value(&project, "ptn_main.SP1", 40.0), 110.into());
    assert_eq!(value(&project, "ptn_main2.PTN", 0.0), 2.into());
}

#[test]
fn the_other_pattern_blocks_join_the_main_or_bring_one() {
    let project = dropped(&["PTN_SUB", "PTN_TEV", "PTN_EVR", "PTN_MODE"]);
    assert_eq!(project.blocks.len(), 5);
    assert_eq!(value(&project, "ptn_sub.SP1", 40.0), 55.into());
    assert_eq!(value(&project, "ptn_main.MODE", 180.0), 5.into());
}

#[test]
fn the_patterns_go_with_the_last_block_that_can_run_them() {
    let mut project = dropped(&["PTN_MAIN"]);
    pattern::add(&mut project).unwrap();
    edit::delete(&mut project, &[Item::Node("ptn_main".into())].into());
    assert_eq!(project.tables, []);
}

#[test]
fn an_inserted_segment_is_a_soak_and_moves_the_later_ones_up() {
    let mut project = dropped(&["PTN_MAIN"]);
    project.set_start("pattern1_a.EV1B", 5.into());
    let id = pattern::insert_segment(&mut project, 1, 1).unwrap();
    let expected = [(10.0, 20.0), (20.0, 20.0), (80.0, 200.0), (140.0, 200.0), (190.0, 50.0)];
    assert_eq!(corners(&project), expected);
    assert_eq!(value(&project, &format!("{id}.EV1B"), 0.0), 0.into());
}

#[test]
fn a_removed_segment_closes_the_gap_and_takes_its_events_along() {
    let mut project = dropped(&["PTN_MAIN"]);
    project.events.push(Event::new(5.0, Settings::from_iter([("pattern1_b.SP1", 300)])));
    pattern::remove_segment(&mut project, 1, 2).unwrap();
    assert_eq!(corners(&project), [(10.0, 20.0), (70.0, 200.0), (120.0, 50.0)]);
    assert_eq!(project.events, []);
}

#[test]
fn a_pattern_has_1_to_99_segments() {
    let mut project = Project::default();
    assert_eq!(pattern::add(&mut project), Ok(1));
    assert!(pattern::remove_segment(&mut project, 1, 1).unwrap_err().contains("at least one"));
    for _ in 1..99 {
        pattern::insert_segment(&mut project, 1, 1).unwrap();
    }
    assert!(pattern::insert_segment(&mut project, 1, 1).unwrap_err().contains("at most 99"));
    assert_eq!(corners(&project).len(), 99);
}

#[test]
fn removing_a_pattern_frees_its_number_and_leaves_the_others() {
    let mut project = dropped(&["PTN_MAIN", "PTN_MAIN"]);
    pattern::remove(&mut project, 1);
    assert_eq!((pattern::numbers(&project), pattern::segments(&project, 2).len()), (vec![2], 4));
    assert_eq!(pattern::add(&mut project), Ok(1));
    assert_eq!(pattern::segments(&project, 1).len(), 1);
}
