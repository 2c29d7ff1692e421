//! How far to trust a model, why, and which test would tell more.

use super::estimate::{Estimate, Feature};
use super::evidence::Evidence;
use super::record::{Record, Units};
use crate::Confidence;
use crate::figures::{brief, significant};

/// Evidence for MV below the first is what chance gives; from the second on it is beyond doubt.
const EVIDENCE: [f64; 2] = [22.0, 45.0];
/// The factors on the gain from which confidence is low, and none.
const GAIN_DOUBT: [f64; 2] = [1.6, 4.0];

pub(super) const EXTRAPOLATED: &str =
    "The log ends long before PV settles, so K and TAU are extrapolated.";

/// A reason for less than high confidence.
pub(super) struct Reason {
    pub confidence: Confidence,
    pub text: String,
}

/// Every reason to doubt a model. If there is none, confidence is high.
pub(super) fn reasons(evidence: &Evidence, model: &Estimate) -> Vec<Reason> {
    if evidence.for_mv < EVIDENCE[0] {
        let text = "The data do not support a model: PV moves no more with MV than it does by itself. \
                    Check that the right columns are chosen.";
        return vec![Reason { confidence: Confidence::None, text: text.into() }];
    }
    let checks = [
        weak_response,
        open_sign,
        unequal_parts,
        open_gain,
        open_dead_time,
        too_fast,
        imitation,
        cut_short,
    ];
    checks.into_iter().filter_map(|check| check(evidence, model)).collect()
}

pub(super) fn confidence(reasons: &[Reason]) -> Confidence {
    reasons.iter().map(|reason| reason.confidence).min().unwrap_or(Confidence::High)
}

fn low(text: impl Into<String>) -> Option<Reason> {
    Some(Reason { confidence: Confidence::Low, text: text.into() })
}

fn none(text: impl Into<String>) -> Option<Reason> {
    Some(Reason { confidence: Confidence::None, text: text.into() })
}

fn weak_response(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let wander = (evidence.error.powi(2) - evidence.noise.powi(2)).max(0.0).sqrt();
    // One step cannot tell its own response from what happened to come with it.
    let bearable = match (evidence.for_mv > 6.0 * EVIDENCE[1], evidence.record.steps.len()) {
        (true, _) => 0.8,
        (false, 1) => 0.25,
        (false, _) => 0.5,
    };
    if evidence.record.times.len() < 25 {
        low("The log has too few rows to check the model against.")
    } else if evidence.for_mv < EVIDENCE[1] {
        low("The response to MV is hardly larger than what PV does by itself.")
    } else if wander > bearable * evidence.response {
        low("Much of the movement of PV does not come from MV, and it may have bent the model.")
    } else if evidence.drift > evidence.response && !model.hypothesis.kind.is_integrating() {
        low(
            "PV drifts by more than MV moves it. The drift may be a slow part of the response, which the model lacks.",
        )
    } else {
        None
    }
}

fn open_sign(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let is_opposite = |other: &Estimate| other.slope() * model.slope() <= 0.0;
    // The likelihood goes astray where no model can follow the quick movements of PV.
    let follows_better =
        |other: &&Estimate| other.rmse(&evidence.record) < 0.5 * model.rmse(&evidence.record);
    if !evidence.rivals.iter().chain(evidence.models.iter().filter(follows_better)).any(is_opposite)
    {
        return None;
    }
    none("The log does not show whether PV rises or falls with MV: models of both signs fit it.")
}

fn unequal_parts(evidence: &Evidence, _: &Estimate) -> Option<Reason> {
    let [earlier, later] = evidence.gain_by_part?;
    let ratio = later / earlier;
    if !(0.15..7.0).contains(&ratio) {
        none(
            "PV follows MV in one half of the log but not in the other. Something else moves PV, or MV or PV is at a limit.",
        )
    } else if !(0.6..1.67).contains(&ratio) {
        low(format!(
            "The gain in the second half of the log is {} times that in the first. The process is not linear, or something else moves PV.",
            significant(ratio, 2)
        ))
    } else {
        None
    }
}

fn open_gain(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let factor = evidence.doubt(model).gain;
    if factor < GAIN_DOUBT[0] {
        return None;
    }
    let text = match factor < 100.0 {
        true => format!(
            "The true gain may differ from this model's by a factor of {}.",
            significant(factor, 2)
        ),
        false => "The true gain may be many times smaller or larger than this model's.".into(),
    };
    if factor < GAIN_DOUBT[1] { low(text) } else { none(text) }
}

