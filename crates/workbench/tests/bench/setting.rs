use loopwright_editor::Document;
use loopwright_sim::{Settings, Value};
use loopwright_workbench::Bench;

use crate::{ROWS, assert_near, number, risen, rows, stopped_after};

/// The last value of the lag's output in the ghost.
fn ghost_end(bench: &Bench) -> Option<f64> {
    let history = bench.history();
    let ghost = &history.past().first()?.recording;
    ghost.series("lag.Y")?.value(ghost.rows() - 1)
}

#[test]
fn a_change_while_it_runs_is_an_event_that_the_next_run_replays() {
    let (bench, clock) = stopped_after(100);
    bench.play();
    bench.set("lag.U", 3.into()).unwrap();
    let event = bench.project().events[1].clone();
    assert_eq!((event.t, event.set.get("lag.U")), (10.0, Some(&Value::from(3))));
    clock.frames(10, 100.0);
    let expected = 2.0 * risen(20.0) + 4.0 * risen(10.0);
    assert_near(number(&bench, "lag.Y"), expected);

    bench.reset();
    assert_eq!((rows(&bench), bench.is_running()), (0, false));
    bench.run_to(201);
    assert_near(number(&bench, "lag.Y"), expected);
}

#[test]
fn a_change_while_it_is_stopped_recomputes_the_run_over_a_ghost() {
    let (bench, _) = stopped_after(ROWS);
    bench.set("lag.K", 5.into()).unwrap();
    assert_eq!((rows(&bench), bench.project().events.len()), (ROWS, 1));
    assert_near(number(&bench, "lag.Y"), 5.0 * risen(60.0));
    assert_near(ghost_end(&bench).unwrap(), 2.0 * risen(60.0));
    bench.reset();
    assert_eq!(ghost_end(&bench), None);
}

#[test]
fn a_change_while_it_is_stopped_replaces_the_event_in_force() {
    let (bench, _) = stopped_after(ROWS);
    bench.set("lag.U", 4.into()).unwrap();
    let project = bench.project();
    assert_eq!(project.events[0].set.get("lag.U"), Some(&Value::from(4)));
    assert_eq!(project.blocks[0].set.get("U"), None);
}

#[test]
fn a_drag_is_one_undo_step_and_keeps_the_ghost_from_before_it() {
    let (bench, _) = stopped_after(ROWS);
    for gain in [3, 4, 5] {
        bench.drag("lag.K", gain.into()).unwrap();
    }
    bench.end_drag();
    assert_near(ghost_end(&bench).unwrap(), 2.0 * risen(60.0));
    bench.edit(Document::undo);
    assert_eq!(number(&bench, "lag.K"), 2.0);
}

#[test]
fn a_refused_value_changes_nothing() {
    let (bench, _) = stopped_after(100);
    let before = bench.project();
    assert!(bench.set("lag.TAU", (-1).into()).is_err());
    bench.play();
    assert!(bench.set("lag.TAU", (-1).into()).is_err());
    assert_eq!((bench.project(), number(&bench, "lag.TAU")), (before, 10.0));
}

#[test]
fn an_operation_after_the_end_lengthens_the_saved_run() {
    let (bench, _) = stopped_after(700);
    bench.operate(&Settings::from_iter([("lag.U", 0)])).unwrap();
    assert_eq!(bench.project().duration, Some(120.0));
}
