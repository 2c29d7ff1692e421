//! Fits one hypothesis: its weights directly, and its times by Levenberg-Marquardt.

use libm::{atanh, exp, log, sqrt, tanh};
use rmpfit::{MPConfig, MPFitter, MPPar, MPResult};

use super::hypothesis::{Hypothesis, Term};
use super::linear::{Solution, dot, solve};
use super::noise::{Noise, Whitener, inflation};
use super::record::Record;
use super::shape::Shape;

/// The damping that a model can come near to: one that may not ring, and one that may.
const LEAST_DAMPING: [f64; 2] = [0.8, 0.05];
/// How hard a [`Pull`] holds: the surprise that it counts for staying at the start.
const PULL_STRENGTH: f64 = 30.0;

/// A hypothesis with its best weights.
#[derive(Clone, Debug)]
pub(super) struct Estimate {
    pub hypothesis: Hypothesis,
    pub noise: Noise,
    weights: Vec<f64>,
    /// Minus twice the logarithm of the likelihood, less a constant.
    pub cost: f64,
    /// See [`inflation`].
    pub inflation: f64,
    /// See [`Hypothesis::burden`].
    pub burden: f64,
}

/// A property of a model, which a [`Pull`] can hold at a chosen value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Feature {
    /// The gain at this angular frequency.
    Gain(f64),
    /// The delay at this angular frequency.
    Delay(f64),
}

/// Holds a feature at `to`, while the rest of the model is fitted again.
#[derive(Clone, Copy)]
pub(super) struct Pull {
    pub feature: Feature,
    pub from: f64,
    pub to: f64,
}

impl Estimate {
    /// The weight of a term; 0 if the hypothesis lacks it.
    pub fn weight(&self, term: Term) -> f64 {
        let place = self.hypothesis.terms().iter().position(|other| *other == term);
        place.map_or(0.0, |index| self.weights[index])
    }

    /// How fast PV starts to move after a unit step of MV.
    pub fn slope(&self) -> f64 {
        self.weight(Term::Response)
    }

    /// The size of a load, as the change of MV that would do as much.
    pub fn load(&self, index: usize) -> f64 {
        (self.weight(Term::Load(index)) + self.weight(Term::NearLoad(index))) / self.slope()
    }

    pub fn feature(&self, feature: Feature) -> f64 {
        match feature {
            Feature::Gain(omega) => self.slope() * self.hypothesis.shape.gain(omega),
            Feature::Delay(omega) => self.hypothesis.shape.delay(omega),
        }
    }

    /// About how long the model takes to start answering, or a small share of its lag if that is longer.
    pub fn pace(&self, record: &Record) -> f64 {
        let shape = self.hypothesis.shape;
        let lag = shape.rate.recip().min(record.span());
        (shape.theta + shape.second.min(lag) / 2.0).max(lag / 25.0).max(1.0)
    }

    /// The sum of the weighted terms that `counts` accepts, at the times of `record`.
    pub fn part(&self, record: &Record, counts: impl Fn(Term) -> bool) -> Vec<f64> {
        let mut sum = vec![0.0; record.times.len()];
        let curves = self.hypothesis.curves(record).into_iter().zip(&self.weights);
        for ((curve, weight), _) in
            curves.zip(self.hypothesis.terms()).filter(|(_, term)| counts(*term))
        {
            sum.iter_mut().zip(curve).for_each(|(sum, value)| *sum += weight * value);
        }
        sum
    }

    /// PV less all terms.
    pub fn errors(&self, record: &Record) -> Vec<f64> {
        record.pv.iter().zip(self.part(record, |_| true)).map(|(pv, own)| pv - own).collect()
    }

    pub fn rmse(&self, record: &Record) -> f64 {
        let errors = self.errors(record);
        sqrt(dot(&errors, &errors) / errors.len() as f64)
    }

    /// The cost with the burden of proof added, where all evidence is worth `1 / inflation`.
    pub fn score(&self, inflation: f64) -> f64 {
        self.cost / inflation + self.burden
    }
}

