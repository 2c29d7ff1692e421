use loopwright_blocks::Block;
use loopwright_plants::{AdModule, DaModule, Sensor, TimeProportioning, Valve};

use crate::{assert_near, block, outputs};

fn positions(valve: Valve, demands: &[f64]) -> Vec<f64> {
    outputs(valve, 1.0, demands.len(), |v, row| v.u = demands[row], |v| v.pos)
}

#[test]
fn a_valve_follows_its_characteristic() {
    let flows = |curve| {
        let valve = block(|v: &mut Valve| (v.curve, v.r) = (curve, 16.0));
        outputs(valve, 1.0, 3, |v, row| v.u = [-5.0, 25.0, 120.0][row], |v| v.y)
    };
    assert_eq!(flows(0), [0.0, 25.0, 100.0]);
    assert_eq!(flows(1), [0.0, 12.5, 100.0]);
    assert_eq!(flows(2), [0.0, 50.0, 100.0]);
}

#[test]
fn a_valve_travels_at_its_stroke_speed() {
    let valve = block(|v: &mut Valve| v.travel = 10.0);
    assert_eq!(positions(valve, &[20.0, 45.0, 45.0, 45.0, 0.0]), [20.0, 30.0, 40.0, 45.0, 35.0]);
}

#[test]
fn backlash_is_lost_at_each_reversal() {
    let valve = block(|v: &mut Valve| v.backlash = 4.0);
    let demands = [50.0, 60.0, 57.0, 56.0, 55.0, 59.0, 60.0, 0.0];
    assert_eq!(positions(valve, &demands), [50.0, 58.0, 58.0, 58.0, 57.0, 57.0, 58.0, 0.0]);
}

#[test]
fn a_sticking_stem_waits_and_then_jumps() {
    let valve = block(|v: &mut Valve| v.stiction = 3.0);
    let demands = [50.0, 52.0, 53.0, 54.0, 55.0, 51.0, f64::NAN, 50.0];
    assert_eq!(positions(valve, &demands), [50.0, 50.0, 50.0, 54.0, 54.0, 54.0, 54.0, 50.0]);
}

#[test]
fn a_sensor_starts_from_its_first_sample_then_lags_and_drifts() {
    let sensor = block(|s: &mut Sensor| (s.tau, s.bias, s.drift) = (4.0, 0.5, 36.0));
    let feed = |s: &mut Sensor, row| s.x = if row == 0 { 10.0 } else { 20.0 };
    for (row, reading) in outputs(sensor, 2.0, 20, feed, |s| s.y).into_iter().enumerate() {
        let t = 2.0 * row as f64;
        assert_near(reading, 20.5 - 10.0 * (-t / 4.0).exp() + 0.01 * t, 1e-9);
    }
}

#[test]
fn noise_is_normal_white_and_repeatable() {
    let noise = |seed| {
        let sensor = block(|s: &mut Sensor| (s.noise, s.seed) = (2.0, seed));
        outputs(sensor, 0.1, 40_000, |_, _| {}, |s| s.y)
    };
    let mean_product =
        |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>() / 4e4;
    let samples = noise(1);
    assert_eq!(samples, noise(1));
    assert_near(samples.iter().sum::<f64>() / 4e4, 0.0, 0.04);
    assert_near(mean_product(&samples, &samples), 4.0, 0.12);
    assert_near(mean_product(&samples, &samples[1..]), 0.0, 0.08);
    assert_near(mean_product(&samples, &noise(2)), 0.0, 0.08);
    assert_near(samples.iter().filter(|x| x.abs() < 2.0).count() as f64 / 4e4, 0.6827, 0.01);
}

#[test]
fn a_sensor_freezes_breaks_and_recovers() {
    let feed = |s: &mut Sensor, row| (s.x, s.fault) = (row as f64, [0, 0, 1, 1, 2, 0][row]);
    assert_eq!(outputs(Sensor::default(), 1.0, 6, feed, |s| s.y), [0.0, 1.0, 1.0, 1.0, -25.0, 5.0]);
}

#[test]
fn modules_round_to_counts_and_saturate() {
    let input = block(|m: &mut AdModule| (m.low, m.high) = (4.0, 20.0));
    let milliamps = [4.0, 12.003, 12.005, f64::NAN, 0.0, f64::INFINITY];
    let counts = outputs(input, 1.0, 6, |m, row| m.x = milliamps[row], |m| m.n);
    assert_eq!(counts, [0, 1000, 1001, 1001, -50, 2050]);

    let feed = |m: &mut DaModule, row| m.n = [500, i32::MIN, 4000][row];
    assert_eq!(outputs(DaModule::default(), 1.0, 3, feed, |m| m.y), [25.0, -2.5, 102.5]);
    assert!(block(|m: &mut DaModule| m.high = 0.0).check().is_err());
}

#[test]
fn a_relay_is_on_for_the_demanded_share_but_never_briefly() {
    let relay = block(|r: &mut TimeProportioning| (r.period, r.min_pulse) = (1.0, 0.2));
    let feed = |r: &mut TimeProportioning, row| r.u = [30.0, 10.0, 20.0, 90.0][row / 10];
    let marks = outputs(relay, 0.1, 40, feed, |r| if r.on { '#' } else { '.' });
    assert_eq!(String::from_iter(marks), "###.................##........##########");
}
