//! S.OUT1, S.OUT2 and S.MOUT.

use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::{
    ManualOutput, PositionOutput, SMOUT, SPID, SR, VelocityOutput, mode,
};

use crate::rig::{AUTOMATIC_MODES, MANUAL_MODES, Rig, near};

/// MV 50, which may move by 10 within 45..55 or 30..70.
fn out2(margin: f32) -> Rig<PositionOutput> {
    let mut out = Rig::<PositionOutput>::on(&SR);
    let tag = out.tag();
    (tag.mv, tag.dml, tag.ml, tag.mh) = (50.0, 10.0, 50.0 - margin, 50.0 + margin);
    (out.nmin, out.nmax) = (800.0, 4000.0);
    out
}

#[test]
fn the_rate_limiter_comes_first_and_then_the_range_limiter() {
    #[rustfmt::skip]
    let rows = [
        (20.0, 60.0, 60.0, 0), (20.0, 60.5, 60.0, DMLA), (20.0, 40.0, 40.0, 0),
        (20.0, 39.5, 40.0, DMLA), (20.0, 90.0, 60.0, DMLA),
        (5.0, 55.0, 55.0, 0), (5.0, 55.5, 55.0, MHA), (5.0, 45.0, 45.0, 0), (5.0, 44.5, 45.0, MLA),
        (5.0, 90.0, 55.0, MHA | DMLA),
    ];
    for (margin, e1, mv, alm) in rows {
        let mut out = out2(margin);
        assert_eq!(out.after(|out| out.e1 = e1).bw, 800.0 + 32.0 * mv);
        assert_eq!((out.tag().mv, out.tag().alm), (mv, alm), "{e1}");
        let bits = [MHA | MLA | DMLA, MHA, MLA, DMLA].map(|bits| alm & bits != 0);
        assert_eq!([out.bb1, out.bb2, out.bb3, out.bb4], bits);
    }
}

#[test]
fn an_inhibit_hides_the_alarm_and_leaves_the_limit() {
    let rows = [(90.0, MHA, DMLA), (90.0, DMLA, MHA), (0.0, MLA, DMLA), (90.0, ERRI, 0)];
    for (e1, inh, alm) in rows {
        let mut out = out2(5.0);
        out.tag().inh = inh;
        assert_eq!(out.after(|out| out.e1 = e1).bb1, alm != 0);
        assert_eq!((out.tag().alm, out.tag().mv), (alm, e1.clamp(45.0, 55.0)));
    }
}

#[test]
fn four_modes_pass_the_operators_mv_and_seven_follow_the_input() {
    for mode in MANUAL_MODES.into_iter().chain([0]) {
        let mut out = out2(5.0);
        (out.tag().mode, out.tag().mv, out.tag().alm) = (mode, 100.0, MHA | MLA | DMLA | PHA);
        assert_eq!((out.scan().bw, out.bb1, out.tag().alm), (4000.0, false, PHA));
    }
    for mode in AUTOMATIC_MODES {
        let mut out = out2(5.0);
        out.tag().mode = mode;
        assert_eq!(out.after(|out| out.e1 = 52.0).bw, 2464.0);
    }
}

#[test]
fn a_loop_stop_holds_the_output_and_forces_manual() {
    let mut out = out2(5.0);
    out.after(|out| out.e1 = 90.0);
    out.tag().alm |= SPA;
    out.tag().mv = 0.0;
    assert_eq!((out.scan().bw, out.bb1, out.bb2, out.bb4), (2560.0, false, false, false));
    assert_eq!((out.tag().mode, out.tag().alm), (mode::MAN, SPA));
}

#[test]
fn the_sensor_hold_needs_both_sea_and_sm1501() {
    for (alm, relay, mv) in [(SEA, 1501, 50.0), (SEA, 1500, 52.0), (0, 1501, 52.0)] {
        let mut out = out2(5.0);
        out.tag().alm = alm;
        out.set_relay(relay);
        out.after(|out| out.e1 = 52.0);
        assert_eq!(out.tag().mv, mv);
    }
}

#[test]
fn out1_starts_from_the_manual_mv_and_then_adds_its_input() {
    let mut out = Rig::<VelocityOutput>::on(&SPID);
    (out.tag().mode, out.tag().mv, out.e1) = (mode::MAN, 40.0, 3.0);
    assert_eq!((out.scan().bw, out.tag().inh), (40.0, TRKF));
    out.tag().mode = mode::AUT;
    assert_eq!((out.scan().bw, out.tag().inh), (40.0, 0));
    assert_eq!([out.scan().bw, out.scan().bw], [43.0, 46.0]);
}

#[test]
fn out1_lets_mvp_back_towards_the_limit_unless_i_is_below_one_scan() {
    #[rustfmt::skip]
    let rows = [
        (120.0, 2.0, 115.0), (-20.0, 2.0, -15.0), (120.0, 0.5, 100.0), (120.0, 0.4, 120.0),
        (120.0, 0.0, 120.0), (80.0, 2.0, 80.0),
    ];
    for (e1, i, mvp) in rows {
        let mut out = Rig::<VelocityOutput>::on(&SPID);
        (out.tag().i, out.tag().mv) = (i, 50.0);
        assert_eq!(out.after(|out| out.e1 = e1).bw, e1.clamp(0.0, 100.0));
        near(out.tag().mvp, mvp);
    }
}

#[test]
fn out1_delivers_a_rate_limited_change_over_the_following_scans() {
    let mut out = Rig::<VelocityOutput>::on(&SPID);
    out.tag().dml = 4.0;
    let steps = [10.0, 0.0, 0.0, 0.0].map(|e1| out.after(|out| out.e1 = e1).bw);
    assert_eq!(steps, [4.0, 8.0, 10.0, 10.0]);
}

#[test]
fn the_manual_output_moves_only_in_a_manual_mode_of_a_running_loop() {
    let manual = MANUAL_MODES.map(|mode| (mode, 0, 1000.0));
    let automatic = AUTOMATIC_MODES.map(|mode| (mode, 0, 0.0));
    for (mode, alm, bw) in manual.into_iter().chain(automatic).chain([(mode::AUT, SPA, 0.0)]) {
        let mut out = Rig::<ManualOutput>::on(&SMOUT);
        (out.tag().mode, out.tag().alm, out.tag().mv) = (mode, alm, 25.0);
        assert_eq!(out.after(|out| out.nmax = 4000.0).bw, bw);
        assert_eq!(out.tag().mode, if alm == SPA { mode::MAN } else { mode });
    }
}
