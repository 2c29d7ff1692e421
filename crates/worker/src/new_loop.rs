//! What must be known, beside the model, to build a loop.

use loopwright_fit::figures::significant;
use loopwright_fit::{Error, Model, Result};
use loopwright_sim::Project;
use loopwright_tune::{LoopId, Placing};
use serde::{Deserialize, Serialize};

/// The full scales of the signals that are logged as whole counts: a PWM output, and a MELSEC.
const PWM: f64 = 255.0;
const COUNTS: f64 = 2000.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct NewLoop {
    /// One of [`loopwright_tune::targets`].
    pub controller: String,
    /// PV at 0 and at 100 %, in the units of the log.
    pub pv_range: [f64; 2],
    pub mv_range: [f64; 2],
    /// Seconds between samples.
    pub period: f64,
}

impl NewLoop {
    /// Guesses the ranges from the points of a log. They always hold the model's values at rest.
    pub(crate) fn guess(controller: &str, model: &Model, pv: &[[f64; 2]], mv: &[[f64; 2]]) -> Self {
        Self {
            controller: controller.into(),
            pv_range: holding(usual_range(pv, &[COUNTS]), model.y0),
            mv_range: holding(usual_range(mv, &[PWM, COUNTS]), model.u0),
            period: model.suitable_period(),
        }
    }

    pub(crate) fn build(&self, model: &Model) -> Result<(Project, LoopId)> {
        let project =
            model.in_new_loop(&self.controller, self.pv_range, self.mv_range, self.period)?;
        let id = LoopId::all(&project)?.pop();
        Ok((project, id.ok_or_else(|| Error::new("The controller has no loop."))?))
    }
}

/// A share, a percentage, counts up to one of `full_scales`, or else a round number.
fn usual_range(points: &[[f64; 2]], full_scales: &[f64]) -> [f64; 2] {
    let values = || points.iter().map(|point| point[1]);
    let (low, high) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
    let is_counted = low == 0.0 && values().all(|value| value.fract() == 0.0);
    let fills = |full: &&f64| is_counted && (**full / 5.0..=**full).contains(&high);
    // Noise around zero does not make a range that is negative.
    let is_signed = low < -0.05 * high;
    let end = match high.max(-low) {
        ..=1.0 => 1.0,
        ..=10.0 if is_signed => 10.0,
        ..=100.0 => 100.0,
        size => full_scales.iter().find(fills).copied().unwrap_or_else(|| rounded_up(size)),
    };
    [if is_signed { -end } else { 0.0 }, end]
}

/// Widens a range for a value that lies clearly outside it.
fn holding([low, high]: [f64; 2], value: f64) -> [f64; 2] {
    let margin = 0.04 * (high - low);
    [
        if value < low - margin { -rounded_up(-value) } else { low },
        if value > high + margin { rounded_up(value) } else { high },
    ]
}

/// To one figure.
fn rounded_up(size: f64) -> f64 {
    let decade = 10_f64.powf(size.log10().floor());
    significant((size / decade).ceil() * decade, 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_guessed_from_the_size_of_the_values() {
        for (values, range) in [
            ([0.0, 0.4], [0.0, 1.0]),
            ([30.0, 45.5], [0.0, 100.0]),
            ([-0.1, 60.0], [0.0, 100.0]),
            ([-20.0, 5.0], [-100.0, 100.0]),
            ([-2.7, 2.8], [-10.0, 10.0]),
            ([0.0, 200.0], [0.0, 255.0]),
            ([600.0, 900.0], [0.0, 2000.0]),
            ([180.5, 340.2], [0.0, 400.0]),
            ([0.0, 3100.0], [0.0, 4000.0]),
        ] {
            assert_eq!(usual_range(&values.map(|value| [0.0, value]), &[PWM, COUNTS]), range);
        }
    }

    #[test]
    fn a_range_widens_for_a_rest_outside_it() {
        assert_eq!(holding([0.0, 100.0], -2.0), [0.0, 100.0]);
        assert_eq!(holding([0.0, 100.0], -17.0), [-20.0, 100.0]);
        assert_eq!(holding([0.0, 1.0], 1.3), [0.0, 2.0]);
    }
}
