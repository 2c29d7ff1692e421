//! A random plant of three lags and a dead time, which is richer than any model of the fit.

use std::collections::VecDeque;

use fastrand::Rng;
use num_complex::Complex64;

/// The plant is simulated in this many steps for each row of the log.
const SUBSTEPS: usize = 10;

pub fn uniform(random: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * random.f64()
}

pub fn log_uniform(random: &mut Rng, low: f64, high: f64) -> f64 {
    uniform(random, low.ln(), high.ln()).exp()
}

pub fn normal(random: &mut Rng) -> f64 {
    (0..12).map(|_| random.f64()).sum::<f64>() - 6.0
}

pub fn sign(random: &mut Rng) -> f64 {
    if random.bool() { 1.0 } else { -1.0 }
}

#[derive(Clone, Copy, Debug)]
pub struct Plant {
    pub gain: f64,
    /// Longest first.
    pub lags: [f64; 3],
    pub dead_time: f64,
    /// Whether an integrator of `gain / lags[0]` a second stands in for the first lag.
    pub integrates: bool,
}

impl Plant {
    pub fn random(random: &mut Rng, integrates: bool) -> Self {
        let first = log_uniform(random, 10.0, 600.0);
        let second = first * log_uniform(random, 0.04, 0.6);
        Self {
            gain: sign(random) * log_uniform(random, 0.4, 4.0),
            lags: [first, second, second * uniform(random, 0.1, 0.8)],
            dead_time: first * log_uniform(random, 0.02, 0.6),
            integrates,
        }
    }

    /// The sum of the lags and the dead time.
    pub fn residence_time(&self) -> f64 {
        self.lags.iter().sum::<f64>() + self.dead_time
    }

    /// The dead time by the half rule.
    pub fn apparent_dead_time(&self) -> f64 {
        self.dead_time + self.lags[1] / 2.0 + self.lags[2]
    }

    pub fn response(&self, omega: f64) -> Complex64 {
        let s = Complex64::new(0.0, omega);
        let [first, second, third] = self.lags;
        let lags =
            (f64::from(!self.integrates) + first * s) * (1.0 + second * s) * (1.0 + third * s);
        self.gain * (-self.dead_time * s).exp() / lags
    }
}

/// A plant on the move. Its input and output are measured from rest.
pub struct Running {
    plant: Plant,
    step: f64,
    waiting: VecDeque<f64>,
    states: [f64; 3],
}

impl Running {
    pub fn new(plant: Plant, period: f64) -> Self {
        let step = period / SUBSTEPS as f64;
        let waiting = vec![0.0; (plant.dead_time / step).round() as usize].into();
        Self { plant, step, waiting, states: [0.0; 3] }
    }

    pub fn output(&self) -> f64 {
        self.plant.gain * self.states[2]
    }

    /// Holds the input for one row of the log.
    pub fn hold(&mut self, input: f64) {
        let rises = self.plant.lags.map(|lag| 1.0 - (-self.step / lag).exp());
        for _ in 0..SUBSTEPS {
            self.waiting.push_back(input);
            let (arriving, old) = (self.waiting.pop_front().unwrap_or(input), self.states);
            self.states[0] += match self.plant.integrates {
                true => arriving * self.step / self.plant.lags[0],
                false => rises[0] * (arriving - old[0]),
            };
            for index in 1..3 {
                let mean_input = (old[index - 1] + self.states[index - 1]) / 2.0;
                self.states[index] += rises[index] * (mean_input - old[index]);
            }
        }
    }
}
