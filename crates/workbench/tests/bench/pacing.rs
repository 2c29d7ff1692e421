use std::cell::Cell;
use std::rc::Rc;

use loopwright_workbench::{Speed, Topic};

use crate::{ROWS, assert_near, number, risen, rows, stopped_after};

#[test]
fn a_run_keeps_pace_with_the_clock() {
    // The first scan runs at once. A real second then holds `factor` seconds, of ten scans each.
    for factor in [1, 10, 30] {
        let (bench, clock) = stopped_after(0);
        bench.set_speed(Speed::Times(factor));
        bench.play();
        clock.frames(64, 1000.0 / 64.0);
        assert_eq!(rows(&bench), 1 + 10 * u64::from(factor));
        assert_near(number(&bench, "lag.Y"), 2.0 * risen(factor.into()));
    }
}

#[test]
fn the_time_of_a_hidden_tab_is_not_made_up_for() {
    let (bench, clock) = stopped_after(0);
    bench.play();
    clock.frames(1, 3_600_000.0);
    // A quarter of a second, at the standard speed of 10.
    assert_eq!(rows(&bench), 1 + 25);
}

#[test]
fn a_paused_bench_stands_still_and_asks_for_no_frames() {
    let (bench, clock) = stopped_after(0);
    bench.play();
    clock.frames(1, 100.0);
    bench.pause();
    clock.frames(5, 100.0);
    assert_eq!(rows(&bench), 11);
    assert!(!clock.is_awaited());
    bench.step();
    assert_eq!(rows(&bench), 12);
}

#[test]
fn full_speed_pauses_at_the_end_of_the_duration() {
    let (bench, clock) = stopped_after(0);
    bench.set_speed(Speed::Full);
    bench.play();
    clock.frames(3, 16.0);
    assert_eq!((rows(&bench), bench.is_running()), (ROWS, false));
}

#[test]
fn a_long_recomputation_is_spread_over_frames() {
    let (bench, clock) = stopped_after(0);
    clock.drift.set(20.0);
    bench.run_to(20_000);
    assert!(bench.is_catching_up() && (1..20_000).contains(&rows(&bench)));
    clock.frames(20, 16.0);
    assert_eq!((rows(&bench), bench.is_catching_up()), (20_000, false));
}

#[test]
fn a_listener_hears_of_each_frame_that_moved_until_it_is_dropped() {
    let (bench, clock) = stopped_after(0);
    let heard = Rc::new(Cell::new(0));
    let count = heard.clone();
    let subscription = bench.subscribe(&[Topic::Frame], move || count.set(count.get() + 1));
    bench.play();
    clock.frames(3, 100.0);
    clock.frames(1, 0.0);
    drop(subscription);
    clock.frames(3, 100.0);
    assert_eq!(heard.get(), 3);
}