/// Fits hypotheses to a record under one noise.
pub(super) struct Fitter<'a> {
    record: &'a Record,
    noise: Noise,
    whitener: Whitener,
    surprises: Vec<f64>,
}

impl<'a> Fitter<'a> {
    pub fn new(record: &'a Record, noise: Noise) -> Self {
        let (whitener, mut surprises) = (Whitener::new(noise, record), record.pv.clone());
        whitener.apply(&mut surprises);
        Self { record, noise, whitener, surprises }
    }

    /// Finds the weights alone.
    pub fn weigh(&self, hypothesis: Hypothesis) -> Estimate {
        self.estimate(hypothesis, None)
    }

    /// Descends to the nearest minimum.
    pub fn descend(&self, start: &Hypothesis, pull: Option<Pull>) -> Estimate {
        let mut unknowns = vec![Unknown::Theta];
        unknowns.extend(start.kind.has_second_order().then_some(Unknown::Second));
        unknowns.extend((!start.kind.is_integrating()).then_some(Unknown::Rate));
        unknowns.extend((0..start.loads.len()).map(Unknown::Load));
        self.vary(unknowns, start, pull)
    }

    /// Fits only what decides the level of PV: the weights and the main lag.
    pub fn level(&self, start: &Hypothesis) -> Estimate {
        match start.kind.is_integrating() {
            true => self.weigh(start.clone()),
            false => self.vary(vec![Unknown::Rate], start, None),
        }
    }

    fn vary(&self, unknowns: Vec<Unknown>, start: &Hypothesis, pull: Option<Pull>) -> Estimate {
        let mut descent = Descent::new(self, unknowns, start, pull);
        let mut values = descent.values();
        let end = match descent.mpfit(&mut values) {
            Ok(_) => descent.hypothesis(&values),
            Err(_) => start.clone(),
        };
        self.estimate(end, pull)
    }

    fn estimate(&self, hypothesis: Hypothesis, pull: Option<Pull>) -> Estimate {
        let Solution { weights, residuals } = self.solve(&hypothesis, pull);
        let surprises = &residuals[..self.surprises.len()];
        let (cost, inflation) = (self.whitener.cost(surprises), inflation(surprises));
        let burden = hypothesis.burden(self.record);
        Estimate { hypothesis, noise: self.noise, weights, cost, inflation, burden }
    }

    /// A pull is one more row of the least squares.
    fn solve(&self, hypothesis: &Hypothesis, pull: Option<Pull>) -> Solution {
        let (mut curves, mut target) = (hypothesis.curves(self.record), self.surprises.clone());
        curves.iter_mut().for_each(|curve| self.whitener.apply(curve));
        if let Some(Pull { feature, from, to }) = pull {
            let (by_slope, fixed) = match feature {
                Feature::Gain(omega) => (hypothesis.shape.gain(omega), 0.0),
                Feature::Delay(omega) => (0.0, hypothesis.shape.delay(omega)),
            };
            let strength = PULL_STRENGTH / (to - from);
            for (curve, term) in curves.iter_mut().zip(hypothesis.terms()) {
                curve.push(if term == Term::Response { strength * by_slope } else { 0.0 });
            }
            target.push(strength * (to - fixed));
        }
        solve(curves, target)
    }
}

/// Fits the hypothesis and the noise in turns, until neither gains much.
pub(super) fn settle(start: &Hypothesis, noise: Noise, record: &Record) -> Estimate {
    let mut best = Fitter::new(record, noise).descend(start, None);
    for _ in 0..5 {
        let noise = best.noise.refined(&best.errors(record), record);
        if noise == best.noise {
            break;
        }
        let next = Fitter::new(record, noise).descend(&best.hypothesis, None);
        let gain = best.cost - next.cost;
        best = next;
        if gain < 3.0 {
            break;
        }
    }
    best
}

