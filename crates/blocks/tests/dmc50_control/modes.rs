//! PID_A's transfers, restarts, errors and monitor.

use std::time::Duration;

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Block, Place};

use crate::bench::{AUTO, Bench, ERROR, MANUAL, assert_near};

/// Off its set point by 5, with MV at 55.
fn wound_up() -> Bench<PidA> {
    let mut bench = Bench::pi();
    bench.block.pv = 45.0;
    assert_near(bench.run(5).mv, 55.0);
    bench
}

#[test]
fn a_bumpless_transfer_keeps_mv_until_the_operator_moves_it() {
    let mut bench = wound_up();
    bench.block.mode = true;
    let pid = bench.run(3);
    assert_eq!((pid.mv, pid.mv_in, pid.status), (55.0, 55.0, MANUAL));
    bench.options().mv_rate = 1.0;
    bench.block.mv_in = 130.0;
    assert_eq!(bench.step().mv, 130.0, "no limit acts in MANUAL");
}

#[test]
fn a_preset_transfer_outputs_the_preset() {
    let mut bench = wound_up();
    (bench.options().transfer, bench.options().mv_preset) = (1, 12.5);
    bench.block.mode = true;
    assert_eq!([bench.step().mv, bench.step().mv], [12.5, 12.5]);
}

#[test]
fn a_value_entered_with_the_transfer_is_not_lost() {
    let mut bench = wound_up();
    (bench.block.mode, bench.block.mv_in) = (true, 20.0);
    assert_eq!([bench.step().mv, bench.step().mv], [55.0, 20.0]);
}

#[test]
fn auto_starts_from_mv_in_whatever_the_deviation() {
    let mut bench = Bench::<PidA>::new();
    let constants = bench.constants();
    (constants.pb, constants.ti, constants.td) = (10.0, 100.0, 20.0);
    (bench.block.mode, bench.block.mv_in, bench.block.sp) = (true, 25.0, 30.0);
    assert_eq!(bench.run(2).mv, 25.0);
    bench.block.mode = false;
    assert_near(bench.step().mv, 25.0);
    assert_near(bench.step().mv, 28.0);
}

#[test]
fn each_cause_of_a_restart_goes_back_to_the_initial_mv() {
    let causes: [fn(&mut Bench<PidA>); 4] = [
        |bench| bench.block.para = 2,
        |bench| bench.options().action = 1,
        |bench| bench.cx.set_cycle(Duration::from_secs(2)),
        |bench| {
            bench.block.pid = 9;
            bench.step();
            bench.block.pid = 1;
        },
    ];
    for cause in causes {
        let mut bench = wound_up();
        cause(&mut bench);
        assert_near(bench.step().mv, 40.0);
    }
}

#[test]
fn an_execution_error_outputs_mv_in_and_says_why() {
    type Cause = fn(&mut Bench<PidA>);
    let causes: [(Cause, &str); 7] = [
        (|bench| bench.block.pid = 3, "PID_A Constants has no group 3"),
        (|bench| bench.block.para = 0, "PID_A Options has no group 0"),
        (|bench| bench.block.moni = i32::MIN, "PID_A Monitor has no group -2147483648"),
        (|bench| bench.cx.set_cycle(Duration::ZERO), "The cycle time is 0"),
        (|bench| bench.block.pv = f32::NAN, "PV is NaN"),
        (|bench| bench.options().pv_min = 100.0, "The PV range 100 to 100 is empty"),
        (|bench| bench.constants().pb = 0.0, "The constants give no finite result"),
    ];
    for (cause, reason) in causes {
        let mut bench = wound_up();
        bench.block.mv_in = 7.0;
        cause(&mut bench);
        let pid = bench.step();
        assert_eq!((pid.mv, pid.e_ok, pid.status), (7.0, false, AUTO | ERROR), "{reason}");
        assert_eq!(bench.fault(), format!("{reason}, so MV is MV_IN"));
    }
}

#[test]
fn the_monitor_mirrors_the_pins() {
    let mut bench = wound_up();
    (bench.block.moni, bench.block.pid) = (2, 2);
    bench.step();
    let shown = *bench.group::<PidMonitor>(&PID_A_MONITOR, 2);
    assert_eq!((shown.sp, shown.pv, shown.mv, shown.status), (50.0, 45.0, 56.0, AUTO));
    assert_eq!((shown.pid, shown.para, shown.moni, shown.e_ok), (2, 1, 2, true));
    assert_eq!(*bench.group::<PidMonitor>(&PID_A_MONITOR, 1), PidMonitor::default());
}

#[test]
fn the_faceplate_spans_the_pv_range_and_offers_mv_only_in_manual() {
    let mut bench = Bench::pi();
    let plate = &bench.block.faceplates(&bench.cx)[0];
    assert_eq!(plate.pv.map(|gauge| gauge.high), Some(100.0));
    assert_eq!((plate.manual_mv, plate.auto_tune), (None, Some(Place::Own("AT"))));
    bench.block.mode = true;
    assert_eq!(bench.block.faceplates(&bench.cx)[0].manual_mv, Some(Place::Own("MV_IN")));
}
