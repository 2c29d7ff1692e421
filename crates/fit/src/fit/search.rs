//! Looks through the accounts of a log: its start, a drift, loads, and the kinds of model.

use libm::{log, sqrt};

use super::estimate::{Estimate, Fitter, settle};
use super::guesses::{cheapest, one_more_load, second_order, with_own_noise};
use super::hypothesis::{Hypothesis, Start};
use super::noise::Noise;
use super::plausible::{MISSED_LEVEL, Plausible};
use super::record::Record;
use super::shape::Shape;
use crate::ModelKind;
use crate::figures::geometric;

const MOST_LOADS: usize = 3;
/// An account that is behind the best by this much is not tried with other kinds of model.
const HOPELESS: f64 = 30.0;

/// Every account that was fitted.
pub(super) struct Field<'a> {
    record: &'a Record,
    plausible: Plausible<'a>,
    estimates: Vec<Estimate>,
}

impl<'a> Field<'a> {
    /// `progress` is told the share of the search that is done.
    pub fn search(record: &'a Record, progress: &mut dyn FnMut(f64)) -> Self {
        // With no model yet, the whole movement of PV looks like a disturbance. A search under that
        // noise follows the quick movements of PV, and one under a calm noise follows its level.
        // They go astray on different logs.
        let noise = Noise::of(&record.pv, record);
        let [quick, level] = [noise, noise.calmed(12.0)].map(|noise| Fitter::new(record, noise));
        let at_rest = second_order(Start::AtRest, &level, record);
        let mut field =
            Self { record, plausible: Plausible::new(&at_rest, record), estimates: Vec::new() };
        let starts = [&[Start::AtRest], field.plausible.other_starts()].concat();
        let mut level_fits = Vec::new();
        for (index, &start) in starts.iter().enumerate() {
            let by_level =
                if index == 0 { at_rest.clone() } else { second_order(start, &level, record) };
            let found = [&second_order(start, &quick, record), &by_level]
                .map(|found| with_own_noise(found, record));
            let best = cheapest(found.into_iter());
            field.add(&best.hypothesis, best.noise);
            if matches!(start, Start::AtRest | Start::Cold) {
                level_fits.push(by_level);
            }
            progress(0.5 * (index + 1) as f64 / starts.len() as f64);
        }
        field.try_ringing();
        field.try_drift();
        field.try_loads();
        if field.misses_the_level() {
            field.try_large_loads(cheapest(level_fits.into_iter()), &level);
        }
        progress(0.8);
        let best = field.best(|_| true).hypothesis.clone();
        if best.drifts || !best.loads.is_empty() {
            let noise = field.best(|_| true).noise;
            for start in starts.into_iter().filter(|start| *start != best.start) {
                field.add(&Hypothesis { start, ..best.clone() }, noise);
            }
            field.try_drift();
        }
        field.try_dead_times();
        field.try_other_kinds();
        field
    }

    /// The inflation of the closest fit, by which all accounts are compared.
    pub fn inflation(&self) -> f64 {
        let closest = self.estimates.iter().min_by(|a, b| a.cost.total_cmp(&b.cost));
        closest.map_or(1.0, |estimate| estimate.inflation)
    }

    /// The accounts whose kind passes `wanted`, the best first.
    pub fn ranked(&self, wanted: impl Fn(ModelKind) -> bool) -> Vec<&Estimate> {
        let inflation = self.inflation();
        let mut ranked: Vec<_> =
            self.estimates.iter().filter(|estimate| wanted(estimate.hypothesis.kind)).collect();
        ranked.sort_by(|a, b| a.score(inflation).total_cmp(&b.score(inflation)));
        ranked
    }

    /// After the search there is one of the second order at least.
    pub fn best(&self, wanted: impl Fn(ModelKind) -> bool) -> &Estimate {
        self.ranked(wanted)[0]
    }

    /// The same account under another noise.
    pub fn refitted(&self, estimate: &Estimate, noise: Noise) -> Estimate {
        let refitted = settle(&estimate.hypothesis, noise, self.record);
        if self.plausible.allows(&refitted) { refitted } else { estimate.clone() }
    }

    fn add(&mut self, hypothesis: &Hypothesis, noise: Noise) {
        let mut estimate = settle(hypothesis, noise, self.record);
        // The likelihood hardly minds a large slow disturbance, but a test is seldom run during one.
        let usual = MISSED_LEVEL.max(1.5 * sqrt(estimate.noise.white()));
        estimate.burden += 8.0 * log((estimate.rmse(self.record) / usual).max(1.0));
        if self.plausible.allows(&estimate) {
            self.estimates.push(estimate);
        }
    }

