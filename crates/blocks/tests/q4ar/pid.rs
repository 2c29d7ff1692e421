//! S.PID, and with it the steps that the whole PID family shares.

use loopwright_blocks::Block;
use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::{Pid, SPID, mode};

use crate::rig::{AUTOMATIC_MODES, Rig, near};

/// At rest at 50 %, with gain 2 and CT / I = 0.1.
fn settled() -> Rig<Pid> {
    let mut pid = Rig::<Pid>::on(&SPID);
    let tag = pid.tag();
    (tag.sv, tag.p, tag.i) = (50.0, 2.0, 5.0);
    pid.e1 = 50.0;
    pid.scan();
    pid.scan();
    pid
}

#[test]
fn the_action_gives_the_deviation_its_sign() {
    for (pn, dv) in [(0, 10.0), (1, -10.0)] {
        let mut pid = settled();
        near(pid.after(|pid| (pid.pn, pid.e1) = (pn, 40.0)).bw, 2.2 * dv);
        assert_eq!(pid.tag().dv, dv);
        near(pid.scan().bw, 0.2 * dv);
    }
}

#[test]
fn sv_is_in_engineering_units() {
    let mut pid = settled();
    (pid.tag().rl, pid.tag().rh, pid.tag().sv) = (100.0, 500.0, 340.0);
    pid.scan();
    assert_eq!(pid.tag().dv, 10.0);
}

#[test]
fn the_gap_gain_applies_up_to_gw_and_fades_beyond() {
    for (dv, k) in [(2.0, 0.25), (4.0, 0.25), (-4.0, 0.25), (6.0, 0.5), (-12.0, 0.75)] {
        let mut pid = settled();
        (pid.tag().gw, pid.tag().gg) = (4.0, 0.25);
        near(pid.after(|pid| pid.e1 = 50.0 - dv).bw, k * 2.2 * dv);
    }
}

#[test]
fn the_derivative_is_incomplete_and_sees_only_pv() {
    for (pn, sign) in [(0, -1.0), (1, 1.0)] {
        let mut pid = settled();
        (pid.tag().d, pid.tag().sv, pid.pn) = (4.0, 70.0, pn);
        assert_eq!(pid.scan().d_term, 0.0);
        // MTD × D / (MTD × CT + D) is 4, and CT / D is 1 / 8.
        pid.e1 = 51.0;
        for b in [4.0, -2.0, -1.0] {
            near(pid.scan().d_term, 2.0 * sign * b);
            near(pid.p_term + pid.i_term + pid.d_term, pid.bw);
        }
    }
}

#[test]
fn three_manual_modes_turn_the_derivative_off_and_keep_its_history() {
    let off = [mode::MAN, mode::LCM, mode::CMV].map(|mode| (mode, 0.0));
    let on = AUTOMATIC_MODES.into_iter().chain([mode::CMB]).map(|mode| (mode, -4.0));
    for (mode, b) in on.chain(off) {
        let mut pid = settled();
        (pid.tag().d, pid.tag().mode) = (4.0, mode);
        pid.after(|pid| pid.e1 = 51.0);
        let tag = pid.tag();
        assert_eq!((tag.bn_1, tag.pvn, tag.pvn_1, tag.pvn_2), (b, 51.0, 50.0, 50.0));
    }
}

#[test]
fn the_integral_stops_only_where_it_would_push_mvp_further_past_a_limit() {
    #[rustfmt::skip]
    let rows = [
        (MHA, 101.0, 10.0, 0.0), (MHA, 101.0, -10.0, -2.0), (MHA, 100.0, 10.0, 2.0),
        (MLA, -1.0, -10.0, 0.0), (MLA, -1.0, 10.0, 2.0), (MLA, 0.0, -10.0, -2.0),
        (0, 101.0, 10.0, 2.0),
    ];
    for (alm, mvp, dv, share) in rows {
        let mut pid = settled();
        (pid.tag().alm, pid.tag().mvp) = (alm, mvp);
        near(pid.after(|pid| pid.e1 = 50.0 - dv).i_term, share);
    }
    let mut pid = settled();
    pid.tag().i = 0.0;
    assert_eq!(pid.after(|pid| pid.e1 = 40.0).bw, 20.0);
}

#[test]
fn it_operates_at_once_and_then_every_rounded_control_time() {
    let rows = [(0.0, "1111111"), (0.7, "1111111"), (0.75, "1010101"), (1.6, "1001001")];
    for (ct, pattern) in rows {
        let mut pid = Rig::<Pid>::on(&SPID);
        pid.tag().ct = ct;
        let scans = (1..=7_u8).map(|e1| pid.after(|pid| pid.e1 = e1.into()).bw);
        assert_eq!(scans.map(|bw| if bw == 0.0 { '0' } else { '1' }).collect::<String>(), pattern);
    }
}

#[test]
fn the_deviation_alarm_has_hysteresis_and_an_inhibit() {
    let mut pid = settled();
    pid.tag().dvl = 10.0;
    #[rustfmt::skip]
    let rows = [
        (10.0, 0, false), (10.5, 0, true), (-10.0, 0, true), (8.5, 0, true), (8.0, 0, false),
        (9.0, 0, false), (-20.0, DVLA, false), (-20.0, ERRI, false), (-20.0, MHA, true),
    ];
    for (dv, inh, is_on) in rows {
        pid.tag().inh = inh;
        assert_eq!(pid.after(|pid| pid.e1 = 50.0 - dv).bb1, is_on, "{dv}");
        assert_eq!(pid.tag().alm == DVLA, is_on);
    }
}

#[test]
fn a_loop_stop_gives_no_change_and_forces_manual() {
    let mut pid = settled();
    pid.tag().dvl = 5.0;
    assert!(pid.after(|pid| pid.e1 = 40.0).bb1);
    pid.tag().alm |= SPA;
    assert_eq!((pid.scan().bw, pid.bb1), (0.0, false));
    assert_eq!((pid.tag().mode, pid.tag().alm), (mode::MAN, SPA));
}

#[test]
fn the_explanation_has_the_scans_numbers_and_the_limit_that_acted() {
    let mut pid = settled();
    pid.after(|pid| pid.e1 = 40.0);
    pid.tag().alm = MHA;
    let text = &pid.explain(&pid.cx)[0];
    let last = text.lines.last().unwrap();
    assert_eq!((last.numbers.as_str(), last.result), ("2 × ((10 − 0) + 1 + 0)", 22.0));
    assert_eq!(text.shares, Some([20.0, 2.0, 0.0]));
    assert_eq!(text.notes, ["MH holds MV at 100 %."]);
}
