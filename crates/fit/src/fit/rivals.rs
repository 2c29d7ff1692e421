//! The models that a log cannot tell from the best one.

use libm::sqrt;

use super::estimate::{Estimate, Feature, Fitter, Pull};
use super::record::Record;
use super::search::Field;
use super::shape::Shape;
use crate::ModelKind;

/// A model whose cost is within this of the best is a rival: about 2.4 standard deviations.
const INDISTINCT: f64 = 6.0;
/// A well-tuned loop crosses over near the first of these over its dead time, and is nearest to
/// instability near the second.
const LOOP_FREQUENCIES: [f64; 2] = [0.4, 1.3];

/// The extremes of `general`, the best second-order model, and the other accounts that are as good.
pub(super) fn find(
    field: &Field,
    best: &Estimate,
    general: &Estimate,
    record: &Record,
) -> Vec<Estimate> {
    // The simpler kinds are special cases of the second order.
    let accounts = field.ranked(|kind| kind == ModelKind::Sopdt);
    let limit = accounts[0].score(field.inflation()) + INDISTINCT;
    let as_good = accounts[1..].iter().filter(|other| other.score(field.inflation()) < limit);
    let mut rivals: Vec<Estimate> = as_good.copied().chain([best, general]).cloned().collect();

    let fitter = Fitter::new(record, general.noise);
    let extreme = |feature, direction| extreme(general, feature, direction, &fitter);
    let shape = best.hypothesis.shape;
    rivals.extend(extreme(Feature::Delay(1.0 / (shape.theta + 1.0)), 1.0));
    let [low, high] = Doubt::of(best, &rivals).frequencies(shape);
    let settled = 0.5 / record.span();
    for (feature, direction) in [
        (Feature::Delay(low), 1.0),
        (Feature::Delay(high), 1.0),
        (Feature::Gain(high), 1.0),
        (Feature::Gain(low), 1.0),
        (Feature::Gain(low), -1.0),
        (Feature::Gain(settled), 1.0),
        (Feature::Gain(settled), -1.0),
    ] {
        rivals.extend(extreme(feature, direction));
    }
    rivals
}

/// The model with the most (`direction` 1) or the least (-1) of a feature that the log allows.
fn extreme(best: &Estimate, feature: Feature, direction: f64, fitter: &Fitter) -> Option<Estimate> {
    let from = best.feature(feature);
    let mut distance = match feature {
        Feature::Gain(_) => 0.05 * from,
        Feature::Delay(omega) => 0.1 / omega,
    };
    if !distance.is_normal() {
        return None;
    }
    let mut furthest: Option<Estimate> = None;
    for _ in 0..5 {
        let start = &furthest.as_ref().unwrap_or(best).hypothesis;
        let pulled =
            fitter.descend(start, Some(Pull { feature, from, to: from + direction * distance }));
        // The share of the allowed distance that is used, if the cost rises as a parabola.
        let used = sqrt((pulled.cost - best.cost).max(0.0) / (INDISTINCT * best.inflation));
        if used < 1.15 {
            furthest = Some(pulled);
        }
        if (0.85..1.15).contains(&used) {
            break;
        }
        distance /= used.clamp(0.3, 20.0);
    }
    furthest
}

/// How far other models are from one, at the frequencies that decide a loop on it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Doubt {
    /// The factor by which the gain may be higher or lower.
    pub gain: f64,
    /// How much longer the delay may be.
    pub delay: f64,
}

impl Doubt {
    /// The two frequencies that decide a loop on `shape` which allows for this doubt. Sampling
    /// delays a loop too, and so does the filter of a derivative that cancels the second lag.
    pub fn frequencies(&self, shape: Shape) -> [f64; 2] {
        LOOP_FREQUENCIES.map(|share| share / (shape.theta + self.delay + 0.5 + shape.second / 8.0))
    }

    pub fn of(model: &Estimate, others: &[Estimate]) -> Self {
        let own = model.hypothesis.shape;
        // A longer delay makes the loop slower, which changes the frequencies that count.
        let mut doubt = Self { gain: 1.0, delay: 0.0 };
        for _ in 0..6 {
            let later =
                |other: &Estimate| later(other.hypothesis.shape, own, doubt.frequencies(own));
            doubt.delay = (doubt.delay + others.iter().map(later).fold(0.0, f64::max)) / 2.0;
        }
        let [low, high] = doubt.frequencies(own).map(Feature::Gain);
        let factor = |other: &Estimate| {
            let ratio = |feature| (other.feature(feature) / model.feature(feature)).abs();
            // Less gain does harm only in a slow swing, which the lower frequency stands for.
            ratio(low).max(ratio(high)).max(ratio(low).recip())
        };
        Self { gain: others.iter().map(factor).fold(1.0, f64::max), ..doubt }
    }
}

fn later(shape: Shape, than: Shape, frequencies: [f64; 2]) -> f64 {
    frequencies.map(|omega| shape.delay(omega) - than.delay(omega)).into_iter().fold(0.0, f64::max)
}