    fn try_ringing(&mut self) {
        let Estimate { hypothesis, noise, .. } = self.best(|_| true).clone();
        let fitter = Fitter::new(self.record, noise);
        let (base, Shape { rate, second, theta }) =
            (Hypothesis { rings: true, ..hypothesis }, hypothesis.shape);
        // One over the natural frequency is of the order of the time in which PV first rises.
        let rise = (rate.recip() + second).min(self.record.span() / 4.0) + theta / 4.0;
        let shapes = geometric(0.4 * rise, 4.0 * rise, 6).flat_map(|tau| {
            [(0.2, 0.3), (0.5, 0.7)].map(|(zeta, kept)| Shape {
                rate: 0.5 / (zeta * tau),
                second: 0.5 * tau / zeta,
                theta: kept * theta,
            })
        });
        let guess = cheapest(shapes.map(|shape| fitter.weigh(base.with_shape(shape))));
        let found = with_own_noise(&fitter.descend(&guess.hypothesis, None), self.record);
        self.add(&found.hypothesis, found.noise);
    }

    /// Adds a drift to the best account, or takes it away.
    fn try_drift(&mut self) {
        let Estimate { hypothesis, noise, .. } = self.best(|_| true).clone();
        self.add(&Hypothesis { drifts: !hypothesis.drifts, ..hypothesis }, noise);
    }

    /// Adds loads to the best account, for as long as each makes it better.
    fn try_loads(&mut self) {
        for count in 0..MOST_LOADS {
            let Estimate { hypothesis, noise, .. } = self.best(|_| true).clone();
            let fitter = Fitter::new(self.record, noise);
            let guess = (hypothesis.loads.len() == count)
                .then(|| one_more_load(&hypothesis, &fitter, self.record));
            let Some(guess) = guess.flatten() else { return };
            self.add(&guess.hypothesis, noise);
        }
    }

    fn misses_the_level(&self) -> bool {
        self.best(|_| true).rmse(self.record) > MISSED_LEVEL
    }

    /// A large load makes the noise so wild that a wrong model does as well as the right one. A fit
    /// to the level of PV finds such a load.
    fn try_large_loads(&mut self, mut estimate: Estimate, level: &Fitter) {
        for _ in 0..MOST_LOADS {
            let Some(guess) = one_more_load(&estimate.hypothesis, level, self.record) else {
                return;
            };
            estimate = level.descend(&guess.hypothesis, None);
            let found = with_own_noise(&estimate, self.record);
            self.add(&found.hypothesis, found.noise);
        }
    }

    /// A relay or repeated steps give many narrow valleys near the right dead time.
    fn try_dead_times(&mut self) {
        let best = self.best(|_| true).clone();
        let fitter = Fitter::new(self.record, best.noise);
        let Shape { rate, second, theta } = best.hypothesis.shape;
        let guesses = (0..24).flat_map(|index| {
            let theta_tried = (theta + second + 4.0) * f64::from(index) / 16.0;
            [0.0, (second + theta - theta_tried).max(0.0)].map(|second| Shape {
                rate,
                second,
                theta: theta_tried,
            })
        });
        let guess = cheapest(guesses.map(|shape| fitter.weigh(best.hypothesis.with_shape(shape))));
        let found = fitter.descend(&guess.hypothesis, None);
        if found.cost < best.cost - 1.0 {
            self.add(&found.hypothesis, best.noise);
        }
    }

    fn try_other_kinds(&mut self) {
        let (inflation, ranked) = (self.inflation(), self.ranked(|_| true));
        let limit = ranked[0].score(inflation) + HOPELESS;
        let hopeful = ranked.iter().skip(1).take(2).filter(|other| other.score(inflation) < limit);
        let accounts: Vec<Estimate> =
            [ranked[0]].iter().chain(hopeful).map(|&own| own.clone()).collect();
        for Estimate { hypothesis, noise, .. } in &accounts {
            let may_integrate = hypothesis.shape.rate * self.record.span() < 4.0;
            for kind in [ModelKind::Fopdt, ModelKind::Iplag, ModelKind::Ipdt] {
                if may_integrate || !kind.is_integrating() {
                    self.add(&hypothesis.with_kind(kind), *noise);
                }
            }
        }
    }
}
