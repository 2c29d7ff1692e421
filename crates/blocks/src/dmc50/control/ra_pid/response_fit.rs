//! The model that fits a recorded response best.

use super::response_record::Point;
use crate::dmc50::control::pid::Model;

const DEAD_TIMES_TRIED: i32 = 60;
/// A fit that leaves more than this share of the response's energy unexplained is discarded.
const WORST_FIT: f64 = 0.01;
/// A process with less damping than this rings.
const RINGING: f64 = 0.8;
/// The share of a lag's misfit below which a second-order model is believed instead.
const CLEARLY_BETTER: f64 = 0.5;
/// A process whose dead time is fewer cycles than this gets no derivative action.
const FEWEST_CYCLES: f64 = 3.0;

/// Tries dead times from a fraction of the spacing of the points to half the record.
pub(super) fn fit(points: &[Point], spacing: f64, dt: f64) -> Option<Model> {
    let (shortest, longest) = ((spacing / 4.0).max(dt), spacing * (points.len() - 1) as f64 / 2.0);
    let ratio = libm::pow(longest / shortest, 1.0 / f64::from(DEAD_TIMES_TRIED));
    let dead_times = (0..=DEAD_TIMES_TRIED).map(|index| shortest * libm::pow(ratio, index.into()));
    let (lag_misfit, lag) = best(dead_times.clone().map(|time| fit_lag(points, spacing, time)))?;
    let (misfit, mut model) = match best(dead_times.map(|time| fit_pair(points, spacing, time))) {
        Some((misfit, Some(ringing))) if misfit < CLEARLY_BETTER * lag_misfit => (misfit, ringing),
        _ => (lag_misfit, lag),
    };
    model.second_lag.take_if(|_| model.dead_time < FEWEST_CYCLES * dt);
    (misfit < WORST_FIT).then_some(model)
}

fn best<T>(fits: impl Iterator<Item = Option<(f64, T)>>) -> Option<(f64, T)> {
    fits.flatten().min_by(|a, b| a.0.total_cmp(&b.0))
}

/// Least squares on the integrated equation of the process, PV = b ∫MV(t − L) − a ∫PV.
/// Returns the misfit and the model.
fn fit_lag(points: &[Point], spacing: f64, dead_time: f64) -> Option<(f64, Model)> {
    let [mut yy, mut ym, mut yp, mut mm, mut mp, mut pp] = [0.0; 6];
    for (index, point) in points.iter().enumerate() {
        let (y, p) = (point.pv, point.pv_area);
        let m = point_at(points, index as f64 - dead_time / spacing).mv_area;
        (yy, ym, yp) = (yy + y * y, ym + y * m, yp + y * p);
        (mm, mp, pp) = (mm + m * m, mp + m * p, pp + p * p);
    }
    // A process that integrates is taken as a lag of a hundred dead times.
    let a = ((ym * mp - yp * mm) / (mm * pp - mp * mp)).max(0.01 / dead_time);
    let b = (ym + a * mp) / mm;
    let misfit = (yy + 2.0 * a * yp + a * a * pp - b * b * mm) / yy;
    let model = Model { gain: b / a, lag: 1.0 / a, second_lag: Some(0.0), dead_time };
    (b > 0.0 && misfit.is_finite()).then_some((misfit, model))
}

/// The same for a pair of poles, PV = b ∬MV(t − L) − a₁ ∫PV − a₀ ∬PV. Returns the misfit and, if
/// the pair rings, a model that is safe to tune by: the time in which the ringing decays counts as
/// dead time.
fn fit_pair(points: &[Point], spacing: f64, dead_time: f64) -> Option<(f64, Option<Model>)> {
    // The normal equations, with PV as the fourth row and column.
    let mut sums = [[0.0; 4]; 4];
    for (index, point) in points.iter().enumerate() {
        let mv = point_at(points, index as f64 - dead_time / spacing).mv_volume;
        let terms = [mv, -point.pv_area, -point.pv_volume, point.pv];
        for (row, term) in sums.iter_mut().zip(terms) {
            *row = core::array::from_fn(|column| row[column] + term * terms[column]);
        }
    }
    let energy = sums[3][3];
    for pivot in 0..3 {
        let unit = sums[pivot].map(|sum| sum / sums[pivot][pivot]);
        sums =
            sums.map(|row| core::array::from_fn(|column| row[column] - row[pivot] * unit[column]));
        sums[pivot] = unit;
    }
    let [b, a1, a0, unexplained] = sums.map(|row| row[3]);
    let rings = a1 < 2.0 * RINGING * libm::sqrt(a0);
    let model = Model { gain: b / a0, lag: 0.0, second_lag: None, dead_time: dead_time + 2.0 / a1 };
    let misfit = unexplained / energy;
    (b > 0.0 && a1 > 0.0 && misfit.is_finite()).then_some((misfit, rings.then_some(model)))
}

/// The integrals of MV between two points. Before the first one they are zero.
fn point_at(points: &[Point], position: f64) -> Point {
    let position = position.max(0.0);
    let index = (position as usize).min(points.len() - 2);
    let (from, to) = (points[index], points[index + 1]);
    let mix = |from: f64, to: f64| from + (to - from) * (position - index as f64);
    Point {
        mv_area: mix(from.mv_area, to.mv_area),
        mv_volume: mix(from.mv_volume, to.mv_volume),
        ..from
    }
}
