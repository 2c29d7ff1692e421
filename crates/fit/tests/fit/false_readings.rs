//! Readings that are no measurements are left out and listed, and sound ones are kept.

use loopwright_fit::log::StepTest;
use loopwright_fit::{Fault, fit};

use crate::{STEPS, assert_first_order, lag, measured};

const PLANT: [f64; 3] = [2.0, 30.0, 5.0];

fn spoiled(noise: f64, spoil: impl Fn(usize, f64) -> f64) -> StepTest {
    let mut test = measured(&STEPS, lag(2.0, 30.0, 5.0), noise);
    test.pv.iter_mut().enumerate().for_each(|(row, point)| point[1] = spoil(row, point[1]));
    test
}

/// What is left out, once the model is seen to be right.
#[track_caller]
fn left_out(test: &StepTest) -> Vec<(Fault, f64, f64)> {
    let found = fit(test, |_| {}).unwrap();
    assert_first_order(found.chosen(None), PLANT, 0.05);
    found.left_out.iter().map(|stretch| (stretch.fault, stretch.from, stretch.to)).collect()
}

#[test]
fn spikes_also_in_the_first_and_the_last_row() {
    let test = spoiled(
        0.1,
        |row, pv| if [0, 150, 399].contains(&row) { pv - 40.0 - row as f64 } else { pv },
    );
    assert_eq!(left_out(&test), [0.0, 150.0, 399.0].map(|time| (Fault::Spike, time, time)));
    assert!(fit(&test, |_| {}).unwrap().remarks.warnings[0].contains("at 150 s"));
}

#[test]
fn an_error_value_that_lasts() {
    let test = spoiled(0.1, |row, pv| if (90..120).contains(&row) { 32767.0 } else { pv });
    assert_eq!(left_out(&test), [(Fault::ErrorValue, 90.0, 119.0)]);
}

#[test]
fn a_frozen_stretch_with_noise_or_without() {
    for noise in [0.0, 0.1] {
        let frozen = spoiled(noise, |_, pv| pv).pv[40][1];
        let test = spoiled(noise, |row, pv| if (40..100).contains(&row) { frozen } else { pv });
        assert_eq!(left_out(&test), [(Fault::Frozen, 40.0, 99.0)]);
    }
}

#[test]
fn a_clipped_stretch_with_noise_or_without() {
    for noise in [0.0, 0.05] {
        // PV passes 114.9 at 25 + 30 ln (20 / 5.1) = 66.0 s, and at 225 + 30 ln (12 / 6.9) = 241.6 s.
        let stretches = left_out(&spoiled(noise, |_, pv| pv.min(114.9)));
        let [(Fault::Clipped, from, to)] = stretches[..] else { panic!("{stretches:?}") };
        assert!((from - 66.0).abs() <= 1.0 && (to - 241.6).abs() <= 1.0, "{stretches:?}");
    }
}

#[test]
fn a_coarse_pv_and_a_clean_one_are_sound() {
    assert_eq!(left_out(&spoiled(0.02, |_, pv| (2.0 * pv).round() / 2.0)), []);
    assert_eq!(left_out(&spoiled(0.0, |_, pv| (100.0 * pv).round() / 100.0)), []);
    assert_eq!(left_out(&spoiled(0.0, |_, pv| pv)), []);
}

#[test]
fn a_motor_at_rest_reads_exactly_zero() {
    let test = spoiled(0.1, |row, pv| if row <= 25 { 0.0 } else { pv - 100.0 });
    assert_eq!(left_out(&test), []);
}
