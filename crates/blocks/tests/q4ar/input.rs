//! S.IN and S.PHPL.

use std::time::Duration;

use loopwright_blocks::q4ar::alarm::*;
use loopwright_blocks::q4ar::{AnalogInput, ProcessAlarms, SMONI};

use crate::rig::{Rig, near};

#[test]
fn the_input_is_clamped_scaled_and_filtered() {
    let mut input = Rig::<AnalogInput>::on(&SMONI);
    (input.nmin, input.nmax, input.emin) = (800.0, 4000.0, 20.0);
    input.tag().alpha = 0.25;
    // Scaled: 60, then 100 and 20 at the clamps.
    for (e1, bw) in [(2400.0, 45.0), (5000.0, 86.25), (0.0, 36.5625)] {
        near(input.after(|input| input.e1 = e1).bw, bw);
    }
}

#[test]
fn range_errors_set_and_clear_at_their_own_levels() {
    let mut input = Rig::<AnalogInput>::on(&SMONI);
    #[rustfmt::skip]
    let rows = [
        (109.5, false, false), (110.0, true, false), (100.5, true, false), (100.0, false, false),
        (-9.5, false, false), (-10.0, false, true), (-0.5, false, true), (0.0, false, false),
    ];
    for (e1, high, low) in rows {
        input.after(|input| input.e1 = e1);
        assert_eq!((input.bb1, input.bb2, input.bb3), (high || low, high, low), "{e1}");
        assert_eq!(input.tag().alm == SEA, high || low);
    }
}

#[test]
fn sm1500_holds_the_last_good_value_unless_the_alarm_is_inhibited() {
    for (relay, inh, bw) in [(1500, 0, 40.0), (1501, 0, 0.0), (1500, SEA, 0.0), (1500, ERRI, 0.0)] {
        let mut input = Rig::<AnalogInput>::on(&SMONI);
        (input.tag().alpha, input.tag().inh) = (0.0, inh);
        input.set_relay(relay);
        input.after(|input| input.e1 = 40.0);
        assert_eq!(input.after(|input| input.e1 = -25.0).bw, bw);
        assert_eq!(input.bb1, inh == 0);
    }
}

/// Limits at 10, 20, 80 and 90 % of a range from 100 to 300.
fn monitor() -> Rig<ProcessAlarms> {
    let mut alarms = Rig::<ProcessAlarms>::on(&SMONI);
    let tag = alarms.tag();
    (tag.rl, tag.rh, tag.hs) = (100.0, 300.0, 3.0);
    (tag.ll, tag.pl, tag.ph, tag.hh) = (120.0, 140.0, 260.0, 280.0);
    alarms
}

#[test]
fn level_alarms_set_past_the_limit_and_clear_at_the_hysteresis() {
    let mut alarms = monitor();
    #[rustfmt::skip]
    let rows = [
        (80.0, 0), (80.5, PHA), (90.0, PHA), (90.5, PHA | HHA), (87.5, PHA | HHA), (87.0, PHA),
        (77.5, PHA), (77.0, 0), (20.0, 0), (19.5, PLA), (10.0, PLA), (9.5, PLA | LLA),
        (12.5, PLA | LLA), (13.0, PLA), (22.5, PLA), (23.0, 0),
    ];
    for (e1, alm) in rows {
        alarms.after(|alarms| alarms.e1 = e1);
        assert_eq!((alarms.tag().alm, alarms.tag().pv), (alm, 100.0 + 2.0 * e1), "{e1}");
        let bits = (alarms.bw, alarms.bb1, alarms.bb2, alarms.bb3);
        assert_eq!(bits, (e1, alm != 0, alm & PHA != 0, alm & PLA != 0));
    }
}

#[test]
fn each_level_alarm_has_its_own_inhibit() {
    let rows =
        [(95.0, PHA, HHA), (95.0, HHA, PHA), (5.0, PLA, LLA), (5.0, LLA, PLA), (5.0, ERRI, 0)];
    for (e1, inh, alm) in rows {
        let mut alarms = monitor();
        alarms.tag().inh = inh;
        assert_eq!(alarms.after(|alarms| alarms.e1 = e1).bb1, alm != 0);
        assert_eq!(alarms.tag().alm, alm);
    }
}

#[test]
fn the_rate_check_compares_with_a_reference_renewed_every_ctim() {
    let mut alarms = monitor();
    (alarms.tag().ctim, alarms.tag().dpl) = (1.4, 10.0);
    // Two whole scans fit, so the references are 50, 60 and 50.
    let rows = [(50.0, 0), (59.5, 0), (60.0, DPPA), (50.5, 0), (50.0, DPNA), (50.0, 0)];
    for (e1, alm) in rows {
        alarms.after(|alarms| alarms.e1 = e1);
        assert_eq!(alarms.tag().alm, alm, "{e1}");
        assert_eq!((alarms.bb4, alarms.bb5), (alm == DPPA, alm == DPNA));
    }
    alarms.tag().inh = DPPA;
    assert!(!alarms.after(|alarms| alarms.e1 = 70.0).bb1);
    (alarms.tag().inh, alarms.tag().ctim) = (0, 0.4);
    assert!(!alarms.after(|alarms| alarms.e1 = 30.0).bb1);
}

#[test]
fn a_time_that_a_real_cannot_hold_still_counts_its_whole_scans() {
    let mut alarms = Rig::<ProcessAlarms>::scanning(Duration::from_millis(100)).with_tag(&SMONI);
    (alarms.tag().ctim, alarms.tag().dpl) = (0.7, 7.0);
    let rises = (0..=8_u8).map(|e1| alarms.after(|alarms| alarms.e1 = e1.into()).bb4);
    assert_eq!(rises.map(u8::from).collect::<Vec<_>>(), [0, 0, 0, 0, 0, 0, 0, 1, 0]);
}

#[test]
fn a_stopped_loop_still_measures_but_raises_no_process_alarm() {
    let mut alarms = monitor();
    alarms.tag().alm = SPA | PHA;
    assert!(!alarms.after(|alarms| alarms.e1 = 95.0).bb1);
    assert_eq!((alarms.tag().alm, alarms.tag().pv), (SPA, 290.0));
}
