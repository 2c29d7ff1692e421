use loopwright_blocks::Block;
use loopwright_blocks::melsec::{PidLoop, SPidLoop};

use crate::plc::{INFINITE, Plc, proportional_loop};

#[test]
fn reverse_action_raises_mv_below_sv_and_forward_action_above_it() {
    for (action, mvs) in [(1, [250, 0, 0]), (0, [0, 250, 500])] {
        let mut pid = proportional_loop();
        (pid.action, pid.kp, pid.sv) = (action, 250, 600);
        assert_eq!(Plc::new(1000).respond(&mut pid, &[500, 600, 700]), mvs);
    }
}

#[test]
fn the_integral_repeats_the_proportional_step_once_in_ti() {
    let mut pid = proportional_loop();
    (pid.ti, pid.sv) = (40, 100);
    assert_eq!(Plc::new(1000).respond(&mut pid, &[0; 4]), [125, 150, 175, 200]);
}

#[test]
fn ti_of_3000_s_still_integrates_and_anything_longer_does_not() {
    for (ti, mv) in [(30_000, 630), (30_001, 600)] {
        let mut pid = proportional_loop();
        (pid.ti, pid.sv) = (ti, 600);
        // 600 / 3000 is a fifth of a count a sample, which truncation would lose.
        assert_eq!(Plc::new(1000).respond(&mut pid, &[0; 150])[149], mv);
    }
}

#[test]
fn a_complete_derivative_kicks_for_one_sample_in_either_action() {
    for (action, sv, moved) in [(1, 1500, 1010), (0, 500, 990)] {
        let mut pid = proportional_loop();
        (pid.action, pid.td, pid.sv) = (action, 400, sv);
        let mvs = Plc::new(1000).respond(&mut pid, &[1000, moved, moved, moved]);
        assert_eq!(mvs, [500, 450, 490, 490]);
    }
}

#[test]
fn a_step_of_sv_gives_no_derivative_kick() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    (pid.td, pid.sv) = (3000, 500);
    plc.respond(&mut pid, &[500; 3]);
    pid.sv = 600;
    assert_eq!(plc.respond(&mut pid, &[500; 2]), [100, 100]);
}

/// MV after PV falls by 100, with TS 1 s and TD 8 s.
fn incomplete_response(kd: i16) -> [i16; 4] {
    let (mut plc, mut pid) = (Plc::new(1000), SPidLoop::default());
    (pid.action, pid.ti, pid.td, pid.kd, pid.sv) = (1, INFINITE, 800, kd, 1000);
    [1000, 900, 900, 900].map(|pv| {
        pid.pv = pv;
        plc.scan(&mut [&mut pid]);
        pid.mv
    })
}

#[test]
fn an_incomplete_derivative_spreads_the_kick() {
    // TD / KD is 1 s: the kick is 8 / (1 + 1) x 100, and it halves at each sample.
    assert_eq!(incomplete_response(800), [0, 500, 300, 200]);
}

#[test]
fn kd_above_300_is_a_complete_derivative_and_kd_0_is_none() {
    assert_eq!(incomplete_response(30_001), [0, 900, 100, 100]);
    assert_eq!(incomplete_response(0), [0, 100, 100, 100]);
}

#[test]
fn the_filter_starts_at_the_first_pv_and_keeps_its_fraction() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    (pid.alpha, pid.kp, pid.sv) = (75, 1000, 200);
    // PVf is 100, 125, 143.75 and 157.8125.
    assert_eq!(plc.respond(&mut pid, &[100, 200, 200, 200]), [1000, 750, 563, 422]);
    assert_eq!(pid.pvf, 158);
}

#[test]
fn a_filter_of_100_percent_never_moves() {
    let mut pid = proportional_loop();
    pid.alpha = 100;
    Plc::new(1000).respond(&mut pid, &[300, 900, 1500]);
    assert_eq!(pid.pvf, 300);
}