/// A number that the descent may change.
#[derive(Clone, Copy, PartialEq)]
enum Unknown {
    Theta,
    /// Stretched near the limit that the damping sets, so that the descent cannot pass it.
    Second,
    /// As a logarithm, shifted so that it is about linear for lags longer than the record.
    Rate,
    Load(usize),
}

struct Descent<'a> {
    fitter: &'a Fitter<'a>,
    start: &'a Hypothesis,
    pull: Option<Pull>,
    unknowns: Vec<Unknown>,
    bounds: Vec<MPPar>,
    config: MPConfig,
}

impl<'a> Descent<'a> {
    fn new(
        fitter: &'a Fitter,
        unknowns: Vec<Unknown>,
        start: &'a Hypothesis,
        pull: Option<Pull>,
    ) -> Self {
        let span = fitter.record.span();
        let bound = |unknown: &Unknown| {
            let (limit_low, limit_up) = match unknown {
                Unknown::Theta => (0.0, 0.8 * fitter.record.watched()),
                Unknown::Second => (0.0, 2.0 * span),
                Unknown::Rate => (log(1.01), log(1.0 + 20.0 * span)),
                Unknown::Load(_) => (0.0, span),
            };
            MPPar {
                limited_low: true,
                limited_up: true,
                limit_low,
                limit_up,
                step: 1e-5,
                ..MPPar::new()
            }
        };
        let config = MPConfig { ftol: 2e-5, xtol: 1e-7, max_iter: 25, ..MPConfig::new() };
        Self { fitter, start, pull, bounds: unknowns.iter().map(bound).collect(), unknowns, config }
    }

    fn values(&self) -> Vec<f64> {
        let Shape { rate, second, theta } = self.start.shape;
        let value = |(unknown, bound): (&Unknown, &MPPar)| {
            let value = match *unknown {
                Unknown::Theta => theta,
                Unknown::Second => {
                    let most = most_second(self.start);
                    most * atanh((second / most).min(0.97))
                }
                Unknown::Rate => log(1.0 + rate * self.fitter.record.span()),
                Unknown::Load(index) => self.start.loads[index],
            };
            value.max(bound.limit_low).min(bound.limit_up)
        };
        self.unknowns.iter().zip(&self.bounds).map(value).collect()
    }

    fn hypothesis(&self, values: &[f64]) -> Hypothesis {
        let mut hypothesis = self.start.clone();
        let Hypothesis { shape, loads, .. } = &mut hypothesis;
        for (unknown, &value) in self.unknowns.iter().zip(values) {
            match *unknown {
                Unknown::Theta => shape.theta = value,
                Unknown::Second => shape.second = value,
                Unknown::Rate => shape.rate = (exp(value) - 1.0) / self.fitter.record.span(),
                Unknown::Load(index) => loads[index] = value,
            }
        }
        if self.unknowns.contains(&Unknown::Second) {
            let most = most_second(&hypothesis);
            hypothesis.shape.second = most * tanh(hypothesis.shape.second / most);
        }
        hypothesis
    }
}

fn most_second(hypothesis: &Hypothesis) -> f64 {
    let damping = LEAST_DAMPING[usize::from(hypothesis.rings)];
    (0.25 / (damping * damping * hypothesis.shape.rate)).min(1e12)
}

impl MPFitter for Descent<'_> {
    fn eval(&mut self, values: &[f64], residuals: &mut [f64]) -> MPResult<()> {
        let solution = self.fitter.solve(&self.hypothesis(values), self.pull);
        match dot(&solution.residuals, &solution.residuals).is_finite() {
            true => residuals.copy_from_slice(&solution.residuals),
            false => residuals.fill(1e30),
        }
        Ok(())
    }

    fn number_of_points(&self) -> usize {
        self.fitter.surprises.len() + usize::from(self.pull.is_some())
    }

    fn config(&self) -> &MPConfig {
        &self.config
    }

    fn parameters(&self) -> &[MPPar] {
        &self.bounds
    }
}
