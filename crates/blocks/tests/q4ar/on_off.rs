//! S.ONF2 and S.ONF3.

use loopwright_blocks::q4ar::{SONF2, SONF3, ThreePosition, TwoPosition, alarm, mode};

use crate::rig::{AUTOMATIC_MODES, MANUAL_MODES, Rig};

#[test]
fn two_positions_switch_at_the_hysteresis_in_every_automatic_mode() {
    for (mode, (pn, sign)) in
        AUTOMATIC_MODES.into_iter().zip([(0, -1.0), (1, 1.0)].into_iter().cycle())
    {
        let mut switch = Rig::<TwoPosition>::on(&SONF2);
        (switch.tag().mode, switch.tag().sv, switch.tag().hs0) = (mode, 50.0, 2.0);
        for (dv, mv) in [(1.5, 0.0), (2.0, 100.0), (-1.5, 100.0), (-2.0, 0.0)] {
            switch.after(|switch| (switch.pn, switch.e1) = (pn, 50.0 + sign * dv));
            assert_eq!((switch.bw, switch.tag().mv, switch.bb1), (mv, mv, mv == 100.0));
        }
    }
}

#[test]
fn a_manual_mv_switches_from_50_percent_without_waiting_for_the_control_time() {
    for mode in MANUAL_MODES {
        let mut switch = Rig::<TwoPosition>::on(&SONF2);
        (switch.tag().mode, switch.tag().ct) = (mode, 60.0);
        for (mv, is_on) in [(49.5, false), (50.0, true), (0.0, false)] {
            switch.tag().mv = mv;
            assert_eq!((switch.scan().bw, switch.bb1), (mv, is_on));
        }
    }
}

#[test]
fn the_contact_holds_between_control_times_and_in_a_loop_stop() {
    let mut switch = Rig::<TwoPosition>::on(&SONF2);
    (switch.tag().sv, switch.tag().ct) = (50.0, 1.0);
    let contacts = [0.0, 90.0, 90.0, 0.0, 0.0].map(|e1| switch.after(|switch| switch.e1 = e1).bb1);
    assert_eq!(contacts, [true, true, false, false, true]);
    (switch.tag().alm, switch.tag().mv) = (alarm::SPA, 0.0);
    assert_eq!((switch.scan().bw, switch.bb1, switch.tag().mode), (100.0, true, mode::MAN));
}

#[test]
fn three_positions_have_a_hysteresis_around_each_switching_point() {
    let mut switch = Rig::<ThreePosition>::on(&SONF3);
    (switch.tag().sv, switch.tag().hs0, switch.tag().hs1) = (50.0, 2.0, 10.0);
    #[rustfmt::skip]
    let rows = [
        (0.0, 50.0), (11.5, 50.0), (12.0, 100.0), (8.0, 100.0), (7.5, 50.0), (-11.5, 50.0),
        (-12.0, 0.0), (-8.0, 0.0), (-7.5, 50.0),
    ];
    for (dv, mv) in rows {
        assert_eq!(switch.after(|switch| switch.e1 = 50.0 - dv).bw, mv, "{dv}");
    }
}

#[test]
fn the_two_contacts_change_at_25_and_75_percent() {
    let mut switch = Rig::<ThreePosition>::on(&SONF3);
    switch.tag().mode = mode::MAN;
    let rows =
        [(75.0, true, false), (74.5, false, false), (25.0, false, false), (24.5, false, true)];
    for (mv, upper, lower) in rows {
        switch.tag().mv = mv;
        assert_eq!((switch.scan().bb1, switch.bb2), (upper, lower));
    }
}
