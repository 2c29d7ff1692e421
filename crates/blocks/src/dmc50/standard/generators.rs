//! Square waves, pulses, sine waves and random numbers.

use core::f64::consts::TAU;

use super::clock::Stopwatch;
use crate::dmc50::runtime::{Outcome, cycle_micros, is_ok, micros, require, require_cycle, warn};
use crate::{Block, Context, Time};

/// A square wave: on for the first half of each period.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/BLINK", category = "Generators")]
#[non_exhaustive]
pub struct Blink {
    /// True runs, false resets
    #[input]
    pub run: bool,
    /// Period of one on and one off
    #[input]
    pub cycle: Time,
    /// The square wave
    #[output]
    pub q: bool,
    watch: Stopwatch,
}

impl Block for Blink {
    fn step(&mut self, cx: &mut Context) {
        let period = micros(self.cycle).max(2 * cycle_micros(cx));
        if self.run {
            self.watch.tick(period, cx);
        } else {
            self.watch.stop();
        }
        self.q = self.watch.elapsed().is_some_and(|phase| 2 * phase < period);
    }
}

/// Gives a pulse of one cycle at a regular interval.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/PLS_GEN", category = "Generators")]
#[non_exhaustive]
pub struct PlsGen {
    /// True runs, false resets
    #[input]
    pub run: bool,
    /// Time between pulses, at least the cycle time
    #[input]
    pub cycle: Time,
    /// False while CYCLE is too short
    #[output]
    pub e_ok: bool,
    /// The pulses
    #[output]
    pub out: bool,
    watch: Stopwatch,
}

/// The rule that PLS_GEN and MAV have for their CYCLE.
pub(super) fn check_interval(interval: Time, cx: &Context) -> Outcome<()> {
    require_cycle(cx)?;
    require(micros(interval) >= cycle_micros(cx), "CYCLE is shorter than the cycle time")
}

impl Block for PlsGen {
    fn step(&mut self, cx: &mut Context) {
        self.e_ok = is_ok(check_interval(self.cycle, cx), cx);
        let runs = self.run && self.e_ok;
        if !runs {
            self.watch.stop();
        }
        self.out = runs && self.watch.tick(micros(self.cycle), cx);
    }
}

/// A square wave, a sawtooth count and a stepped sine wave from one clock.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/SIG_GEN", category = "Generators")]
#[non_exhaustive]
pub struct SigGen {
    /// True runs, false resets
    #[input]
    pub run: bool,
    /// Time between updates
    #[input]
    pub period: Time,
    /// Highest count
    #[input(min = 0)]
    pub maximum: i32,
    /// Inverts at each update
    #[output]
    pub pulse: bool,
    /// Counts the updates from 0 to MAXIMUM, again and again
    #[output]
    pub up: i32,
    /// UP equals MAXIMUM
    #[output]
    pub end: bool,
    /// One sine wave for each round of UP
    #[output(range = -1..=1)]
    pub sine: f32,
    watch: Stopwatch,
}

impl Block for SigGen {
    fn step(&mut self, cx: &mut Context) {
        if self.maximum < 0 {
            warn("MAXIMUM is negative, so the generator stays reset", cx);
        }
        if !self.run || self.maximum < 0 {
            self.watch.stop();
            (self.pulse, self.up, self.end, self.sine) = (false, 0, false, 0.0);
            return;
        }
        if self.watch.tick(micros(self.period), cx) {
            self.pulse = !self.pulse;
            self.up = if self.up < self.maximum { self.up + 1 } else { 0 };
        }
        self.end = self.up == self.maximum;
        self.sine = libm::sin(TAU * f64::from(self.up) / (f64::from(self.maximum) + 1.0)) as f32;
    }
}

/// A new random whole number on every cycle. Each run repeats the same sequence.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/RAND", category = "Generators")]
#[non_exhaustive]
pub struct Rand {
    /// How many different values there are
    #[input(min = 2)]
    pub base: i32,
    /// From 0 to BASE - 1
    #[output]
    pub q: i32,
}

impl Block for Rand {
    fn step(&mut self, cx: &mut Context) {
        self.q = if self.base > 1 { cx.dmc50.random.i32(0..self.base) } else { 0 };
    }
}
