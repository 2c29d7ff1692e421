//! Which model the data call for, and how far to trust it.

use libm::{log, sqrt};

use super::linear::{dot, solve};
use super::record::Record;
use super::response::Shape;
use crate::figures::median;
use crate::figures::{brief, significant};
use crate::{Fit, Model, ModelKind, Remarks};

/// The likelihood ratio statistic that a richer model must reach. Chance seldom gives it.
const SIGNIFICANT: f64 = 20.0;
/// The relative standard error above which a gain is called uncertain.
const UNCERTAIN_GAIN: f64 = 0.15;

pub(super) struct Judged {
    shape: Shape,
    weights: Vec<f64>,
    residuals: Vec<f64>,
    rmse: f64,
    /// How many independent measurements the residuals are worth: a slow wander counts for few.
    independent: f64,
    /// The standard error of the gain, relative to the gain.
    gain_error: f64,
}

impl Judged {
    pub fn new(shape: Shape, record: &Record) -> Self {
        let solution = solve(shape.curves(record), &record.pv);
        let (weights, residuals) = (solution.weights, solution.residuals);
        let (count, squares) = (residuals.len() as f64, dot(&residuals, &residuals));
        let correlation = (dot(&residuals, &residuals[1..]) / squares).clamp(0.0, 1.0);
        let independent = (count * (1.0 - correlation) / (1.0 + correlation)).max(5.0);
        let variance = squares / independent / distinct_response(shape, &weights, record);
        let gain_error = (sqrt(variance) / weights[weights.len() - 1].abs()).min(f64::MAX);
        Self { shape, weights, residuals, rmse: sqrt(squares / count), independent, gain_error }
    }

    fn clearly_beats(&self, simpler: &Self) -> bool {
        2.0 * self.independent * log(simpler.rmse / self.rmse) > SIGNIFICANT
            && self.rmse < 0.95 * simpler.rmse
    }

    fn model(&self, record: &Record) -> Model {
        let Shape { kind, moving, tau, zeta, theta } = self.shape;
        let k = self.weights[self.weights.len() - 1];
        let integrating = kind == ModelKind::Ipdt;
        let imbalance = if integrating && moving && k != 0.0 { self.weights[1] / k } else { 0.0 };
        let round = |value| significant(value, 6);
        Model {
            kind,
            k: round(k),
            tau: if integrating { 0.0 } else { round(tau) },
            zeta: (kind == ModelKind::Sopdt).then(|| round(zeta)),
            theta: if theta < 1e-6 * record.step { 0.0 } else { round(theta) },
            u0: round(record.first_mv - imbalance),
            y0: round(self.weights[0]),
        }
    }

    pub fn into_fit(self, recommended: ModelKind, record: &Record) -> Fit {
        let model = self.model(record);
        let points = record.times.iter().zip(&record.pv).zip(&self.residuals);
        Fit {
            model,
            rmse: significant(self.rmse, 6),
            recommended: model.kind == recommended,
            curve: points.map(|((time, pv), error)| [record.start + time, pv - error]).collect(),
            remarks: self.remarks(&model, record),
        }
    }

    fn remarks(&self, model: &Model, record: &Record) -> Remarks {
        let mut remarks = Remarks::default();
        if self.shape.moving {
            remarks.note("The process was not at rest at the start, so its state was fitted too.");
        }
        self.report_spike(record, &mut remarks);
        let unexplained = self.rmse / spread(&record.pv);
        if unexplained > 0.5 {
            let explained = (100.0 * (1.0 - unexplained * unexplained)).max(0.0);
            remarks.warn(format!(
                "The data do not support this model: it explains {explained:.0}% of the movement of PV. \
                 Check the columns, or test with a larger step."
            ));
            return remarks;
        }
        if unexplained > 0.1 && self.independent < 0.2 * record.pv.len() as f64 {
            remarks.warn(
                "The error is a pattern, not noise: a disturbance, a nonlinear process or another \
                 kind of model.",
            );
        }
        let lag = model.lags().map_or(model.tau, |[long, _]| long);
        if record.watched() < model.theta + 1.5 * lag {
            remarks.warn("The log ends long before PV settles, so K and TAU are extrapolated.");
        } else if self.gain_error > UNCERTAIN_GAIN {
            let percent = (100.0 * self.gain_error).min(100.0);
            remarks
                .warn(format!("K is uncertain by {percent:.0}% or more. Test with a larger step."));
        }
        if model.kind != ModelKind::Ipdt && lag < record.step {
            remarks.warn("PV answers within one row of the log, so TAU is a guess. Log faster.");
        }
        remarks
    }

    fn report_spike(&self, record: &Record, remarks: &mut Remarks) {
        let sizes = self.residuals.iter().map(|error| error.abs());
        let usual = median(sizes.clone()).unwrap_or(0.0);
        let worst = sizes.zip(&record.times).max_by(|a, b| a.0.total_cmp(&b.0));
        if let Some((size, time)) = worst
            && size > 20.0 * usual
            && size > 0.5 * spread(&record.pv)
        {
            let (size, time) = (brief(size), significant(record.start + time, 6));
            remarks.warn(format!(
                "PV is {size} away from the model at {time} s. Is that a false reading?"
            ));
        }
    }
}

/// The standard deviation.
fn spread(values: &[f64]) -> f64 {
    let count = values.len() as f64;
    let mean = values.iter().sum::<f64>() / count;
    sqrt(values.iter().map(|value| (value - mean) * (value - mean)).sum::<f64>() / count)
}

/// How much of the response to MV no change of another parameter can imitate.
fn distinct_response(shape: Shape, weights: &[f64], record: &Record) -> f64 {
    let output = |shape: Shape| {
        let mut sum = vec![0.0; record.pv.len()];
        for (curve, weight) in shape.curves(record).iter().zip(weights) {
            sum.iter_mut().zip(curve).for_each(|(sum, value)| *sum += weight * value);
        }
        sum
    };
    let base = output(shape);
    let nudged = [
        Shape { theta: shape.theta + 1e-3 * record.step, ..shape },
        Shape { tau: shape.tau * 1.0001, ..shape },
        Shape { zeta: shape.zeta * 1.0001, ..shape },
    ];
    let slopes = nudged.map(|shape| output(shape).iter().zip(&base).map(|(a, b)| a - b).collect());
    let mut curves = Vec::from(slopes);
    curves.extend(shape.curves(record));
    solve(curves, &record.pv).last_distinct
}

/// A free starting state can stand in for an early step, so it must also leave the gain certain.
pub(super) fn choose_start(at_rest: Judged, moving: Judged) -> Judged {
    let gain_is_known = moving.gain_error < UNCERTAIN_GAIN.max(at_rest.gain_error);
    if moving.clearly_beats(&at_rest) && gain_is_known { moving } else { at_rest }
}

/// Takes the first-order, the second-order and the integrating result, in that order.
pub(super) fn recommend(judged: &[Judged], record: &Record) -> ModelKind {
    let (first, second, integrating) = (&judged[0], &judged[1], &judged[2]);
    let settling = if second.clearly_beats(first) { second } else { first };
    let never_settles = first.shape.tau > record.span() || integrating.rmse < 0.95 * settling.rmse;
    if never_settles && !settling.clearly_beats(integrating) {
        ModelKind::Ipdt
    } else {
        settling.shape.kind
    }
}
