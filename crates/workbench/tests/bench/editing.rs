use loopwright_sim::{BlockEntry, Project};

use crate::{ROWS, assert_near, number, risen, rows, stopped_after};

#[test]
fn a_running_plant_keeps_its_state_when_a_block_is_added() {
    let (bench, clock) = stopped_after(100);
    bench.play();
    bench.edit_project(|project| project.blocks.push(BlockEntry::new("more", "plant/FOPDT")));
    clock.frames(10, 100.0);
    assert_near(number(&bench, "lag.Y"), 2.0 * risen(20.0));
    assert!(bench.is_running() && bench.history().past().is_empty());
}

#[test]
fn moving_a_block_leaves_the_run_alone() {
    let (bench, _) = stopped_after(0);
    bench.edit_project(|project| project.blocks[0].at = Some([500.0, 500.0]));
    assert_eq!(rows(&bench), 0);
}

#[test]
fn another_scan_time_recomputes_the_same_stretch_of_time() {
    let (bench, _) = stopped_after(200);
    bench.edit_project(|project| project.scan = 0.5);
    assert_eq!(rows(&bench), 40);
}

#[test]
fn a_refused_edit_changes_nothing_and_gives_its_reason() {
    let (bench, _) = stopped_after(ROWS);
    let outcome = bench.try_edit(|project| {
        project.blocks.clear();
        Err("no".into())
    });
    assert_eq!((outcome, bench.project().blocks.len()), (Err("no".into()), 1));
}

#[test]
fn opening_another_project_stops_the_run_and_forgets_the_edits() {
    let (bench, _) = stopped_after(ROWS);
    bench.set("lag.K", 5.into()).unwrap();
    bench.play();
    bench.open(Project::default());
    assert_eq!((rows(&bench), bench.is_running(), bench.openings()), (0, false, 1));
    assert!(!bench.document().can_undo() && bench.history().past().is_empty());
}
