//! PID_CAS: its modes, its scaling and the hand-over between its loops.

use std::time::Duration;

use loopwright_blocks::dmc50::*;
use loopwright_blocks::{Block, Place};

use crate::bench::{Bench, assert_near};

/// Two PIs with a gain of 1 and TI 10 s, at rest: the master at 25 %, or 35 on a scale of 20 to 80,
/// and the slave at 40 %.
fn cascade() -> Bench<PidCas> {
    let mut bench = Bench::<PidCas>::new();
    bench.group::<PidConstants>(&PID_CAS_MASTER_CONSTANTS, 1).ti = 10.0;
    bench.group::<PidConstants>(&PID_CAS_SLAVE_CONSTANTS, 1).ti = 10.0;
    let options = options(&mut bench);
    (options.m_mv_init, options.s_mv_init, options.mv_ready) = (25.0, 40.0, 5.0);
    let pid = &mut bench.block;
    (pid.run, pid.rsp_l, pid.rsp_h, pid.s_pv, pid.s_lsp) = (true, 20.0, 80.0, 35.0, 35.0);
    let pid = bench.step();
    assert_eq!((pid.m_mv, pid.s_rsp, pid.mv), (25.0, 35.0, 40.0));
    bench
}

fn options(bench: &mut Bench<PidCas>) -> &mut PidCasOptions {
    bench.group(&PID_CAS_OPTIONS, 1)
}

#[test]
fn each_control_action_sets_the_signs_of_both_loops() {
    for (action, master, slave) in [(0, 1.0, 1.0), (1, -1.0, 1.0), (2, 1.0, -1.0), (3, -1.0, -1.0)]
    {
        let mut bench = cascade();
        options(&mut bench).action = action;
        bench.step();
        bench.block.m_pv = -10.0;
        let pid = bench.step();
        assert_near(pid.s_rsp, 35.0 + master * 6.6);
        assert_near(pid.mv, 40.0 + master * slave * 7.26);
    }
}

#[test]
fn manual_outranks_ready_and_the_mode_word_shows_all_three_switches() {
    let mut bench = cascade();
    assert_eq!(bench.block.status, 0b0110_0001);
    (bench.block.run, bench.block.local) = (false, true);
    assert_eq!((bench.step().mv, bench.block.status), (5.0, 0b1001_0001));
    bench.block.man = true;
    bench.step();
    bench.block.mv_in = 77.0;
    assert_eq!((bench.step().mv, bench.block.status), (77.0, 0b1001_0010));
}

#[test]
fn run_starts_both_loops_from_their_initial_mv() {
    let mut bench = cascade();
    bench.block.m_pv = -10.0;
    bench.run(5);
    bench.block.run = false;
    bench.step();
    bench.block.run = true;
    let pid = bench.step();
    assert_eq!((pid.s_rsp, pid.mv), (35.0, 40.0));
}

#[test]
fn auto_starts_from_mv_in_with_the_slave_at_its_own_pv() {
    let mut bench = cascade();
    (options(&mut bench).transfer, options(&mut bench).mv_preset) = (1, 66.0);
    bench.block.man = true;
    assert_eq!(bench.step().mv, 66.0);
    (bench.block.man, bench.block.s_pv, bench.block.m_pv) = (false, 50.0, -10.0);
    let pid = bench.step();
    assert_eq!((pid.s_rsp, pid.mv), (50.0, 66.0));
}

#[test]
fn local_ignores_the_master() {
    let mut bench = cascade();
    (bench.block.local, bench.block.s_lsp, bench.block.m_pv) = (true, 45.0, f32::NAN);
    assert_near(bench.step().mv, 51.0);
}

#[test]
fn going_remote_with_a_deviation_bumps_only_when_it_always_initializes() {
    for (m_sp_init, rsp) in [(0, 50.0), (1, 56.0), (2, 50.0), (3, 50.0)] {
        let mut bench = cascade();
        options(&mut bench).m_sp_init = m_sp_init;
        (bench.block.local, bench.block.s_lsp, bench.block.m_pv) = (true, 50.0, -10.0);
        bench.step();
        bench.block.local = false;
        assert_near(bench.step().s_rsp, rsp);
    }
}

