//! How Ra_PID and UP_PID differ from PID_A, and where they do not.

use loopwright_blocks::dmc50::*;

use crate::bench::{Bench, assert_near};

fn ra_constants(bench: &mut Bench<RaPid>) -> &mut RaPidConstants {
    bench.group(&RA_PID_CONSTANTS, 1)
}

#[test]
fn ra_pid_as_pid_and_use_point_single_equal_pid_a_through_every_mode() {
    let (mut plain, mut ra, mut up) =
        (Bench::<PidA>::new(), Bench::<RaPid>::new(), Bench::<UpPid>::new());
    for constants in [plain.constants(), up.group(&UP_PID_CONSTANTS, 1)] {
        (constants.pb, constants.ti, constants.td) = (5.0, 30.0, 30.0);
    }
    ra_constants(&mut ra).jf_ramp = 0.9;
    let options = plain.options();
    (options.mv_init, options.mv_rate, options.transfer, options.mv_preset) = (30.0, 9.0, 1, 15.0);
    let options = ra.group::<RaPidOptions>(&RA_PID_OPTIONS, 1);
    (options.mv_init, options.mv_rate, options.transfer, options.mv_preset) = (30.0, 9.0, 1, 15.0);
    options.method = 1;
    let options = up.group::<UpPidOptions>(&UP_PID_OPTIONS, 1);
    (options.mv_init, options.mv_rate, options.transfer, options.mv_preset) = (30.0, 9.0, 1, 15.0);
    options.method = 2;

    for cycle in 0..500 {
        let (sp, manual) = ((cycle / 40 % 3) as f32, cycle % 100 > 90);
        let pv = 1.0 + 1.5 * (cycle as f32 / 17.0).sin();
        (plain.block.sp, plain.block.pv, plain.block.mode) = (sp, pv, manual);
        (ra.block.sp, ra.block.pv, ra.block.mode) = (sp, pv, manual);
        (up.block.u_sp, up.block.u_pv, up.block.mode, up.block.s_pv) = (sp, pv, manual, 9.0 * pv);
        let mv = plain.step().mv;
        assert_eq!((ra.step().mv, up.step().mv), (mv, mv), "cycle {cycle}");
    }
}

#[test]
fn the_rational_method_differentiates_pv_alone() {
    let mut bench = Bench::<RaPid>::new();
    (ra_constants(&mut bench).pb, ra_constants(&mut bench).td) = (100.0, 8.0);
    bench.block.sp = 5.0;
    bench.step();
    bench.block.sp = 10.0;
    assert_eq!(bench.step().d_term, 0.0);
    bench.block.pv = 2.0;
    assert_near(bench.step().d_term, -7.0);
}

#[test]
fn delta_d_at_one_is_pi_control_with_a_third_more_band() {
    let mut bench = Bench::<RaPid>::new();
    ra_constants(&mut bench).delta_d = 1.0;
    bench.step();
    bench.block.pv = -1.0;
    let pid = bench.step();
    assert_eq!([pid.p_term, pid.i_term, pid.d_term], [15.0, 15.0 / 40.0, 0.0]);
}

#[test]
fn ra_pids_output_limits_also_stop_the_integral() {
    let mut bench = Bench::<RaPid>::new();
    (ra_constants(&mut bench).oh, ra_constants(&mut bench).td) = (60.0, 0.0);
    bench.step();
    bench.block.sp = 1.0;
    let pid = bench.run(500);
    assert_near(pid.mv, 60.0);
    assert_near(pid.i_term, 40.0);
}

#[test]
fn ra_pid_has_a_dead_band_and_a_manual_reset() {
    let mut bench = Bench::<RaPid>::new();
    bench.group::<RaPidOptions>(&RA_PID_OPTIONS, 1).dead_band = 1.0;
    (ra_constants(&mut bench).ti, ra_constants(&mut bench).mr) = (0.0, 35.0);
    for pv in [0.0, 0.9, -0.9] {
        bench.block.pv = pv;
        assert_eq!(bench.step().mv, 35.0);
    }
}

#[test]
fn jf_in_is_taken_off_the_error_that_the_integral_sees() {
    let mut bench = Bench::<RaPid>::new();
    (bench.block.sp, bench.block.jf_in, bench.block.moni) = (1.0, 0.25, 1);
    assert_near(bench.run(31).mv, 15.0);
    assert_eq!(bench.group::<PidMonitor>(&RA_PID_MONITOR, 1).jf_in, 0.25);
}

#[test]
fn the_feed_forward_opposes_s_pv_and_can_be_switched_off_without_a_bump() {
    for (action, expected) in [(0, 46.0), (1, 54.0)] {
        let mut bench = Bench::<UpPid>::new();
        let options = bench.group::<UpPidOptions>(&UP_PID_OPTIONS, 1);
        (options.action, options.mv_init) = (action, 50.0);
        let constants = bench.group::<PidConstants>(&UP_PID_CONSTANTS, 1);
        (constants.pb, constants.ti) = (25.0, 10.0);
        (bench.block.s_pv, bench.block.moni) = (20.0, 1);
        assert_eq!(bench.step().mv, 50.0);
        bench.block.s_pv = 24.0;
        assert_near(bench.step().mv, expected);
        assert_eq!(bench.group::<PidMonitor>(&UP_PID_MONITOR, 1).s_pv, 24.0);
        bench.group::<UpPidOptions>(&UP_PID_OPTIONS, 1).method = 2;
        assert_near(bench.run(2).mv, expected);
    }
}

#[test]
fn both_output_mv_in_when_a_group_is_missing() {
    let (mut ra, mut up) = (Bench::<RaPid>::new(), Bench::<UpPid>::new());
    (ra.block.pid, ra.block.mv_in, up.block.para, up.block.mv_in) = (3, 8.0, 3, 9.0);
    assert_eq!((ra.step().mv, ra.block.e_ok), (8.0, false));
    assert_eq!((up.step().mv, up.block.e_ok), (9.0, false));
}
