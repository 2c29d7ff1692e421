//! S.PGS.

use std::time::Duration;

use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::mode::*;
use loopwright_blocks::q4ar::{ProgramSetter, SPGS};

use crate::rig::Rig;

/// 20 % until 1 s, 60 % at 2 s and 40 % at 3 s.
fn setter(mode: u16, program_type: i32) -> Rig<ProgramSetter> {
    let mut setter = Rig::<ProgramSetter>::on(&SPGS);
    let tag = setter.tag();
    (tag.mode, tag.program_type, tag.ptno) = (mode, program_type, 3);
    tag.point_times[..3].copy_from_slice(&[1.0, 2.0, 3.0]);
    tag.point_outputs[..3].copy_from_slice(&[20.0, 60.0, 40.0]);
    setter
}

#[test]
fn the_profile_is_played_and_then_held_returned_or_repeated() {
    #[rustfmt::skip]
    let rows = [
        (AUT, 0, (MAN, 3.0, 40.0)), (CAB, 0, (MAN, 3.0, 40.0)),
        (AUT, 1, (MAN, 0.0, 40.0)), (CAB, 1, (MAN, 0.0, 40.0)),
        (CAS, 0, (CAS, 0.0, 20.0)), (CCB, 1, (CCB, 0.0, 20.0)), (CSV, 0, (CSV, 0.0, 20.0)),
    ];
    for (mode, program_type, end) in rows {
        let mut setter = setter(mode, program_type);
        let profile = [20.0, 20.0, 40.0, 60.0, 50.0, 40.0];
        assert_eq!(profile.map(|_| setter.scan().bw), profile);
        let bw = setter.scan().bw;
        assert_eq!((setter.tag().mode, setter.tag().sv, bw), end);

        setter.tag().mode = mode;
        let restarts = end.1 == 0.0;
        assert_eq!(setter.scan().bw, if restarts { 20.0 } else { 40.0 });
    }
}

#[test]
fn six_modes_pause_the_program_and_pass_mv() {
    for mode in [MAN, CMB, CMV, LCM, LCA, LCC] {
        let mut setter = setter(mode, 0);
        (setter.tag().sv, setter.tag().mv, setter.tag().alm) = (1.0, 105.0, MHA);
        assert_eq!((setter.scan().bw, setter.tag().sv, setter.tag().alm), (105.0, 1.0, 0));
        setter.tag().mode = AUT;
        assert_eq!(setter.scan().bw, 40.0);
    }
}

#[test]
fn limits_act_beyond_mh_and_ml_and_inhibits_mask_only_the_tags_alarms() {
    #[rustfmt::skip]
    let rows = [
        (20.0, 20.0, 0, 20.0, 0), (0.0, 15.0, 0, 15.0, MHA), (25.0, 90.0, 0, 25.0, MLA),
        (0.0, 15.0, MHA, 15.0, 0), (25.0, 90.0, MLA, 25.0, 0), (0.0, 15.0, ERRI, 15.0, 0),
    ];
    for (ml, mh, inh, mv, alm) in rows {
        let mut setter = setter(AUT, 0);
        (setter.tag().ml, setter.tag().mh, setter.tag().inh) = (ml, mh, inh);
        assert_eq!((setter.scan().bw, setter.tag().alm), (mv, alm));
        assert_eq!((setter.bb1, setter.bb2, setter.bb3), (mv != 20.0, mv < 20.0, mv > 20.0));
    }
}

#[test]
fn a_loop_stop_or_an_empty_program_holds_the_output_in_manual() {
    for (alm, ptno) in [(SPA, 3), (0, 0)] {
        let mut setter = setter(AUT, 0);
        setter.tag().mh = 15.0;
        setter.scan();
        (setter.tag().alm, setter.tag().ptno, setter.tag().mv) = (alm | MHA, ptno, 0.0);
        assert_eq!((setter.scan().bw, setter.bb1), (15.0, false));
        assert_eq!((setter.tag().mode, setter.tag().alm, setter.tag().sv), (MAN, alm, 0.5));
    }
}

#[test]
fn two_points_at_one_time_make_a_step() {
    let mut setter = setter(AUT, 0);
    setter.tag().point_times[1] = 1.0;
    assert_eq!([setter.scan().bw, setter.scan().bw, setter.scan().bw], [20.0, 60.0, 55.0]);
}

#[test]
fn a_long_program_keeps_time_at_a_short_scan() {
    let mut setter = Rig::<ProgramSetter>::scanning(Duration::from_millis(1)).with_tag(&SPGS);
    let tag = setter.tag();
    (tag.ptno, tag.point_times[0], tag.sv) = (1, 90_000.0, 80_000.0);
    for _ in 0..2000 {
        setter.scan();
    }
    assert_eq!(setter.tag().sv, 80_002.0);
}
