//! Confidence and doubt follow from what a log shows.

use loopwright_fit::log::StepTest;
use loopwright_fit::{Confidence, Fit, ModelKind, fit};

use crate::{STEPS, lag, measured, noise, recommended, superposed};

fn says(fit: &Fit, words: &str) -> bool {
    fit.reasons.iter().chain(&fit.remarks.warnings).any(|text| text.contains(words))
}

#[test]
fn a_good_test_has_high_confidence_and_asks_for_no_other() {
    let fit = recommended(&measured(&STEPS, lag(2.0, 30.0, 5.0), 0.1));
    assert_eq!((fit.confidence, fit.reasons.len(), fit.next_test), (Confidence::High, 0, None));
}

#[test]
fn noise_alone_has_none_and_asks_for_a_larger_step() {
    let fit = recommended(&measured(&STEPS, |_| 0.0, 1.0));
    assert!(fit.confidence == Confidence::None && says(&fit, "do not support"));
    assert!(fit.next_test.unwrap().contains("change MV by 20,"));
}

#[test]
fn a_test_that_is_cut_short_says_so() {
    let found = fit(&measured(&STEPS[..2], lag(1.0, 900.0, 5.0), 0.01), |_| {}).unwrap();
    assert!(says(found.chosen(Some(ModelKind::Fopdt)), "before PV settles"));
}

#[test]
fn a_process_that_is_quicker_than_the_log_asks_for_a_faster_log() {
    let fit = recommended(&measured(&STEPS, lag(2.0, 0.6, 0.3), 0.05));
    assert!(fit.confidence == Confidence::Low && says(&fit, "within two rows"), "{fit:?}");
    assert!(fit.model.k > 0.0 && fit.next_test.unwrap().contains("every 0."));
}

#[test]
fn a_gain_that_differs_between_the_steps_widens_the_doubt() {
    let (up, down) = (lag(2.0, 30.0, 5.0), lag(4.0, 30.0, 5.0));
    let mut test = measured(&STEPS[..2], up, 0.1);
    test.mv = STEPS.to_vec();
    test.pv.iter_mut().for_each(|point| point[1] -= 6.0 * down(point[0] - 220.0));
    let fit = recommended(&test);
    assert!(fit.confidence == Confidence::Low && says(&fit, "second half"), "{fit:?}");
    let factor = 1.0 + fit.model.k_doubt / 100.0;
    assert!(fit.model.k / factor < 2.1 && fit.model.k * factor > 3.8, "{:?}", fit.model);
}

#[test]
fn the_doubt_and_the_band_hold_the_true_plant() {
    let plant = lag(2.0, 60.0, 3.0);
    let found = fit(&measured(&STEPS, &plant, 1.0), |_| {}).unwrap();
    let model = found.chosen(None).model;
    assert!(model.theta + model.theta_doubt > 3.0 && model.theta_doubt < 12.0, "{model:?}");
    let slope_ratio = (model.k / model.tau) / (2.0 / 60.0);
    assert!(slope_ratio.max(slope_ratio.recip()) < 1.0 + model.k_doubt / 100.0, "{model:?}");
    let [low, high] = &found.band;
    let holds = |(low, high): (&[f64; 2], &[f64; 2])| {
        (low[1] - 0.1..high[1] + 0.1).contains(&superposed(&STEPS, &plant, low[0]))
    };
    assert!(low.iter().zip(high).filter(|&pair| holds(pair)).count() > 360);
}

/// With no move of the set point, MV is only the controller's answer to PV.
#[test]
fn a_loop_that_only_fights_disturbances_is_not_mistaken_for_its_controller() {
    for seed in 0..12 {
        let (mut noise, mut load, mut integral, mut state) = (noise(seed, 1.0), 0.0, 0.0, 0.0);
        let (mut mv, mut pv) = (Vec::<[f64; 2]>::new(), Vec::new());
        for row in 0..600 {
            let reading = state + 0.02 * (seed % 3) as f64 * noise();
            integral -= reading / 30.0;
            mv.push([row as f64, 50.0 + integral - reading]);
            pv.push([row as f64, 100.0 + reading]);
            load += if seed % 2 == 0 { 0.2 * noise() } else { 5.0 * f64::from(row == 150) };
            let arriving = if row < 5 { 0.0 } else { mv[row - 5][1] - 50.0 };
            state += (2.0 * (arriving + load) - state) / 30.0;
        }
        let fit = recommended(&StepTest::new(mv, pv));
        assert!(
            fit.model.k > 0.0 || fit.confidence == Confidence::None,
            "{seed}: {:?} {:?}",
            fit.model,
            fit.reasons
        );
    }
}

#[test]
fn the_next_step_stays_within_a_percentage() {
    let fit = recommended(&measured(&[[0.0, 0.0], [20.0, 80.0]], |_| 0.0, 1.0));
    assert!(fit.next_test.unwrap().contains("change MV by 100,"));
}

#[test]
fn an_mv_that_is_logged_a_row_late_gives_no_wrong_sign() {
    for seed in 0..6 {
        let (mut noise, mut state) = (noise(seed, 1.0), 0.0);
        let row = |row: u32| {
            let mv = noise();
            state += (mv - state) / 4.0;
            ([row.into(), 50.0 + mv], [row.into(), 100.0 - 2.0 * state - mv + 0.02 * noise()])
        };
        let (mv, pv) = (0..600).map(row).unzip();
        let fit = recommended(&StepTest::new(mv, pv));
        assert!(fit.model.k < 0.0 || fit.confidence == Confidence::None, "{seed}: {:?}", fit.model);
    }
}
