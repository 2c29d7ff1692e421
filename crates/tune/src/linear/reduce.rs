//! Skogestad's half rule: any process as one or two lags and a dead time, for the tuning rules.

use super::{Complex, Form, Law, Process, Stage};

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Reduced {
    /// Per second if the process is integrating.
    pub gain: f64,
    pub integrators: i32,
    /// Longest first.
    lags: Vec<f64>,
    dead_time: f64,
    period: f64,
    /// Whether an oscillation, a lead or an inner loop had to be put in other terms.
    pub is_rough: bool,
}

/// gain e^(-dead_time s) / ((lag s + 1)(second_lag s + 1)). An infinite lag stands for gain / s.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Simple {
    pub gain: f64,
    pub lag: f64,
    pub second_lag: f64,
    pub dead_time: f64,
}

impl Reduced {
    /// The process as the P, I and D terms of `law` see it.
    pub fn new(process: &Process, law: &Law) -> Self {
        let mut reduced = Self {
            gain: process.gain,
            integrators: process.integrators() + i32::from(law.form == Form::Blend),
            lags: vec![law.filter_lag()],
            dead_time: process.dead_time(),
            period: law.period,
            is_rough: false,
        };
        let mut leads = Vec::new();
        for stage in &process.stages {
            match stage {
                Stage::Plant(plant) => {
                    reduced.gain *= plant.gain;
                    plant.lags.iter().for_each(|&lag| reduced.add_lag(lag));
                    leads.extend(plant.leads.iter().map(|lead| lead.re));
                }
                Stage::Filter(lag) => reduced.lags.push(*lag),
                Stage::Delay(_) => {}
                Stage::Inner(law, inner) => leads.extend(reduced.add_inner(law, inner)),
            }
        }
        reduced.lags.sort_by(|a, b| b.total_cmp(a));
        leads.sort_by(|a, b| b.total_cmp(a));
        leads.into_iter().filter(|&lead| lead != 0.0).for_each(|lead| reduced.cancel(lead));
        reduced.lags.sort_by(|a, b| b.total_cmp(a));
        reduced
    }

    /// What an oscillation lacks in damping counts as dead time.
    fn add_lag(&mut self, lag: Complex) {
        self.lags.push(lag.re);
        self.dead_time += lag.norm() - lag.re;
        self.is_rough |= lag.im != 0.0;
    }

    /// A closed loop undoes the lags of its process, which are returned as leads, and adds its own.
    fn add_inner(&mut self, law: &Law, process: &Process) -> Vec<f64> {
        let inner = Self::new(process, law);
        let loop_gain = law.pid.gain * inner.gain;
        let (share, mean_delay) = match inner.integrators {
            0 if law.pid.ti.is_finite() => (1.0, law.pid.ti / loop_gain),
            0 => (loop_gain / (1.0 + loop_gain), inner.lags[0] / (1.0 + loop_gain)),
            _ => (1.0, 1.0 / loop_gain),
        };
        let without_kick = if law.form == Form::IntegralOnError { law.pid.ti } else { 0.0 };
        self.gain *= share / inner.gain;
        self.lags.extend([(mean_delay - inner.dead_time).max(law.period), without_kick]);
        self.is_rough = true;
        inner.lags
    }

    /// Sets a lead off against the lag just above it. An inverse response counts as dead time.
    fn cancel(&mut self, lead: f64) {
        self.is_rough = true;
        let above = self.lags.iter().rposition(|&lag| lag >= lead * (1.0 - 1e-9)).unwrap_or(0);
        let (lag, horizon) = (self.lags[above], 5.0 * (self.dead_time + self.period));
        if lead < 0.0 {
            self.dead_time -= lead;
        } else if lead >= lag.min(horizon) {
            self.gain *= if lag > 0.0 { lead / lag } else { 1.0 };
            self.lags[above] = 0.0;
        } else {
            self.gain *= lag.min(horizon) / lag;
            self.lags[above] = lag.min(horizon) - lead;
        }
        self.lags.sort_by(|a, b| b.total_cmp(a));
    }

    /// Keeps one lag or two. Half of the next goes to the last one kept, and the rest to the dead time.
    pub fn simple(&self, second_order: bool) -> Simple {
        let integrator = (self.integrators > 0).then_some(f64::INFINITY);
        let mut lags: Vec<f64> = integrator.into_iter().chain(self.lags.iter().copied()).collect();
        lags.extend([0.0; 3]);
        // A second lag shorter than the dead time is not worth a derivative.
        let kept = if second_order && lags[1] > self.dead_time.max(self.period) { 2 } else { 1 };
        lags[kept] /= 2.0;
        lags[kept - 1] += lags[kept];
        let dead_time = self.dead_time + lags[kept..].iter().sum::<f64>();
        Simple {
            gain: self.gain,
            lag: lags[0].max(self.period / 2.0),
            second_lag: if kept == 2 { lags[1] } else { 0.0 },
            // The rules are robust enough to leave out a sampling delay that is small beside it.
            dead_time: dead_time.max(self.period + dead_time / 2.0),
        }
    }
}