fn open_dead_time(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let delay = evidence.doubt(model).delay;
    if delay < 1.5 * model.pace(&evidence.record) {
        return None;
    }
    let longest = (model.hypothesis.shape.theta + delay) * evidence.record.units.step;
    low(format!("The log does not show the dead time. It may be as long as {} s.", brief(longest)))
}

fn too_fast(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let (shape, record) = (model.hypothesis.shape, &evidence.record);
    if shape.rate.recip() + shape.theta > 2.0 {
        return None;
    }
    // A controller moves MV in the same row as PV, which looks like a very fast process.
    if record.steps.is_empty() && 2 * record.moves.len() > record.times.len() {
        return none(
            "MV and PV move in the same rows, so the log may show the controller and not the process. \
             It is also possible that MV is logged a row late.",
        );
    }
    low("PV answers within two rows of the log, so the lag and the dead time are guesses.")
}

/// A late or ringing answer to a single step can as well be a disturbance.
fn imitation(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let (shape, record) = (model.hypothesis.shape, &evidence.record);
    if shape.theta > 0.5 * record.watched() {
        none("PV moves only long after MV, near the end of the log. That may be a disturbance.")
    } else if shape.damping() < 0.25 && evidence.for_mv < 6.0 * EVIDENCE[1] {
        none("PV swings, and the log does not show that MV is the cause.")
    } else if record.steps.len() != 1 {
        None
    } else if shape.theta > 0.25 * record.watched() || shape.theta * shape.rate > 3.0 {
        low(
            "PV moves only long after the one step of MV. A second step would show that MV is the cause.",
        )
    } else if shape.damping() < 0.25 {
        low("PV swings after the one step of MV. A second step would show that MV is the cause.")
    } else {
        None
    }
}

fn cut_short(evidence: &Evidence, model: &Estimate) -> Option<Reason> {
    let (shape, record) = (model.hypothesis.shape, &evidence.record);
    let settled = Feature::Gain(0.0);
    let differs =
        |rival: &Estimate| !(0.7..1.5).contains(&(rival.feature(settled) / model.feature(settled)));
    if model.hypothesis.kind.is_integrating() {
        if record.watched() > 3.0 * (shape.theta + shape.second) {
            return None;
        }
        low("The log ends before PV reaches a steady slope, so K is extrapolated.")
    } else if is_extrapolated(model, record) && evidence.rivals.iter().any(differs) {
        low(EXTRAPOLATED)
    } else {
        None
    }
}

pub(super) fn is_extrapolated(model: &Estimate, record: &Record) -> bool {
    let shape = model.hypothesis.shape;
    shape.rate > 0.0 && record.watched() < shape.theta + 1.5 / shape.rate
}

/// An MV that stays within 1 or within 100 is probably a share or a percentage.
fn largest_step(units: Units) -> f64 {
    let ceiling = [1.0, 100.0].into_iter().find(|ceiling| units.largest_mv <= *ceiling);
    ceiling.unwrap_or(units.largest_mv).max(units.mv_range)
}

/// The test that would give high confidence: its step, its length and its logging period.
pub(super) fn next_test(evidence: &Evidence, confidence: Confidence) -> String {
    let (record, best) = (&evidence.record, evidence.best());
    let (shape, units) = (best.hypothesis.shape, record.units);
    let (growth, hold, period) = if confidence == Confidence::None {
        (2.0, record.span(), record.row / if shape.rate > 0.5 { 5.0 } else { 1.0 })
    } else {
        let answer = shape.theta + shape.second;
        let settling = if shape.rate > 0.0 { answer + 4.0 / shape.rate } else { 10.0 * answer };
        // The response should be fifteen times what PV does by itself.
        let growth = (15.0 * evidence.error / (2.0 * evidence.response)).clamp(1.0, 4.0);
        let quickest = best.pace(record).min(shape.theta + shape.rate.recip());
        (growth, settling.clamp(20.0 * record.row, 4.0 * record.span()), quickest / 5.0)
    };
    let seconds = |time: f64, digits| significant(time * units.step, digits);
    format!(
        "Run this test: put the controller in manual, and log PV at rest for {} s. Then change MV by {}, \
         or by as much as is safe, and hold it for {} s. Change it back and hold it as long again. \
         Log MV and PV every {} s or faster.",
        seconds(hold / 4.0, 1),
        significant((growth * units.mv_range).min(largest_step(units)), 2),
        seconds(hold, 2),
        seconds(period, 1),
    )
}
