//! The difference equations of the instructions, without their limits and modes.

use loopwright_blocks::control_loop::{Structure, Terms};
use serde::{Deserialize, Serialize};

use super::{Complex, delayed};

/// Gain, integral time and derivative time, in seconds. An infinite `ti` is no integral action.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pid {
    pub gain: f64,
    pub ti: f64,
    pub td: f64,
}

impl Pid {
    /// The ideal form of constants that are in series form.
    pub fn series_to_ideal(self) -> Self {
        let factor = 1.0 + self.td / self.ti;
        Self { gain: self.gain * factor, ti: self.ti * factor, td: self.td / factor }
    }

    /// Only an integral time of four derivative times or more has a series form.
    pub fn has_series_form(self) -> bool {
        4.0 * self.td <= self.ti * (1.0 + 1e-9)
    }

    /// The series form, or failing that the nearest one: it keeps the gain and the integral action.
    pub fn ideal_to_series(self) -> Self {
        let td = self.td.min(self.ti / 4.0);
        let factor = (1.0 + libm::sqrt((1.0 - 4.0 * td / self.ti).max(0.0))) / 2.0;
        Self { gain: self.gain * factor, ti: self.ti * factor, td: td / factor }
    }
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Terms")]
enum TermsAsData {
    Ideal,
    IntegralOnError,
    Series { kicks: bool },
    Blend,
}

#[derive(Serialize, Deserialize)]
#[serde(remote = "Structure")]
pub(crate) struct StructureAsData {
    #[serde(with = "TermsAsData")]
    terms: Terms,
    period: f64,
    derivative_lag: f64,
    smoothing: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Law {
    pub terms: Terms,
    pub pid: Pid,
    /// Seconds between samples.
    pub period: f64,
    /// The derivative's lag as a share of `td`: 0 for a complete derivative.
    pub derivative_lag: f64,
    /// How much of the filtered PV is kept from one sample to the next.
    pub smoothing: f64,
}

/// What a law remembers between samples.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Memory {
    pv: f64,
    differentiated: f64,
    derivative: f64,
    integral: f64,
    sum: f64,
}

impl Law {
    pub fn new(structure: Structure, pid: Pid) -> Self {
        let Structure { terms, period, derivative_lag, smoothing } = structure;
        Self { terms, pid, period, derivative_lag, smoothing }
    }

    pub fn with(self, pid: Pid) -> Self {
        Self { pid, ..self }
    }

    /// The same law at another sampling period.
    pub fn every(self, period: f64) -> Self {
        Self { period, smoothing: libm::pow(self.smoothing, period / self.period), ..self }
    }

    /// The time constant of the PV filter.
    pub fn filter_lag(&self) -> f64 {
        -self.period / libm::log(self.smoothing)
    }

    pub fn is_series(&self) -> bool {
        matches!(self.terms, Terms::Series { .. })
    }

    pub fn integrators(&self) -> usize {
        usize::from(self.pid.ti.is_finite()) + usize::from(self.terms == Terms::Blend)
    }

    /// `[a, b]` of the derivative dₙ = a dₙ₋₁ + b (xₙ - xₙ₋₁).
    fn derivative_weights(&self) -> [f64; 2] {
        let lag = self.derivative_lag * self.pid.td;
        // In the series form the lag also acts on the proportional path.
        let lead = if self.is_series() { self.pid.td - lag } else { self.pid.td };
        [lag / (self.period + lag), lead / (self.period + lag)]
    }

    /// From the set point to MV, and from PV to minus MV.
    pub(super) fn response(&self, omega: f64) -> [Complex; 2] {
        let back = delayed(omega, self.period);
        let [kept, weight] = self.derivative_weights();
        let derivative = weight * (1.0 - back) / (1.0 - kept * back);
        let sum = self.period / (1.0 - back);
        let integral = sum / self.pid.ti.min(f64::MAX.sqrt());
        let [set_point, feedback] = match self.terms {
            Terms::Ideal => [1.0 + integral, 1.0 + integral + derivative],
            Terms::IntegralOnError => [integral, 1.0 + integral + derivative],
            Terms::Series { kicks } => {
                [f64::from(kicks), 1.0].map(|share| (1.0 + integral) * (1.0 + share * derivative))
            }
            Terms::Blend => [sum * (1.0 + integral); 2],
        };
        let filter = (1.0 - self.smoothing) / (1.0 - self.smoothing * back);
        [self.pid.gain * set_point, self.pid.gain * feedback * filter]
    }

    /// One sample: returns MV.
    pub fn step(&self, memory: &mut Memory, set_point: f64, pv: f64) -> f64 {
        memory.pv = pv + self.smoothing * (memory.pv - pv);
        let error = set_point - memory.pv;
        let differentiated =
            if self.terms == (Terms::Series { kicks: true }) { error } else { -memory.pv };
        let [kept, weight] = self.derivative_weights();
        memory.derivative =
            kept * memory.derivative + weight * (differentiated - memory.differentiated);
        memory.differentiated = differentiated;
        memory.sum += self.period * error;

        let (proportional, integrated) = match self.terms {
            Terms::Ideal => (error + memory.derivative, error),
            Terms::IntegralOnError => (memory.derivative - memory.pv, error),
            Terms::Series { .. } => (error + memory.derivative, error + memory.derivative),
            Terms::Blend => (memory.sum, memory.sum),
        };
        memory.integral += self.period / self.pid.ti * integrated;
        self.pid.gain * (proportional + memory.integral)
    }
}
