//! The limit cycle and its stop conditions, with PV moved by hand.

use std::time::Duration;

use loopwright_blocks::dmc50::*;

use crate::bench::{AUTO, Bench, TUNING};

/// Tuning from PV 20 toward SP 50, so that it switches at 40.
fn tuning() -> Bench<PidA> {
    let mut bench = Bench::pi();
    (bench.constants().ol, bench.constants().oh) = (10.0, 80.0);
    bench.block.at = true;
    assert_eq!(bench.mv_at(20.0), 80.0);
    assert_eq!(bench.block.status, AUTO | TUNING);
    bench
}

#[test]
fn it_runs_on_off_on_off_on_and_then_writes_both_sets_of_constants() {
    let mut bench = tuning();
    let before = *bench.constants();
    assert_eq!([39.9, 40.1, 39.9, 40.1].map(|pv| bench.mv_at(pv)), [80.0, 10.0, 80.0, 10.0]);
    assert_eq!(*bench.constants(), before);
    assert_eq!(bench.mv_at(39.9), 80.0);
    assert_eq!(bench.block.status, AUTO);
    assert!(bench.fault().contains("may have measured noise"));
    let after = *bench.constants();
    assert!(after.pb < 2.0 && after.pb_d < 2.0, "noise ends it at once, with tiny constants");
    assert_eq!(bench.step().mv, 40.0, "control resumes from the initial MV");
    assert_eq!(bench.run(3).status, AUTO, "only a rising edge starts it");
}

#[test]
fn the_switching_point_and_the_outputs_are_fixed_at_the_start() {
    let mut bench = tuning();
    (bench.block.sp, bench.constants().ol) = (90.0, 0.0);
    assert_eq!([39.9, 40.1].map(|pv| bench.mv_at(pv)), [80.0, 10.0]);
}

#[test]
fn it_starts_toward_the_set_point_in_either_action() {
    for (action, pv, mv) in [(0, 50.0, 100.0), (0, 80.0, 0.0), (1, 80.0, 100.0), (1, 20.0, 0.0)] {
        let mut bench = Bench::pi();
        (bench.options().action, bench.block.at) = (action, true);
        assert_eq!(bench.mv_at(pv), mv);
    }
}

#[test]
fn every_stop_condition_leaves_the_constants_alone() {
    let conditions: [fn(&mut Bench<PidA>); 7] = [
        |bench| bench.block.at = false,
        |bench| bench.block.mode = true,
        |bench| bench.block.para = 2,
        |bench| bench.block.pid = 2,
        |bench| bench.options().action = 1,
        |bench| bench.cx.set_cycle(Duration::from_secs(2)),
        |bench| bench.block.moni = 9,
    ];
    let reasons =
        ["", "the mode", "PARA", "group of constants", "action", "cycle time", "has no group 9"];
    for (index, stop) in conditions.into_iter().enumerate() {
        let mut bench = tuning();
        let before = *bench.constants();
        stop(&mut bench);
        assert_eq!(bench.step().status & TUNING, 0, "condition {index}");
        assert!(bench.fault().contains(reasons[index]), "condition {index}");
        (bench.block.mode, bench.block.moni) = (false, 0);
        for pv in [45.0, 35.0, 45.0, 35.0, 45.0] {
            bench.mv_at(pv);
            assert_eq!(bench.block.status, AUTO, "condition {index}");
        }
        assert_eq!(*bench.constants(), before);
    }
}

#[test]
fn a_stopped_tuning_resumes_from_the_initial_mv() {
    let mut bench = tuning();
    bench.block.at = false;
    assert_eq!(bench.step().mv, 40.0);
}

#[test]
fn it_waits_ten_minutes_for_a_pv_that_has_moved_and_then_stops() {
    let mut bench = tuning();
    let before = *bench.constants();
    bench.mv_at(30.0);
    assert_eq!(bench.run(599).status, AUTO | TUNING);
    assert!((0..30).any(|_| bench.step().status == AUTO));
    assert!(bench.fault().contains("PV does not pass 40 with MV at OH"));
    assert_eq!((bench.block.mv, *bench.constants()), (40.0, before));
}

#[test]
fn it_warns_of_a_process_whose_gain_is_too_high_for_the_widest_band() {
    let mut bench = tuning();
    for pv in [900.0, -900.0, 900.0, -900.0] {
        bench.mv_at(pv);
    }
    assert!(bench.fault().contains("PB ends at 1000 %"));
}

#[test]
fn an_edge_in_manual_does_not_count() {
    let mut bench = Bench::pi();
    (bench.block.mode, bench.block.at) = (true, true);
    bench.step();
    assert!(bench.fault().starts_with("Auto tuning did not start"));
    bench.block.mode = false;
    assert_eq!(bench.step().status, AUTO);
}

#[test]
fn ra_pid_goes_on_until_two_cycles_agree() {
    let mut bench = Bench::<RaPid>::new();
    bench.block.at = true;
    bench.step();
    let mut cycle = |height: f32| {
        for pv in [height, -height] {
            bench.block.pv = pv;
            bench.run(50);
        }
        bench.block.status & TUNING != 0
    };
    let goes_on = [16.0, 8.0, 4.0, 2.0, 2.0, 2.0].map(&mut cycle);
    assert_eq!(goes_on, [true, true, true, true, true, false]);
}

#[test]
fn ra_pid_stops_on_the_same_conditions() {
    let conditions: [fn(&mut Bench<RaPid>); 7] = [
        |bench| bench.block.at = false,
        |bench| bench.block.mode = true,
        |bench| bench.block.para = 2,
        |bench| bench.block.pid = 2,
        |bench| bench.group::<RaPidOptions>(&RA_PID_OPTIONS, 1).action = 1,
        |bench| bench.cx.set_cycle(Duration::from_secs(2)),
        |bench| bench.block.moni = 9,
    ];
    for (index, stop) in conditions.into_iter().enumerate() {
        let mut bench = Bench::<RaPid>::new();
        bench.block.at = true;
        assert_eq!(bench.run(2).status, AUTO | TUNING);
        stop(&mut bench);
        assert_eq!(bench.step().status & TUNING, 0, "condition {index}");
    }
}

#[test]
fn up_pid_also_stops_when_its_control_method_changes() {
    let conditions: [fn(&mut Bench<UpPid>); 8] = [
        |bench| bench.group::<UpPidOptions>(&UP_PID_OPTIONS, 1).method = 2,
        |bench| bench.group::<UpPidOptions>(&UP_PID_OPTIONS, 1).action = 1,
        |bench| bench.block.at = false,
        |bench| bench.block.mode = true,
        |bench| bench.block.para = 2,
        |bench| bench.block.pid = 2,
        |bench| bench.block.pid = 9,
        |bench| bench.cx.set_cycle(Duration::from_secs(2)),
    ];
    for (index, stop) in conditions.into_iter().enumerate() {
        let mut bench = Bench::<UpPid>::new();
        bench.block.at = true;
        assert_eq!(bench.run(2).status, AUTO | TUNING);
        stop(&mut bench);
        assert_eq!(bench.step().status & TUNING, 0, "condition {index}");
    }
}
