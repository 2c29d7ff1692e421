//! Logs that begin at the step, that are long, or that have uneven times.

use loopwright_fit::log::StepTest;
use loopwright_fit::{Confidence, ModelKind, fit};

use crate::{
    STEPS, assert_first_order, assert_near, lag, measured, noise, recommended, superposed,
};

#[test]
fn a_log_that_begins_at_the_step_needs_mv_before_it() {
    let mut test = measured(&[[-1.0, 10.0], [0.0, 40.0]], lag(2.0, 30.0, 5.0), 0.1);
    test.mv = vec![[0.0, 40.0]];
    assert_eq!(fit(&test, |_| {}).unwrap_err().setting(), Some("mv-before"));
    test.mv_before = Some(10.0);
    let fit = recommended(&test);
    assert_first_order(&fit, [2.0, 30.0, 5.0], 0.01);
    assert_eq!(fit.model.u0, 10.0);
    assert_near(fit.model.y0, 100.0, 0.002);
}

#[test]
fn mv_before_the_log_is_found_from_a_later_step() {
    let mut test = measured(&[[-1.0, 25.0], [0.0, 40.0], [200.0, 30.0]], lag(2.0, 30.0, 5.0), 0.1);
    test.mv = vec![[0.0, 40.0], [200.0, 30.0]];
    let fit = recommended(&test);
    assert_first_order(&fit, [2.0, 30.0, 5.0], 0.02);
    assert_near(fit.model.u0, 25.0, 0.02);
}

#[test]
fn an_integrator_with_a_lag() {
    let rise = lag(1.0, 40.0, 6.0);
    let mv = [[0.0, 30.0], [20.0, 40.0], [220.0, 22.0]];
    let model =
        recommended(&measured(&mv, |t| 0.02 * ((t - 6.0).max(0.0) - 40.0 * rise(t)), 0.02)).model;
    assert_eq!(model.kind, ModelKind::Iplag);
    assert_near(model.k, 0.02, 0.01);
    assert_near(model.tau, 40.0, 0.03);
    assert_near(model.theta, 6.0, 0.1);
}

#[test]
fn uneven_times_with_a_gap() {
    let (plant, mut noise) = (lag(2.0, 30.0, 5.0), noise(3, 0.1));
    let times = (0..400).map(f64::from).map(|t| t + 0.4 * (1.7 * t).sin());
    let pv = times
        .filter(|t| !(90.0..170.0).contains(t))
        .map(|t| [t, superposed(&STEPS, &plant, t) + noise()]);
    assert_first_order(
        &recommended(&StepTest::new(STEPS.to_vec(), pv.collect())),
        [2.0, 30.0, 5.0],
        0.02,
    );
}

#[test]
fn one_short_test_in_a_log_of_two_days() {
    let mv = [[0.0, 30.0], [120_000.0, 40.0], [120_200.0, 30.0]];
    let (plant, mut noise) = (lag(2.0, 30.0, 5.0), noise(4, 0.1));
    let pv = (0..172_800).map(f64::from).map(|t| [t, superposed(&mv, &plant, t) + noise()]);
    let found = fit(&StepTest::new(mv.to_vec(), pv.collect()), |_| {}).unwrap();
    assert_first_order(found.chosen(None), [2.0, 30.0, 5.0], 0.02);
    assert_eq!(found.chosen(None).confidence, Confidence::High);
    assert!(found.remarks.notes[0].contains("where MV moves the most"));
}

#[test]
fn progress_rises_to_one() {
    let mut shares = Vec::new();
    fit(&measured(&STEPS, lag(2.0, 30.0, 5.0), 0.1), |share| shares.push(share)).unwrap();
    assert!(shares.len() > 4 && shares.is_sorted() && shares.last() == Some(&1.0), "{shares:?}");
}

/// Whatever the numbers, a fit ends with finite figures or with an error.
#[test]
fn wild_numbers_give_finite_figures() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let rows = random.usize(12..60);
        let mut series = |changes: usize| {
            let [pace, size] = [(); 2].map(|()| 10_f64.powi(random.i32(-12..30)));
            let (mut time, mut value) = (0.0, 0.0);
            let point = |_| {
                time += pace * [0.0, 1.0, 1.0, 1.0, 1e6][random.usize(..5)];
                if random.usize(..changes) == 0 {
                    value = size
                        * [0.0, 1.0, -1.0, 1e9 * random.f64(), random.f64()][random.usize(..5)];
                }
                [time, value]
            };
            (0..rows).map(point).collect::<Vec<_>>()
        };
        let (pv, mut mv) = (series(2), series(6));
        mv.iter_mut().zip(&pv).for_each(|(mv, pv)| mv[0] = pv[0]);
        for fit in fit(&StepTest::new(mv, pv), |_| {}).iter().flat_map(|found| &found.fits) {
            assert!(
                fit.model.plant().1.iter().all(|(_, value)| value.is_finite())
                    && fit.rmse.is_finite(),
                "{:?}",
                fit.model
            );
        }
    }
}
