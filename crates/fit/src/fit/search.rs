//! Looks through the accounts of a log: its start, a drift, loads, and the kinds of model.

use libm::{log, sqrt};

use super::estimate::{Estimate, Fitter, settle};
use super::hypothesis::{Hypothesis, Influence, Start, Term};
use super::noise::Noise;
use super::record::Record;
use super::shape::Shape;
use crate::ModelKind;
use crate::figures::geometric;

const DEAD_TIMES: usize = 24;
const LAGS: usize = 4;
const LOAD_TIMES: usize = 32;
/// An error of this share of the range of PV is more than a nonlinear process explains.
const MISSED_LEVEL: f64 = 0.05;
const MOST_LOADS: usize = 3;
/// A load or a drift is at least this share of the range of MV or of PV.
const LEAST_UPSET: f64 = 0.1;
/// An account that is behind the best by this much is not tried with other kinds of model.
const HOPELESS: f64 = 30.0;

/// Every account that was fitted.
pub(super) struct Field<'a> {
    record: &'a Record,
    estimates: Vec<Estimate>,
}

impl<'a> Field<'a> {
    /// `progress` is told the share of the search that is done.
    pub fn search(record: &'a Record, progress: &mut dyn FnMut(f64)) -> Self {
        let mut field = Self { record, estimates: Vec::new() };
        // With no model yet, the whole movement of PV looks like a disturbance. A search under that
        // noise follows the quick movements of PV, and one under a calm noise follows its level.
        // They go astray on different logs.
        let noise = Noise::of(&record.pv, record);
        let [quick, level] = [noise, noise.calmed(12.0)].map(|noise| Fitter::new(record, noise));
        let (starts, mut level_fits) = (starts(record), Vec::new());
        for (index, &start) in starts.iter().enumerate() {
            let found = [&quick, &level].map(|fitter| second_order(start, fitter, record));
            let best = cheapest(found.iter().map(|estimate| with_own_noise(estimate, record)));
            field.add(&best.hypothesis, best.noise);
            level_fits.extend(
                found.into_iter().skip(1).filter(|_| matches!(start, Start::AtRest | Start::Cold)),
            );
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
        if is_plausible(&refitted, self.record) { refitted } else { estimate.clone() }
    }

    fn add(&mut self, hypothesis: &Hypothesis, noise: Noise) {
        let mut estimate = settle(hypothesis, noise, self.record);
        // The likelihood hardly minds a large slow disturbance, but a test is seldom run during one.
        let usual = MISSED_LEVEL.max(1.5 * sqrt(estimate.noise.white()));
        estimate.burden += 8.0 * log((estimate.rmse(self.record) / usual).max(1.0));
        if is_plausible(&estimate, self.record) {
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

fn starts(record: &Record) -> Vec<Start> {
    let first_mv = record.units.first_mv;
    match (record.knows_mv_before, record.moves.len()) {
        // A free start could stand in for the only step.
        (true, 1) if record.moves[0].time <= 0.0 => vec![Start::AtRest],
        (true, _) => vec![Start::AtRest, Start::Moving],
        (false, _) if first_mv <= 0.0 => vec![Start::AtRest, Start::OtherMv, Start::Moving],
        (false, _) => vec![Start::AtRest, Start::Cold, Start::OtherMv, Start::Moving],
    }
}

fn cheapest(estimates: impl Iterator<Item = Estimate>) -> Estimate {
    estimates.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("every list of guesses has members")
}

fn with_own_noise(estimate: &Estimate, record: &Record) -> Estimate {
    Fitter::new(record, Noise::of(&estimate.errors(record), record))
        .descend(&estimate.hypothesis, None)
}

fn one_more_load(hypothesis: &Hypothesis, fitter: &Fitter, record: &Record) -> Option<Estimate> {
    let with_load = |index: usize| {
        let time = record.span() * (index as f64 + 0.5) / LOAD_TIMES as f64;
        Hypothesis { loads: [&hypothesis.loads[..], &[time]].concat(), ..hypothesis.clone() }
    };
    let guesses = (0..LOAD_TIMES).filter(|_| record.times.len() >= LOAD_TIMES).map(with_load);
    let apart = guesses.filter(|guess| loads_stand_apart(guess, record));
    apart.map(|guess| fitter.weigh(guess)).min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// The search runs on the second-order model, which can imitate all the others.
///
/// It starts from the first-order model, and trades some of its dead time or lag for a second lag.
fn second_order(start: Start, fitter: &Fitter, record: &Record) -> Estimate {
    let valleys = valleys(start, fitter, record);
    let first_order = cheapest(valleys.iter().map(|valley| fitter.descend(valley, None)));
    let Shape { rate, theta, .. } = first_order.hypothesis.shape;
    let traded = [0.0, 0.4, 0.9].map(|share| Shape {
        rate,
        second: share * theta,
        theta: (1.0 - share) * theta,
    });
    let second = 0.3 * rate.recip().min(record.span());
    let slow = [
        Shape { rate, second, theta: 0.3 * theta },
        Shape { rate: 0.1 * rate, second: 3.0 * second, theta: 0.3 * theta },
    ];
    let base = first_order.hypothesis.with_kind(ModelKind::Sopdt);
    let guesses = traded.into_iter().chain(slow).map(|shape| fitter.weigh(base.with_shape(shape)));
    fitter.descend(&cheapest(guesses).hypothesis, None)
}

/// The two best first-order models on a grid that are better than those at the neighbouring dead times.
fn valleys(start: Start, fitter: &Fitter, record: &Record) -> Vec<Hypothesis> {
    let guess = |theta: f64, lag: f64| Hypothesis {
        kind: ModelKind::Fopdt,
        shape: Shape { rate: lag.recip(), second: 0.0, theta },
        rings: false,
        start,
        drifts: false,
        loads: Vec::new(),
        influence: Influence::Steady,
    };
    let best_lag = |theta| {
        cheapest(geometric(2.0, record.span(), LAGS).map(|lag| fitter.weigh(guess(theta, lag))))
    };
    let dead_times = geometric(2.0, 2.0 + 0.6 * record.watched(), DEAD_TIMES);
    let ridge: Vec<Estimate> = dead_times.map(|theta| best_lag(theta - 2.0)).collect();
    let is_valley = |(index, estimate): &(usize, &Estimate)| {
        let neighbours = &ridge[index.saturating_sub(1)..ridge.len().min(index + 2)];
        neighbours.iter().all(|other| other.cost >= estimate.cost)
    };
    let mut valleys: Vec<_> = ridge.iter().enumerate().filter(is_valley).collect();
    valleys.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    valleys.into_iter().take(2).map(|(_, estimate)| estimate.hypothesis.clone()).collect()
}

/// A small load or drift is left to the noise: it is as likely the trace of a nonlinear process.
fn is_plausible(estimate: &Estimate, record: &Record) -> bool {
    let hypothesis = &estimate.hypothesis;
    let is_large = |index| estimate.load(index).abs() >= LEAST_UPSET;
    let drift = estimate.weight(Term::Drift).abs() * record.span();
    // Beside a far larger step before the log, the logged steps could have any gain.
    let takes_over = hypothesis.hides_first_step(record)
        && estimate.weight(Term::FirstStep).abs() > 4.0 * estimate.slope().abs();
    !takes_over
        && (0..hypothesis.loads.len()).all(is_large)
        && loads_stand_apart(hypothesis, record)
        && (!hypothesis.drifts || drift >= LEAST_UPSET)
}

/// A load between a step of MV (or the start) and its arrival would take the place of that step, or hide a gain
/// that differs between steps.
fn loads_stand_apart(hypothesis: &Hypothesis, record: &Record) -> bool {
    let Shape { rate, second, theta } = hypothesis.shape;
    let margin = 2.0 + second / 2.0 + (0.1 / rate).min(record.span() / 40.0);
    let is_apart = |load: &f64| {
        let mut times = record.steps.iter().map(|step| step.time).chain([0.0]);
        times.all(|time| !(time - margin..time + theta + margin).contains(load))
    };
    let is_alone = |load: &f64| {
        hypothesis.loads.iter().filter(|other| (*other - load).abs() < margin).count() == 1
    };
    hypothesis.loads.iter().all(|load| is_apart(load) && is_alone(load))
}
