//! Where S.IPD, S.SPI and S.BPI differ from S.PID.

use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::{BlendPi, IPd, SBPI, SIPD, SSPI, SamplePi, mode};

use crate::rig::{Rig, near};

#[test]
fn i_pd_answers_sv_with_the_integral_alone_and_pv_with_all_three() {
    for (pn, sign) in [(0, 1.0), (1, -1.0)] {
        let mut pid = Rig::<IPd>::on(&SIPD);
        let tag = pid.tag();
        (tag.sv, tag.p, tag.i, tag.d) = (10.0, 2.0, 5.0, 4.0);
        near(pid.after(|pid| pid.pn = pn).bw, sign * 2.0);
        near(pid.after(|pid| pid.e1 = 1.0).bw, sign * 2.0 * (0.9 - 1.0 - 4.0));
        near(pid.scan().bw, sign * 2.0 * (0.9 + 2.0));
    }
}

fn sample_pi(st: f32, stht: f32) -> Rig<SamplePi> {
    let mut pi = Rig::<SamplePi>::on(&SSPI);
    let tag = pi.tag();
    (tag.sv, tag.p, tag.i, tag.st, tag.stht) = (10.0, 2.0, 5.0, st, stht);
    pi
}

#[test]
fn sample_pi_operates_for_st_at_the_start_of_every_stht() {
    let rows = [
        (1.0, 2.0, [22.0, 2.0, 0.0, 0.0, 2.0, 2.0, 0.0]),
        (2.0, 2.0, [22.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0]),
        (9.0, 1.0, [22.0, 2.0, 2.0, 2.0, 2.0, 2.0, 2.0]),
        (0.0, 2.0, [0.0; 7]),
    ];
    for (st, stht, changes) in rows {
        let mut pi = sample_pi(st, stht);
        assert_eq!(changes.map(|_| pi.scan().bw), changes);
    }
}

#[test]
fn sample_pi_does_nothing_at_all_with_a_sample_time_below_one_scan() {
    let mut pi = sample_pi(1.0, 2.0);
    pi.scan();
    pi.tag().stht = 0.4;
    assert_eq!((pi.after(|pi| pi.e1 = 5.0).bw, pi.tag().dv), (22.0, 10.0));
}

#[test]
fn the_hold_time_checks_the_deviation_and_keeps_the_past_value() {
    let mut pi = sample_pi(0.5, 1.0);
    pi.tag().dvl = 15.0;
    assert!(!pi.scan().bb1);
    assert!(pi.after(|pi| pi.e1 = -10.0).bb1);
    near(pi.scan().bw, 2.0 * ((20.0 - 10.0) + 2.0));
}

#[test]
fn the_hold_time_tracks_but_takes_no_new_set_value() {
    let mut pi = sample_pi(0.5, 1.5);
    (pi.svptn, pi.trk, pi.tag().mode) = (2, 1, mode::CAS);
    pi.after(|pi| pi.e2 = 30.0);
    pi.after(|pi| pi.e2 = 60.0);
    pi.tag().mode = mode::AUT;
    assert_eq!((pi.scan().e2, pi.tag().sv), (30.0, 30.0));
}

fn blend_pi() -> Rig<BlendPi> {
    let mut pi = Rig::<BlendPi>::on(&SBPI);
    let tag = pi.tag();
    (tag.sv, tag.p, tag.i, tag.ct) = (10.0, 3.0, 5.0, 1.0);
    pi
}

#[test]
fn blend_pi_acts_on_the_deviation_and_its_total() {
    let mut pi = blend_pi();
    // Kp × ΔT is 1.5 and CT / I is 0.2.
    for (e1, bw, sdv) in [(0.0, 18.0, 10.0), (0.0, 0.0, 10.0), (5.0, 12.0, 15.0)] {
        near(pi.after(|pi| pi.e1 = e1).bw, bw);
        assert_eq!(pi.tag().sdv, sdv);
    }
}

#[test]
fn blend_pi_freezes_its_total_at_a_limit_or_without_an_integral_time() {
    for (alm, i) in [(MHA, 5.0), (MLA, 5.0), (0, 0.0)] {
        let mut pi = blend_pi();
        pi.scan();
        pi.scan();
        (pi.tag().alm, pi.tag().i) = (alm, i);
        near(pi.after(|pi| pi.e1 = 6.0).bw, 1.5 * (4.0 + 2.0));
        assert_eq!(pi.tag().sdv, 10.0);
    }
}
