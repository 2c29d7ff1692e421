//! The cascade input and tracking, and S.R, whose set value is a ratio.

use loopwright_blocks::q4ar::alarm::{SPA, TRKF};
use loopwright_blocks::q4ar::mode::*;
use loopwright_blocks::q4ar::*;
use loopwright_blocks::{Block, Link, Source, TableId};

use crate::rig::{AUTOMATIC_MODES, MANUAL_MODES, Rig, near};

macro_rules! cascade_tables {
    ($($name:ident: $block:ident on $loop_type:ident;)*) => {$(
        mod $name {
            use super::*;

            /// SV is at 25 % of its range, and E2 is 60 %.
            fn lower(source: fn(TableId) -> Source) -> (Rig<$block>, TableId) {
                let mut rig = Rig::<$block>::on(&$loop_type);
                let upper = rig.cx.tables.add(&SPID, 0);
                rig.link(&Link::new(&[("E2".into(), source(upper))])).unwrap();
                (rig.tag().rl, rig.tag().rh, rig.tag().sv) = (100.0, 500.0, 200.0);
                (rig.tag().st, rig.tag().stht) = (0.5, 0.5);
                (rig.e2, rig.trk, rig.svptn) = (60.0, 1, 0);
                (rig, upper)
            }

            #[test]
            fn three_modes_take_sv_from_e2_and_the_other_eight_track() {
                for mode in AUTOMATIC_MODES.into_iter().chain(MANUAL_MODES) {
                    let (mut rig, upper) = lower(|upper| Source::Item(upper, "MV"));
                    rig.tag().mode = mode;
                    rig.scan();
                    let is_flagged = rig.other_tag(upper).inh & TRKF != 0;
                    let state = (rig.tag().sv, rig.e2, rig.other_tag(upper).mv, is_flagged);
                    match mode {
                        CAS | CCB | CSV => assert_eq!(state, (340.0, 60.0, 0.0, false)),
                        _ => assert_eq!(state, (200.0, 25.0, 25.0, true)),
                    }
                }
            }

            #[test]
            fn trk_and_svptn_decide_how_far_the_tracking_goes() {
                let rows =
                    [(1, 0, 25.0, true), (1, 2, 25.0, false), (1, 1, 60.0, false), (0, 0, 60.0, false)];
                for (trk, svptn, e2, is_flagged) in rows {
                    let (mut rig, upper) = lower(|upper| Source::Item(upper, "MV"));
                    assert_eq!(rig.after(|rig| (rig.trk, rig.svptn) = (trk, svptn)).e2, e2);
                    let upper = rig.other_tag(upper);
                    assert_eq!([upper.mv == 25.0, upper.inh & TRKF != 0], [e2 == 25.0, is_flagged]);
                }
            }

            #[test]
            fn cascade_mode_keeps_the_tags_sv_while_e2_is_unused() {
                let (mut rig, _) = lower(|_| Source::Device);
                rig.tag().mode = CAS;
                rig.after(|rig| rig.svptn = 3);
                assert_eq!(rig.tag().sv, 200.0);
            }

            #[test]
            fn tracking_into_a_wire_with_no_loop_behind_it_is_pointed_out() {
                let (mut rig, _) = lower(|_| Source::Output(None));
                rig.scan();
                assert!(rig.fault.unwrap().to_string().contains("upper loop"));
            }
        }
    )*};
}

cascade_tables! {
    pid: Pid on SPID;
    position_pid: PositionPid on SPIDP;
    sample_pi: SamplePi on SSPI;
    i_pd: IPd on SIPD;
    blend_pi: BlendPi on SBPI;
    two_position: TwoPosition on SONF2;
    three_position: ThreePosition on SONF3;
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
    for mode in AUTOMATIC_MODES.into_iter().chain(MANUAL_MODES) {
        for (trk, svptn) in [(1, 2), (0, 2), (1, 3)] {
            let mut ratio = ratio();
            (ratio.tag().spr, ratio.tag().mode) = (70.0, mode);
            ratio.after(|ratio| (ratio.trk, ratio.svptn, ratio.e2) = (trk, svptn, 50.0));
            let expected = match (mode, trk, svptn) {
                (CAS | CCB | CSV, _, 2) => (120.0, 50.0),
                (_, 1, 2) => (70.0, 25.0),
                _ => (70.0, 50.0),
            };
            assert_eq!((ratio.tag().spr, ratio.e2), expected);
        }
    }
}

#[test]
fn the_ratio_holds_between_control_times_and_in_a_loop_stop() {
    let mut ratio = ratio();
    (ratio.tag().spr, ratio.tag().ct) = (200.0, 1.0);
    assert_eq!([ratio.scan().bw, ratio.scan().bw, ratio.scan().bw], [14.0, 14.0, 15.0]);
    ratio.tag().alm = SPA;
    assert_eq!((ratio.scan().bw, ratio.scan().bw, ratio.tag().mode), (15.0, 15.0, MAN));
}
