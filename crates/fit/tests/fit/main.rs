//! Fits recover plants whose response is known in closed form.

mod confidence;
mod false_readings;
mod troubles;

use loopwright_fit::log::{Log, Selection, StepTest};
use loopwright_fit::{Fit, ModelKind, fit};

#[track_caller]
fn assert_near(actual: f64, expected: f64, share: f64) {
    let allowed = share * expected.abs();
    assert!((actual - expected).abs() <= allowed, "{actual} is not within {allowed} of {expected}");
}

fn lag(k: f64, tau: f64, theta: f64) -> impl Fn(f64) -> f64 {
    move |t| k * (1.0 - (-(t - theta).max(0.0) / tau).exp())
}

fn noise(seed: u64, deviation: f64) -> impl FnMut() -> f64 {
    let mut random = fastrand::Rng::with_seed(seed);
    move || deviation * ((0..12).map(|_| random.f64()).sum::<f64>() - 6.0)
}

/// PV as 100 plus one step response for each change of MV so far.
fn superposed(mv: &[[f64; 2]], step_response: &impl Fn(f64) -> f64, t: f64) -> f64 {
    100.0
        + mv.windows(2)
            .map(|pair| (pair[1][1] - pair[0][1]) * step_response(t - pair[1][0]))
            .sum::<f64>()
}

/// 400 measurements, a second apart.
fn measured(mv: &[[f64; 2]], step_response: impl Fn(f64) -> f64, deviation: f64) -> StepTest {
    let mut noise = noise(7, deviation);
    let pv = (0..400).map(f64::from).map(|t| [t, superposed(mv, &step_response, t) + noise()]);
    StepTest::new(mv.to_vec(), pv.collect())
}

fn recommended(test: &StepTest) -> Fit {
    fit(test, |_| {}).unwrap().chosen(None).clone()
}

#[track_caller]
fn assert_first_order(fit: &Fit, [k, tau, theta]: [f64; 3], share: f64) {
    assert_eq!(fit.model.kind, ModelKind::Fopdt, "{:?}", fit.model);
    assert_near(fit.model.k, k, share);
    assert_near(fit.model.tau, tau, share);
    assert_near(fit.model.theta, theta, 2.0 * share);
}

const STEPS: [[f64; 2]; 3] = [[0.0, 30.0], [20.0, 40.0], [220.0, 34.0]];

#[test]
fn the_made_log_gives_its_plant_and_its_noise() {
    let fit = recommended(
        &Log::read(include_bytes!("../logs/made_plain.csv"))
            .unwrap()
            .select(&Selection::default())
            .unwrap(),
    );
    assert_first_order(&fit, [1.6, 85.0, 12.0], 0.01);
    assert_near(fit.rmse, 0.15, 0.1);
    assert_near(fit.model.y0, 140.0, 0.001);
    assert_eq!((fit.model.u0, fit.remarks.warnings.len()), (35.0, 0));
}

#[test]
fn clean_data_give_a_dead_time_between_samples_exactly() {
    let fit = recommended(&measured(&STEPS, lag(-0.7, 25.0, 7.3), 0.0));
    assert_first_order(&fit, [-0.7, 25.0, 7.3], 1e-4);
}

#[test]
fn prbs_with_a_dead_time_of_several_bits() {
    let mut random = fastrand::Rng::with_seed(3);
    let mv: Vec<_> =
        (0..80).map(|bit| [f64::from(5 * bit), if random.bool() { 45.0 } else { 55.0 }]).collect();
    assert_first_order(
        &recommended(&measured(&mv, lag(2.0, 12.0, 31.5), 0.2)),
        [2.0, 12.0, 31.5],
        0.02,
    );
}

#[test]
fn closed_loop_data() {
    let (plant, mut noise) = (lag(1.5, 30.0, 6.0), noise(5, 0.1));
    let (mut mv, mut pv, mut integral) = (vec![[-1.0, 20.0]], Vec::new(), 20.0);
    for t in (0..400).map(f64::from) {
        let measured = superposed(&mv, &plant, t) + noise();
        let error = if (30.0..220.0).contains(&t) { 110.0 } else { 100.0 } - measured;
        integral += 1.2 * error / 30.0;
        mv.push([t, integral + 1.2 * error]);
        pv.push([t, measured]);
    }
    assert_first_order(&recommended(&StepTest::new(mv, pv)), [1.5, 30.0, 6.0], 0.02);
}

#[test]
fn a_process_that_was_not_at_rest() {
    let mv = [[-100.0, 10.0], [-15.0, 30.0], [90.0, 40.0], [250.0, 34.0]];
    let mut test = measured(&mv, lag(1.2, 50.0, 8.0), 0.1);
    test.mv = vec![[0.0, 30.0], mv[2], mv[3]];
    let fit = recommended(&test);
    assert_first_order(&fit, [1.2, 50.0, 8.0], 0.03);
    assert_near(fit.model.y0, 100.0 + 1.2 * 20.0, 0.002);
    assert!(fit.remarks.notes[0].contains("not at rest"));
}

#[test]
fn two_lags() {
    let (long, short) = (lag(1.0, 40.0, 5.0), lag(1.0, 15.0, 5.0));
    let fit =
        recommended(&measured(&STEPS, |t| 2.0 * (40.0 * long(t) - 15.0 * short(t)) / 25.0, 0.03));
    let [long, short] = fit.model.lags().unwrap();
    assert_near(fit.model.k, 2.0, 0.01);
    assert_near(long, 40.0, 0.03);
    assert_near(short, 15.0, 0.05);
    assert_near(fit.model.theta, 5.0, 0.1);
}

#[test]
fn an_oscillating_process() {
    let (zeta, root) = (0.3, 0.91_f64.sqrt());
    let response = |t: f64| {
        let t = (t - 4.0).max(0.0) / 10.0;
        1.0 - (-zeta * t).exp() * ((root * t).cos() + zeta / root * (root * t).sin())
    };
    let model = recommended(&measured(&STEPS, response, 0.1)).model;
    assert_near(model.zeta.unwrap(), 0.3, 0.03);
    assert_near(model.tau, 10.0, 0.02);
    assert_near(model.theta, 4.0, 0.1);
}

#[test]
fn a_tank_that_was_already_filling() {
    let mv = [[-60.0, 27.0], [-50.0, 30.0], [100.0, 40.0], [220.0, 20.0]];
    let mut test = measured(&mv, |t| 0.02 * (t - 9.0).max(0.0), 0.2);
    test.mv = vec![[0.0, 30.0], mv[2], mv[3]];
    let model = recommended(&test).model;
    assert_eq!(model.kind, ModelKind::Ipdt);
    assert_near(model.k, 0.02, 0.01);
    assert_near(model.theta, 9.0, 0.05);
    assert_near(model.u0, 27.0, 0.01);
}

#[test]
fn data_without_a_step_are_refused() {
    let refusal = |test: StepTest| fit(&test, |_| {}).unwrap_err().to_string();
    assert!(refusal(measured(&STEPS[..1], |_| 0.0, 1.0)).contains("MV never moves"));
    assert!(refusal(measured(&STEPS, |_| 0.0, 0.0)).contains("PV never moves"));
    assert!(refusal(measured(&STEPS, |_| f64::NAN, 0.0)).contains("finite"));
    assert!(refusal(StepTest::new(STEPS.to_vec(), Vec::new())).contains("at least 12"));
}
