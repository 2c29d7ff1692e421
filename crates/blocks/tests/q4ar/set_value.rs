//! The cascade input and tracking, and S.R, whose set value is a ratio.

use loopwright_blocks::q4ar::alarm::{SPA, TRKF};
use loopwright_blocks::q4ar::mode::*;
use loopwright_blocks::q4ar::{Pid, Ratio, SPID, SR};
use loopwright_blocks::{Block, Link, Source, TableId};

use crate::rig::{AUTOMATIC_MODES, MANUAL_MODES, Rig, near};

/// SV is at 25 % of its range, and E2 is 60 %.
fn lower(source: fn(TableId) -> Source) -> (Rig<Pid>, TableId) {
    let mut pid = Rig::<Pid>::on(&SPID);
    let upper = pid.cx.tables.add(&SPID, 0);
    pid.link(&Link::new(&[("E2".into(), source(upper))])).unwrap();
    (pid.tag().rl, pid.tag().rh, pid.tag().sv) = (100.0, 500.0, 200.0);
    (pid.e2, pid.trk, pid.svptn) = (60.0, 1, 0);
    (pid, upper)
}

#[test]
fn three_modes_take_sv_from_e2_and_the_other_eight_track() {
    for mode in AUTOMATIC_MODES.into_iter().chain(MANUAL_MODES) {
        let (mut pid, upper) = lower(|upper| Source::Item(upper, "MV"));
        pid.tag().mode = mode;
        pid.scan();
        let is_flagged = pid.other_tag(upper).inh & TRKF != 0;
        let state = (pid.tag().sv, pid.e2, pid.other_tag(upper).mv, is_flagged);
        match mode {
            CAS | CCB | CSV => assert_eq!(state, (340.0, 60.0, 0.0, false)),
            _ => assert_eq!(state, (200.0, 25.0, 25.0, true)),
        }
    }
}

#[test]
fn trk_and_svptn_decide_how_far_the_tracking_goes() {
    let rows = [(1, 0, 25.0, true), (1, 2, 25.0, false), (1, 1, 60.0, false), (0, 0, 60.0, false)];
    for (trk, svptn, e2, reaches_upper) in rows {
        let (mut pid, upper) = lower(|upper| Source::Output(Some(upper)));
        assert_eq!(pid.after(|pid| (pid.trk, pid.svptn) = (trk, svptn)).e2, e2);
        let upper = pid.other_tag(upper);
        assert_eq!((upper.mv == 25.0, upper.inh & TRKF != 0), (reaches_upper, reaches_upper));
    }
}

#[test]
fn cascade_mode_keeps_the_tags_sv_while_e2_is_unused() {
    let (mut pid, _) = lower(|_| Source::Device);
    pid.tag().mode = CAS;
    pid.after(|pid| pid.svptn = 3);
    assert_eq!(pid.tag().sv, 200.0);
}

#[test]
fn tracking_into_a_wire_with_no_loop_behind_it_is_pointed_out() {
    let (mut pid, _) = lower(|_| Source::Output(None));
    pid.scan();
    assert!(pid.fault.unwrap().to_string().contains("upper loop"));
}

fn ratio() -> Rig<Ratio> {
    let mut ratio = Rig::<Ratio>::on(&SR);
    let tag = ratio.tag();
    (tag.rmin, tag.rmax, tag.rn, tag.dr, tag.bias) = (20.0, 220.0, 70.0, 5.0, 3.0);
    ratio.e1 = 40.0;
    ratio
}

#[test]
fn the_ratio_moves_by_at_most_dr_and_scales_the_input() {
    for (spr, rn) in
        [(90.0, 75.0), (75.0, 75.0), (74.0, 74.0), (66.0, 66.0), (65.0, 65.0), (0.0, 65.0)]
    {
        let mut ratio = ratio();
        ratio.tag().spr = spr;
        near(ratio.scan().bw, (rn - 20.0) / 5.0 + 3.0);
        assert_eq!((ratio.tag().rn, ratio.tag().rn_1), (rn, 70.0));
    }
}

#[test]
fn the_set_ratio_is_cascaded_and_tracked_on_the_scale_from_rmin_to_rmax() {
    let mut ratio = ratio();
    ratio.tag().spr = 70.0;
    assert_eq!(ratio.after(|ratio| (ratio.trk, ratio.svptn) = (1, 2)).e2, 25.0);
    ratio.tag().mode = CAS;
    ratio.after(|ratio| ratio.e2 = 50.0);
    assert_eq!(ratio.tag().spr, 120.0);
}

#[test]
fn the_ratio_holds_between_control_times_and_in_a_loop_stop() {
    let mut ratio = ratio();
    (ratio.tag().spr, ratio.tag().ct) = (200.0, 1.0);
    assert_eq!([ratio.scan().bw, ratio.scan().bw, ratio.scan().bw], [14.0, 14.0, 15.0]);
    ratio.tag().alm = SPA;
    assert_eq!((ratio.scan().bw, ratio.scan().bw, ratio.tag().mode), (15.0, 15.0, MAN));
}
