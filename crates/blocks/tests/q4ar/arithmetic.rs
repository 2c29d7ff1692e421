//! Correction, arithmetic and comparison.

use loopwright_blocks::Many;
use loopwright_blocks::q4ar::*;

use crate::rig::{Rig, near};

#[test]
fn the_total_counts_flow_above_the_low_cut_in_its_time_unit() {
    for (range, added) in [(1, 3600.0), (2, 60.0), (3, 1.0)] {
        let mut sum = Rig::<Summation>::new();
        assert_eq!(sum.after(|s| (s.range, s.a, s.ilc, s.e1) = (range, 5.0, 9.0, 7200.0)).bw, 5.0);
        assert_eq!(sum.after(|sum| sum.run = true).bw, 5.0 + added);
        assert_eq!(sum.after(|sum| sum.e1 = 9.0).bw, 5.0 + added);
        assert_eq!(sum.after(|sum| sum.run = false).bw, 5.0);
    }
}

#[test]
fn each_correction_applies_only_while_its_bit_is_on() {
    let mut meter = Rig::<TemperaturePressure>::new();
    // 300 K by design against 400 K, and one atmosphere against two.
    (meter.e1, meter.temp, meter.e2, meter.e3) = (40.0, 26.85, 126.85, 10_332.0);
    let rows = [(true, true, 60.0), (false, true, 80.0), (true, false, 30.0), (false, false, 40.0)];
    for (temperature, pressure, bw) in rows {
        near(
            meter.after(|m| (m.uses_temperature, m.uses_pressure) = (temperature, pressure)).bw,
            bw,
        );
    }
}

macro_rules! weighted {
    ($block:ty, $inputs:expr) => {{
        let mut block = Rig::<$block>::new();
        (block.k, block.b) = (Many::from_slice(&[2.0, 3.0, 0.5]), 1.0);
        block.after(|block| block.e = Many::from_slice($inputs)).bw
    }};
}

#[test]
fn every_input_has_a_coefficient_and_no_input_leaves_the_bias() {
    let inputs = &[10.0, 4.0, 6.0];
    assert_eq!(weighted!(Add, inputs), 36.0);
    assert_eq!(weighted!(Subtract, inputs), 6.0);
    assert_eq!(weighted!(Multiply, inputs), 721.0);
    assert_eq!([weighted!(Add, &[]), weighted!(Subtract, &[]), weighted!(Multiply, &[])], [1.0; 3]);
}

#[test]
fn a_zero_denominator_gives_b3_and_no_error() {
    let mut d = Rig::<Divide>::new();
    (d.a, d.k1, d.k2, d.b1, d.b2, d.b3, d.e1) = (2.0, 3.0, 4.0, 5.0, -8.0, 7.0, 9.0);
    assert_eq!(d.after(|d| d.e2 = 6.0).bw, 11.0);
    assert_eq!((d.after(|d| d.e2 = 2.0).bw, d.error()), (7.0, None));
}

#[test]
fn the_square_root_is_zero_for_negative_inputs_and_up_to_the_low_cut() {
    let mut root = Rig::<SquareRoot>::new();
    root.olc = 20.0;
    for (e1, bw) in [(25.0, 50.0), (-1.0, 0.0), (4.0, 0.0), (6.25, 25.0)] {
        assert_eq!(root.after(|root| root.e1 = e1).bw, bw);
    }
}

/// The results for a series of E1, against E2 + K = 10 with a hysteresis of 2.
macro_rules! compared {
    ($block:ty, $series:expr) => {{
        let mut block = Rig::<$block>::new();
        (block.e2, block.k, block.hs) = (7.0, 3.0, 2.0);
        $series.map(|e1| {
            assert_eq!(block.after(|block| block.e1 = e1).bw, e1);
            u8::from(block.bb1)
        })
    }};
}

#[test]
fn comparisons_differ_exactly_on_their_boundaries() {
    let (above, below) = ([9.5, 10.0, 10.5, 8.5, 8.0, 7.5], [10.5, 10.0, 9.5, 11.5, 12.0, 12.5]);
    assert_eq!(compared!(Greater, above), [0, 0, 1, 1, 0, 0]);
    assert_eq!(compared!(GreaterOrEqual, above), [0, 1, 1, 1, 1, 0]);
    assert_eq!(compared!(Less, below), [0, 0, 1, 1, 0, 0]);
    assert_eq!(compared!(LessOrEqual, below), [0, 1, 1, 1, 1, 0]);

    let mut equal = Rig::<Equal>::new();
    (equal.e2, equal.k) = (7.0, 3.0);
    assert_eq!([9.5, 10.0, 10.5].map(|e1| equal.after(|e| e.e1 = e1).bb1), [false, true, false]);
}
