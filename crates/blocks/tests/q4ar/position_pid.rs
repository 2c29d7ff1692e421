//! S.PIDP.

use loopwright_blocks::Block;
use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::{PositionPid, SPIDP, mode};

use crate::rig::{MANUAL_MODES, Rig, near};

fn pid() -> Rig<PositionPid> {
    let mut pid = Rig::<PositionPid>::on(&SPIDP);
    let tag = pid.tag();
    (tag.sv, tag.p, tag.i) = (10.0, 2.0, 5.0);
    pid
}

#[test]
fn the_output_is_the_sum_of_three_terms() {
    for (pn, sv, pv) in [(0, 10.0, 1.0), (1, -10.0, -1.0)] {
        let mut pid = pid();
        (pid.tag().d, pid.tag().sv, pid.pn, pid.nmax) = (4.0, sv, pn, 1000.0);
        near(pid.scan().bw, 20.0 * (10.0 + 1.0));
        near(pid.after(|pid| pid.e1 = pv).bw, 20.0 * (9.0 + 1.9 - 4.0));
        near(pid.scan().bw, 20.0 * (9.0 + 2.8 - 2.0));
    }
}

#[test]
fn each_alarm_has_its_bit_and_bb1_has_them_all() {
    #[rustfmt::skip]
    let rows = [
        ([100.0, 22.0, 22.0, 22.0], 22.0, 0), ([9.0, 100.0, 0.0, 100.0], 22.0, DVLA),
        ([100.0, 21.0, 0.0, 100.0], 21.0, MHA), ([100.0, 100.0, 23.0, 100.0], 23.0, MLA),
        ([100.0, 100.0, 0.0, 5.0], 5.0, DMLA),
    ];
    for (limits, mv, alm) in rows {
        let mut pid = pid();
        let tag = pid.tag();
        [tag.dvl, tag.mh, tag.ml, tag.dml] = limits;
        assert_eq!((pid.scan().bw, pid.tag().alm, pid.bb1), (mv, alm, alm != 0));
        assert_eq!([pid.bb2, pid.bb3, pid.bb4, pid.bb5], [DVLA, MHA, MLA, DMLA].map(|a| a == alm));
    }
}

#[test]
fn the_integral_stops_in_the_direction_of_a_limit_alarm() {
    let rows = [(MHA, 0.0, 0.0), (MHA, 20.0, -1.0), (MLA, 20.0, 0.0), (MLA, 0.0, 1.0)];
    for (alm, e1, integral) in rows {
        let mut pid = pid();
        pid.tag().alm = alm;
        pid.after(|pid| pid.e1 = e1);
        assert_eq!(pid.tag().in_1, integral);
    }
}

#[test]
fn manual_passes_mv_keeps_only_the_deviation_alarm_and_goes_on_integrating() {
    for mode in MANUAL_MODES {
        let mut pid = pid();
        let tag = pid.tag();
        (tag.mode, tag.mv, tag.dvl, tag.alm) = (mode, 70.0, 5.0, MLA | DMLA);
        assert_eq!((pid.scan().bw, pid.bb1, pid.bb2, pid.bb4), (70.0, true, true, false));
        assert_eq!((pid.tag().alm, pid.tag().in_1), (DVLA, 1.0));
    }
}

#[test]
fn the_output_holds_between_control_times_and_in_a_loop_stop() {
    let mut pid = pid();
    (pid.tag().ct, pid.tag().dvl) = (1.0, 5.0);
    assert_eq!([pid.scan().bw, pid.scan().bw, pid.scan().bw], [24.0, 24.0, 28.0]);
    pid.tag().alm |= SPA | MHA;
    assert_eq!((pid.scan().bw, pid.bb1, pid.bb2), (28.0, false, false));
    assert_eq!((pid.tag().mode, pid.tag().alm), (mode::MAN, SPA));
}

#[test]
fn the_rate_limiter_acts_beyond_dml_both_ways_whatever_inh_hides() {
    // T is 22.
    #[rustfmt::skip]
    let rows = [
        (17.0, 0, 22.0, 0), (27.0, 0, 22.0, 0), (16.5, 0, 21.5, DMLA), (27.5, 0, 22.5, DMLA),
        (27.5, DMLA, 22.5, 0), (27.5, ERRI, 22.5, 0),
    ];
    for (from, inh, mv, alm) in rows {
        let mut pid = pid();
        (pid.tag().mv, pid.tag().dml, pid.tag().inh) = (from, 5.0, inh);
        assert_eq!((pid.scan().bw, pid.tag().alm, pid.bb5), (mv, alm, alm != 0));
    }
}

#[test]
fn the_explanation_does_not_blame_a_trkf_that_nothing_reads() {
    let mut pid = pid();
    pid.tag().inh = TRKF;
    assert_eq!(pid.scan().bw, 22.0);
    assert!(pid.explain(&pid.cx)[0].notes.is_empty());
}
