//! The integral and the derivative. Their unit of time is the millisecond.

use super::clock::Stopwatch;
use crate::dmc50::runtime::{defined, finite, micros};
use crate::{Block, Context, Fidelity, Time};

fn millis(micros: u64) -> f32 {
    (micros as f64 / 1000.0) as f32
}

/// Integrates its input over time in milliseconds.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/INTEGRAL", category = "Filters and dynamics")]
#[block(fidelity = Fidelity::Reconstructed)]
#[non_exhaustive]
pub struct Integral {
    /// True integrates, false holds
    #[input]
    pub run: bool,
    /// Holds XOUT at X0
    #[input]
    pub r1: bool,
    /// Value to integrate
    #[input]
    pub xin: f32,
    /// Value after a reset
    #[input]
    pub x0: f32,
    /// Sampling time
    #[input]
    pub cycle: Time,
    /// The opposite of R1
    #[output]
    pub q: bool,
    /// Sum of XIN times milliseconds
    #[output]
    pub xout: f32,
    watch: Stopwatch,
}

impl Block for Integral {
    fn step(&mut self, cx: &mut Context) {
        self.q = !self.r1;
        if self.r1 {
            self.xout = self.x0;
        }
        if self.r1 || !self.run {
            self.watch.restart();
        } else if let Some(elapsed) = self.watch.lap(micros(self.cycle), cx) {
            self.xout = defined(finite(self.xout + self.xin * millis(elapsed)), cx);
        }
    }
}

/// The rate of change of its input, per millisecond.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/DERIVATE", category = "Filters and dynamics")]
#[block(fidelity = Fidelity::Reconstructed)]
#[non_exhaustive]
pub struct Derivate {
    /// True differentiates, false holds XOUT at 0
    #[input]
    pub run: bool,
    /// Value
    #[input]
    pub xin: f32,
    /// Sampling time
    #[input]
    pub cycle: Time,
    /// Change of XIN per millisecond
    #[output]
    pub xout: f32,
    sample: f32,
    watch: Stopwatch,
}

impl Block for Derivate {
    fn step(&mut self, cx: &mut Context) {
        if !self.run {
            self.watch.stop();
            self.xout = 0.0;
            return;
        }
        if self.watch.elapsed().is_none() {
            self.sample = self.xin;
        }
        if let Some(elapsed) = self.watch.lap(micros(self.cycle), cx) {
            self.xout = defined(finite((self.xin - self.sample) / millis(elapsed)), cx);
            self.sample = self.xin;
        }
    }
}
