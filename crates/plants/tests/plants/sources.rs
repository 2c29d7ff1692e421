use loopwright_blocks::{Block, Many};
use loopwright_plants::{Constant, Points, Prbs, Ramp, Sine, Square, Step, Switch};

use crate::{assert_near, block, outputs};

fn signal<B: Block, T>(source: B, scan: f64, rows: usize, read: impl Fn(&B) -> T) -> Vec<T> {
    outputs(source, scan, rows, |_, _| {}, read)
}

#[test]
fn constants_and_switches_give_their_setting() {
    assert_eq!(signal(block(|c: &mut Constant| c.value = 4.5), 1.0, 1, |c| c.y), [4.5]);
    assert_eq!(signal(block(|s: &mut Switch| s.on = true), 1.0, 1, |s| s.y), [true]);
}

#[test]
fn a_step_falls_on_its_scan() {
    let step = block(|s: &mut Step| (s.at, s.from, s.to) = (0.3, 2.0, 5.0));
    assert_eq!(signal(step, 0.1, 5, |s| s.y), [2.0, 2.0, 2.0, 5.0, 5.0]);
}

#[test]
fn a_ramp_stops_at_its_end() {
    let ramp = block(|r: &mut Ramp| (r.at, r.time, r.from, r.to) = (1.0, 2.0, 10.0, 4.0));
    assert_eq!(signal(ramp, 1.0, 5, |r| r.y), [10.0, 10.0, 7.0, 4.0, 4.0]);
}

#[test]
fn waves_start_at_their_time() {
    let sine = block(|s: &mut Sine| (s.mean, s.amplitude, s.period, s.at) = (5.0, 2.0, 4.0, 1.0));
    for (y, expected) in signal(sine, 1.0, 6, |s| s.y).into_iter().zip([5, 5, 7, 5, 3, 5]) {
        assert_near(y, expected.into(), 1e-12);
    }
    let square = block(|s: &mut Square| (s.period, s.duty, s.at) = (0.4, 25.0, 0.1));
    assert_eq!(signal(square, 0.1, 6, |s| s.y), [0.0, 1.0, -1.0, -1.0, -1.0, 1.0]);
}

#[test]
fn every_register_length_gives_a_maximal_sequence() {
    for bits in 2..=16 {
        let length = (1 << bits) - 1;
        let source = block(|p: &mut Prbs| (p.bits, p.clock) = (bits as i32, 1.0));
        let sequence = signal(source, 1.0, length + bits - 1, |p| p.y > 0.0);
        let patterns: std::collections::HashSet<_> = sequence.windows(bits).collect();
        assert_eq!(patterns.len(), length, "{bits} bits");
    }
}

fn table(times: &[f64], values: &[f64]) -> Points {
    block(|p: &mut Points| {
        (p.times, p.values) = (Many::from_slice(times), Many::from_slice(values))
    })
}

#[test]
fn points_are_joined_held_or_repeated() {
    let mut points = table(&[1.0, 3.0, 3.0, 5.0, 0.0], &[2.0, 6.0, 10.0, 0.0, 99.0]);
    assert_eq!(points.check(), Ok(()));
    assert_eq!(signal(points.clone(), 1.0, 7, |p| p.y), [2.0, 2.0, 4.0, 10.0, 5.0, 0.0, 0.0]);
    (points.shape, points.repeat) = (1, true);
    assert_eq!(signal(points, 1.0, 9, |p| p.y), [2.0, 2.0, 2.0, 10.0, 10.0, 2.0, 2.0, 2.0, 10.0]);
}

#[test]
fn points_out_of_order_are_refused() {
    let refusal = table(&[0.0, 5.0, 4.0], &[0.0; 3]).check().unwrap_err();
    assert_eq!(refusal.reason, "T3 must not come before T2");
}
