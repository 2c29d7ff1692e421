//! The models that are shown, which follow the level of PV more closely than the likeliest ones.

use super::estimate::{Estimate, Feature, Fitter};
use super::hypothesis::Hypothesis;
use super::record::Record;
use super::rivals::Doubt;

/// How far the shown model may be from the likeliest: the factor on the gain, and the delay as a
/// share of the time in which the process starts to answer.
const NEAR_GAIN: f64 = 1.3;
const NEAR_DELAY: f64 = 0.5;
/// The factor by which the choice of model may weaken the integral action of safe constants.
const SLOWER: f64 = 1.5;
/// With the disturbance of a noise calmed this much, a fit is plain least squares.
const PLAIN: f64 = 40.0;

/// The likeliest model follows the quick movements of PV best, and may miss its level by a little.
/// This moves it towards plain least squares, as far as that changes little for a controller.
pub(super) fn closest_to_pv(
    likeliest: &Estimate,
    rivals: &[Estimate],
    record: &Record,
) -> Estimate {
    let base = central(likeliest, rivals);
    let pace = base.pace(record) + Doubt::of(base, rivals).delay;
    let [gain, delay] = [Feature::Gain, Feature::Delay].map(|feature| feature(0.5 / pace));
    let is_near = |model: &Estimate| {
        (NEAR_GAIN.recip()..NEAR_GAIN).contains(&(model.feature(gain) / base.feature(gain)))
            && (model.feature(delay) - base.feature(delay)).abs() < NEAR_DELAY * pace
            && Doubt::of(model, rivals).gain < NEAR_GAIN * Doubt::of(base, rivals).gain
            && caution(model, rivals) < SLOWER * caution(base, rivals)
    };
    let calmer = |decay| Fitter::new(record, base.noise.calmed(decay));
    let plain = least_squares(&base.hypothesis, base, record);
    let levelled =
        [PLAIN, 9.0, 6.0, 3.0].into_iter().map(|decay| calmer(decay).level(&base.hypothesis));
    let near =
        [plain.clone()].into_iter().chain(levelled).find(is_near).unwrap_or_else(|| base.clone());

    // A process with a quick and a slow part has no model that suits both. The one that follows
    // its level is shown, and its doubt covers the other.
    let is_two_parts = near.rmse(record) > (4.0 * plain.rmse(record)).max(0.2)
        && plain.slope() * base.slope() > 0.0;
    if is_two_parts { plain } else { near }
}

/// The likeliest model may lie at an edge of its rivals, with a dead time of 0 for example. The
/// doubt around it is then far wider than that around one of the others.
fn central<'a>(likeliest: &'a Estimate, rivals: &'a [Estimate]) -> &'a Estimate {
    let alike = rivals
        .iter()
        .filter(|rival| rival.hypothesis.differs_only_in_numbers(&likeliest.hypothesis));
    let best = alike.min_by(|a, b| caution(a, rivals).total_cmp(&caution(b, rivals)));
    best.filter(|best| SLOWER * caution(best, rivals) < caution(likeliest, rivals))
        .unwrap_or(likeliest)
}

/// About one over the integral gain that a model allows, with its doubt.
fn caution(model: &Estimate, rivals: &[Estimate]) -> f64 {
    let doubt = Doubt::of(model, rivals);
    let [crossover, _] = doubt.frequencies(model.hypothesis.shape);
    doubt.gain * model.feature(Feature::Gain(crossover)).abs() / crossover
}

/// Plain least squares, with the start, drift and loads of `start`.
///
/// It gives the models of the other kinds too. The likeliest of those would hand the part of PV that
/// they cannot follow to the disturbance.
pub(super) fn least_squares(start: &Hypothesis, likeliest: &Estimate, record: &Record) -> Estimate {
    Fitter::new(record, likeliest.noise.calmed(PLAIN)).descend(start, None)
}