#[test]
fn the_slaves_initialization_counts_only_in_local() {
    for (local, s_sp_init, kicks) in [(true, 1, false), (true, 2, true), (false, 1, true)] {
        let mut bench = cascade();
        options(&mut bench).s_sp_init = s_sp_init;
        bench.group::<PidConstants>(&PID_CAS_SLAVE_CONSTANTS, 1).td = 8.0;
        (bench.block.local, bench.block.s_lsp, bench.block.m_sp) = (local, 36.0, 1.0);
        assert_eq!(bench.step().d_term > 0.0, kicks);
    }
}

#[test]
fn each_loop_has_its_own_dead_band_rate_limit_and_disturbance_constants() {
    type Change = fn(&mut PidCasOptions);
    let cases: [(Change, f64, f64); 6] = [
        (|_| {}, 30.5, 43.63),
        (|options| options.m_dead_band = 5.0, 25.0, 40.0),
        (|options| options.s_dead_band = 5.0, 30.5, 40.0),
        (|options| options.m_mv_rate = 1.0, 26.0, 40.66),
        (|options| options.s_mv_rate = 1.0, 30.5, 41.0),
        (|options| options.two_dof = 1, 25.0 + 5.0 * 121.0 / 120.0, 40.0 + 3.3 * 121.0 / 120.0),
    ];
    for (change, master, slave) in cases {
        let mut bench = cascade();
        change(options(&mut bench));
        bench.block.m_pv = -5.0;
        let pid = bench.step();
        assert_near(pid.m_mv, master);
        assert_near(pid.mv, slave);
    }
    let mut bench = cascade();
    options(&mut bench).two_dof = 2;
    bench.block.s_pv -= 6.0;
    assert_near(bench.step().mv, 46.05);
}

#[test]
fn the_sp_mode_chooses_which_loop_is_tuned() {
    for (local, tuned) in [(true, 1), (false, 0)] {
        let mut bench = cascade();
        (bench.block.local, bench.block.at) = (local, true);
        let pid = bench.step();
        assert!(pid.at_md);
        assert_eq!((pid.mv == 100.0, pid.s_rsp == 80.0), (local, !local));
        let plates = bench.block.faceplates(&bench.cx);
        assert_eq!((plates[tuned].status, plates[1 - tuned].status), ("tuning", ""));
        assert_eq!(plates[tuned].auto_tune, Some(Place::Own("AT")));
    }
}

#[test]
fn every_stop_condition_ends_the_tuning_of_either_loop() {
    let conditions: [fn(&mut Bench<PidCas>); 10] = [
        |bench| bench.block.at = false,
        |bench| bench.block.run = false,
        |bench| bench.block.man = true,
        |bench| bench.block.local ^= true,
        |bench| bench.block.para = 2,
        |bench| bench.block.m_pid = 2,
        |bench| bench.block.s_pid = 2,
        |bench| options(bench).action = 2,
        |bench| bench.cx.set_cycle(Duration::from_secs(2)),
        |bench| bench.block.moni = 9,
    ];
    for (index, stop) in conditions.into_iter().enumerate() {
        for local in [false, true] {
            let mut bench = cascade();
            (bench.block.local, bench.block.at) = (local, true);
            assert!(bench.run(2).at_md);
            stop(&mut bench);
            assert!(!bench.step().at_md, "condition {index}, LOCAL {local}");
        }
    }
}

#[test]
fn a_missing_group_outputs_mv_in_and_shows_on_the_monitor() {
    let mut bench = cascade();
    (bench.block.s_pid, bench.block.moni, bench.block.mv_in) = (7, 1, 3.0);
    bench.step();
    assert_eq!(bench.fault(), "PID_CAS Constants (slave) has no group 7, so MV is MV_IN");
    let shown = bench.group::<PidCasMonitor>(&PID_CAS_MONITOR, 1);
    assert_eq!((shown.mv, shown.e_ok, shown.status >> 31, shown.s_pid), (3.0, false, 1, 7));
}