#[test]
fn mv_stops_at_its_limits_and_leaves_them_at_once() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    (pid.ti, pid.mvll, pid.mvhl, pid.sv) = (10, 200, 800, 1000);
    assert_eq!(plc.respond(&mut pid, &[900; 50])[49], 800);
    // EV goes from 100 to -10: P takes off 110 and I another 10.
    assert_eq!(plc.respond(&mut pid, &[1010]), [680]);
    assert_eq!(plc.respond(&mut pid, &[2000; 2]), [200, 200]);
}

#[test]
fn sv_and_pv_are_clamped_but_not_rewritten() {
    for (sv, pv, action, mv) in [(3000, 1900, 1, 100), (-9, -500, 1, 50), (2000, 9999, 0, 50)] {
        let mut pid = proportional_loop();
        (pid.sv, pid.action) = (sv, action);
        assert_eq!(Plc::new(1000).respond(&mut pid, &[pv]), [mv]);
        assert_eq!((pid.sv, pid.pv), (sv, pv));
    }
}

#[test]
fn a_change_beyond_its_rate_latches_an_alarm_and_limits_nothing() {
    for (dpvl, dmvl, bit) in [(50, 2000, 1), (2000, 50, 2)] {
        let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
        (pid.dpvl, pid.dmvl, pid.sv) = (dpvl, dmvl, 1000);
        plc.respond(&mut pid, &[1000, 950]);
        assert_eq!(pid.alarm, 0, "a change equal to the limit is allowed");
        assert_eq!(plc.respond(&mut pid, &[899, 899]), [101, 101]);
        assert_eq!(pid.alarm, bit);
        pid.alarm = 0;
        plc.respond(&mut pid, &[899]);
        assert_eq!(pid.alarm, 0);
    }
}

/// With a TI of 0.1 s and a deviation of 100, each sample adds the milliseconds that it used.
fn sampling_times(ts: i16, scan_ms: u64, scans: usize) -> Vec<i16> {
    let mut pid = proportional_loop();
    (pid.ts, pid.ti, pid.sv) = (ts, 1, 100);
    let mvs = Plc::new(scan_ms).respond(&mut pid, &vec![0; scans]);
    let before = [100].into_iter().chain(mvs.clone());
    mvs.into_iter().zip(before).map(|(now, before)| now - before).collect()
}

#[test]
fn a_measured_57_ms_counts_as_50_and_64_ms_as_60() {
    assert_eq!(sampling_times(5, 19, 7), [50, 0, 0, 50, 0, 0, 50]);
    assert_eq!(sampling_times(5, 16, 9), [50, 0, 0, 0, 60, 0, 0, 0, 60]);
}

#[test]
fn a_ts_below_the_scan_time_samples_every_scan() {
    assert_eq!(sampling_times(1, 125, 3), [10, 120, 120]);
}

#[test]
fn limits_the_wrong_way_round_are_refused() {
    let mut pid = PidLoop::default();
    (pid.mvll, pid.mvhl) = (900, 900);
    assert!(pid.check().is_ok());
    pid.mvhl = 899;
    assert_eq!(pid.check().unwrap_err().name, "MVHL");
}

#[test]
fn the_explanation_keeps_the_numbers_that_the_sample_used() {
    let (mut plc, mut pid) = (Plc::new(1000), proportional_loop());
    (pid.kp, pid.ti, pid.td, pid.mvhl, pid.sv) = (200, 100, 300, 300, 600);
    plc.respond(&mut pid, &[500, 480]);
    pid.kp = 900;
    let text = &pid.explain(&plc.cx)[0];
    assert_eq!(text.shares, Some([40.0, 24.0, 120.0]));
    assert_eq!([pid.p_term, pid.i_term, pid.d_term], [40.0, 24.0, 120.0]);
    let change = text.lines.iter().find(|line| line.symbol == "ΔMV").unwrap();
    assert_eq!(change.numbers, "2 × ((120 − 100) + 1 / 10 × 120 + 60)");
    assert_eq!(text.notes, ["MVHL holds MV at 300."]);
}
