//! Which accounts of a log are worth a hearing.
//!
//! A free start or a load can stand in for a step of MV. It then follows a slightly nonlinear
//! process better than the truth does, with any gain and even the wrong sign.

use super::estimate::{Estimate, Feature};
use super::hypothesis::{Hypothesis, Start, Term};
use super::record::Record;
use super::shape::Shape;
use super::shown::least_squares;
use crate::figures::median;

/// An error of this share of the range of PV is more than a nonlinear process explains.
pub(super) const MISSED_LEVEL: f64 = 0.05;
/// A load or a drift is at least this share of the range of MV or of PV.
const LEAST_UPSET: f64 = 0.1;

pub(super) struct Plausible<'a> {
    record: &'a Record,
    /// The fit from rest, if the log has a single step and that fit follows its level.
    plain_step: Option<Estimate>,
}

impl<'a> Plausible<'a> {
    /// `at_rest` is any good fit from rest.
    pub fn new(at_rest: &Estimate, record: &'a Record) -> Self {
        let at_rest = least_squares(&at_rest.hypothesis, at_rest, record);
        let follows = at_rest.rmse(record) < MISSED_LEVEL / 2.0 + scatter(&record.pv);
        Self { record, plain_step: (record.steps.len() == 1 && follows).then_some(at_rest) }
    }

    /// The starts to try besides [`Start::AtRest`].
    pub fn other_starts(&self) -> &'static [Start] {
        let record = self.record;
        let begins_at_only_step = record.moves.len() == 1 && record.moves[0].time <= 0.0;
        if begins_at_only_step || (self.plain_step.is_some() && !moves_before_step(record)) {
            &[]
        } else if record.knows_mv_before {
            &[Start::Moving]
        } else if record.units.first_mv <= 0.0 {
            &[Start::OtherMv, Start::Moving]
        } else {
            &[Start::Cold, Start::OtherMv, Start::Moving]
        }
    }

    pub fn allows(&self, estimate: &Estimate) -> bool {
        let (hypothesis, record) = (&estimate.hypothesis, self.record);
        // A small load or drift is left to the noise.
        let has_small_load =
            (0..hypothesis.loads.len()).any(|index| estimate.load(index).abs() < LEAST_UPSET);
        let has_small_drift =
            hypothesis.drifts && estimate.weight(Term::Drift).abs() * record.span() < LEAST_UPSET;
        !has_small_load
            && !has_small_drift
            && loads_stand_apart(hypothesis, record)
            && !self.start_takes_over(estimate)
    }

    fn start_takes_over(&self, estimate: &Estimate) -> bool {
        let hypothesis = &estimate.hypothesis;
        let overturns = |plain: &Estimate| {
            let gain = Feature::Gain(0.5 / plain.pace(self.record));
            !(0.5..2.0).contains(&(estimate.feature(gain) / plain.feature(gain)))
        };
        let is_far_larger = estimate.weight(Term::FirstStep).abs() > 4.0 * estimate.slope().abs();
        (hypothesis.start != Start::AtRest && self.plain_step.as_ref().is_some_and(overturns))
            || (hypothesis.hides_first_step(self.record) && is_far_larger)
    }
}

/// About the standard deviation of the noise on a curve.
fn scatter(values: &[f64]) -> f64 {
    0.6 * median(values.windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).abs()))
        .unwrap_or(0.0)
}

/// Whether PV is seen to move before the first step of MV.
fn moves_before_step(record: &Record) -> bool {
    let lead_in = &record.pv[..record.times.partition_point(|&time| time <= record.steps[0].time)];
    let third = lead_in.len() / 3;
    let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
    let change = mean(&lead_in[lead_in.len() - third..]) - mean(&lead_in[..third]);
    third > 0 && change.abs() > 0.002 + 4.0 * scatter(&record.pv) / libm::sqrt(third as f64)
}

/// A load between a step of MV (or the start) and its arrival would take the place of that step, or hide a gain
/// that differs between steps.
pub(super) fn loads_stand_apart(hypothesis: &Hypothesis, record: &Record) -> bool {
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
