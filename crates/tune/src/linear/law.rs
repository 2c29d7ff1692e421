//! The difference equations of the instructions, without their limits and modes.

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Form {
    /// P and I on the error, D on PV.
    Ideal,
    /// I on the error, P and D on PV.
    IntegralOnError,
    /// A PI in series with a lead and a lag. Unless it `kicks`, a step of the set point skips those.
    Series { kicks: bool },
    /// A PI on the sum of the error, whose gain is per second.
    Blend,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Law {
    pub form: Form,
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
pub(super) struct Memory {
    pv: f64,
    differentiated: f64,
    derivative: f64,
    integral: f64,
    sum: f64,
}

impl Law {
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
        matches!(self.form, Form::Series { .. })
    }

    pub fn integrators(&self) -> usize {
        usize::from(self.pid.ti.is_finite()) + usize::from(self.form == Form::Blend)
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
        let [set_point, feedback] = match self.form {
            Form::Ideal => [1.0 + integral, 1.0 + integral + derivative],
            Form::IntegralOnError => [integral, 1.0 + integral + derivative],
            Form::Series { kicks } => {
                [f64::from(kicks), 1.0].map(|share| (1.0 + integral) * (1.0 + share * derivative))
            }
            Form::Blend => [sum * (1.0 + integral); 2],
        };
        let filter = (1.0 - self.smoothing) / (1.0 - self.smoothing * back);
        [self.pid.gain * set_point, self.pid.gain * feedback * filter]
    }

    /// One sample: returns MV.
    pub(super) fn step(&self, memory: &mut Memory, set_point: f64, pv: f64) -> f64 {
        memory.pv = pv + self.smoothing * (memory.pv - pv);
        let error = set_point - memory.pv;
        let differentiated =
            if self.form == (Form::Series { kicks: true }) { error } else { -memory.pv };
        let [kept, weight] = self.derivative_weights();
        memory.derivative =
            kept * memory.derivative + weight * (differentiated - memory.differentiated);
        memory.differentiated = differentiated;
        memory.sum += self.period * error;

        let (proportional, integrated) = match self.form {
            Form::Ideal => (error + memory.derivative, error),
            Form::IntegralOnError => (memory.derivative - memory.pv, error),
            Form::Series { .. } => (error + memory.derivative, error + memory.derivative),
            Form::Blend => (memory.sum, memory.sum),
        };
        memory.integral += self.period / self.pid.ti * integrated;
        self.pid.gain * (proportional + memory.integral)
    }
}
