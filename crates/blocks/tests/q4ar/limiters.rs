//! Selectors, limiters and the transfer instructions.

use loopwright_blocks::Many;
use loopwright_blocks::q4ar::*;

use crate::rig::{Rig, near};

#[test]
fn selectors_flag_every_input_that_has_the_selected_value() {
    let inputs = Many::from_slice(&[7.0, -2.0, 7.0, 3.0, -2.0]);
    let mut high = Rig::<HighSelector>::new();
    high.after(|high| high.e = inputs);
    assert_eq!((high.bw, &*high.bb), (7.0, &[true, false, true, false, false][..]));
    let mut low = Rig::<LowSelector>::new();
    low.after(|low| low.e = inputs);
    assert_eq!((low.bw, &*low.bb), (-2.0, &[false, true, false, false, true][..]));
    low.after(|low| low.e = Many::from_slice(&[4.0]));
    assert_eq!((low.bw, &*low.bb), (4.0, &[true][..]));
    assert_eq!(Rig::<Average>::new().after(|mean| mean.e = inputs).bw, 2.6);
}

#[test]
fn the_middle_value_is_the_lower_one_of_an_even_count() {
    let rows: [(&[f32], f32); 4] = [
        (&[2.0, 5.0, 1.0, 4.0, 3.0], 3.0),
        (&[8.0, 2.0, 6.0, 4.0], 4.0),
        (&[5.0, 1.0, 5.0], 5.0),
        (&[9.0], 9.0),
    ];
    for (inputs, bw) in rows {
        let mut middle = Rig::<MiddleSelector>::new();
        assert_eq!(middle.after(|middle| middle.e = Many::from_slice(inputs)).bw, bw);
        assert!(inputs.iter().zip(middle.bb.iter()).all(|(&e, &bb)| bb == (e == bw)));
    }
}

#[test]
fn the_limiters_hysteresis_holds_the_alarm_and_not_the_value() {
    let mut limiter = Rig::<Limiter>::new();
    (limiter.hs1, limiter.hs2) = (5.0, 3.0);
    #[rustfmt::skip]
    let rows = [
        (99.0, 99.0, false, false), (100.0, 100.0, true, false), (120.0, 100.0, true, false),
        (95.0, 95.0, true, false), (94.5, 94.5, false, false), (1.0, 1.0, false, false),
        (0.0, 0.0, false, true), (-9.0, 0.0, false, true), (3.0, 3.0, false, true),
        (3.5, 3.5, false, false),
    ];
    for (e1, bw, high, low) in rows {
        limiter.after(|limiter| limiter.e1 = e1);
        assert_eq!((limiter.bw, limiter.bb1, limiter.bb2), (bw, high, low), "{e1}");
    }
}

/// With 5 allowed up and 10 down in a scan, and a hysteresis of 2 and 4: the change asked for, the
/// change made by S.VLMT1 and by S.VLMT2, and the alarms.
const RATES: [(f32, f32, f32, (bool, bool)); 10] = [
    (4.0, 4.0, 0.0, (false, false)),
    (5.0, 5.0, 0.0, (true, false)),
    (30.0, 5.0, 0.0, (true, false)),
    (3.0, 3.0, 0.0, (true, false)),
    (2.5, 2.5, 2.5, (false, false)),
    (-9.0, -9.0, 0.0, (false, false)),
    (-10.0, -10.0, 0.0, (false, true)),
    (-30.0, -10.0, 0.0, (false, true)),
    (-6.0, -6.0, 0.0, (false, true)),
    (-5.5, -5.5, -5.5, (false, false)),
];

#[test]
fn one_rate_limiter_ramps_where_the_other_holds() {
    let (mut ramp, mut hold) = (Rig::<RateLimiter>::new(), Rig::<JumpLimiter>::new());
    (ramp.v1, ramp.v2, ramp.hs1, ramp.hs2) = (10.0, 20.0, 2.0, 4.0);
    (hold.v1, hold.v2, hold.hs1, hold.hs2) = (10.0, 20.0, 2.0, 4.0);
    for (asked, ramped, held, alarms) in RATES {
        ramp.after(|ramp| (ramp.bw, ramp.e1) = (50.0, 50.0 + asked));
        assert_eq!((ramp.bw - 50.0, (ramp.bb1, ramp.bb2)), (ramped, alarms), "{asked}");
        hold.after(|hold| (hold.bw, hold.e1) = (50.0, 50.0 + asked));
        assert_eq!((hold.bw - 50.0, (hold.bb1, hold.bb2)), (held, alarms), "{asked}");
    }
}

#[test]
fn the_dead_band_includes_its_edges() {
    let mut band = Rig::<DeadBand>::new();
    (band.d2, band.d1) = (2.0, 8.0);
    for (e1, bw) in [(1.5, 1.5), (2.0, 5.0), (8.0, 5.0), (8.5, 8.5)] {
        assert_eq!((band.after(|band| band.e1 = e1).bw, band.bb1), (bw, bw == 5.0));
    }
}

fn transfer(t: f32, a: f32, manual: f32) -> Rig<Bumpless> {
    let mut bump = Rig::<Bumpless>::new();
    assert_eq!(bump.after(|b| (b.t, b.a, b.e1, b.e2) = (t, a, 10.0, manual)).bw, manual);
    bump.automatic = true;
    bump
}

#[test]
fn a_transfer_ramps_to_the_lag_zone_and_lags_within_it() {
    let mut bump = transfer(4.5, 14.0, 28.0);
    for bw in [26.0, 24.0, 22.6, 21.34] {
        near(bump.scan().bw, bw);
    }
    let arrives = (0..200).map(|_| bump.scan().bw).position(|bw| bw == 10.0);
    // 11.34 × 0.9 ^ 111 is the first value below 0.0001.
    assert_eq!(arrives, Some(110));
}

#[test]
fn without_a_lag_zone_the_last_step_is_skipped_and_with_no_time_all_are() {
    let mut bump = transfer(2.0, 0.0, -6.0);
    assert_eq!([(); 4].map(|()| bump.scan().bw), [-2.0, 2.0, 10.0, 10.0]);
    assert_eq!(bump.after(|bump| bump.e1 = 30.0).bw, 30.0);
    assert_eq!(transfer(0.0, 1.0, 50.0).scan().bw, 10.0);
}

#[test]
fn the_analog_memory_moves_while_exactly_one_button_is_pressed() {
    let mut memory = Rig::<AnalogMemory>::new();
    (memory.d2, memory.d1) = (8.0, 13.0);
    assert_eq!(memory.after(|m| (m.e1, m.e2, m.e3, m.raise) = (-4.0, 6.0, 10.0, true)).bw, 10.0);
    memory.automatic = true;
    #[rustfmt::skip]
    let rows = [
        (true, false, 12.0), (true, true, 12.0), (false, false, 12.0), (true, false, 13.0),
        (false, true, 10.0), (false, true, 8.0),
    ];
    for (raise, lower, bw) in rows {
        assert_eq!(memory.after(|m| (m.raise, m.lower) = (raise, lower)).bw, bw);
    }
}
