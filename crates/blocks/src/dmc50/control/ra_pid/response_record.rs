//! A response of any length in fixed memory, and the lag with dead time that fits it best.

use crate::dmc50::control::pid::Model;

const CAPACITY: usize = 128;
const FEWEST_POINTS: usize = 8;
const DEAD_TIMES_TRIED: i32 = 60;
/// A fit that leaves more than this share of the response's energy unexplained is discarded.
const WORST_FIT: f64 = 0.01;

/// PV in %FS and the time integrals of PV and MV, all counted from their values at rest.
#[derive(Clone, Copy, Debug, Default)]
struct Point {
    pv: f64,
    pv_area: f64,
    mv_area: f64,
}

#[derive(Clone, Debug)]
pub(super) struct ResponseRecord {
    points: [Point; CAPACITY],
    /// Cycles between two points. It doubles whenever the memory is full.
    stride: u64,
    cycles: u64,
    latest: Point,
    mv: f64,
}

impl Default for ResponseRecord {
    fn default() -> Self {
        let latest = Point::default();
        ResponseRecord { points: [latest; CAPACITY], stride: 1, cycles: 0, latest, mv: 0.0 }
    }
}

impl ResponseRecord {
    pub fn begin(&mut self, mv: f64) {
        (self.stride, self.cycles, self.latest, self.mv) = (1, 0, Point::default(), mv);
    }

    pub fn push(&mut self, pv: f64, mv: f64, dt: f64) {
        self.latest = Point {
            pv,
            pv_area: self.latest.pv_area + (self.latest.pv + pv) / 2.0 * dt,
            mv_area: self.latest.mv_area + self.mv * dt,
        };
        self.mv = mv;
        self.cycles += 1;
        if self.cycles == self.stride * CAPACITY as u64 {
            for index in 1..CAPACITY / 2 {
                self.points[index] = self.points[2 * index];
            }
            self.stride *= 2;
        }
        if self.cycles.is_multiple_of(self.stride) {
            self.points[(self.cycles / self.stride) as usize] = self.latest;
        }
    }

    pub fn duration(&self, dt: f64) -> f64 {
        self.cycles as f64 * dt
    }

    /// Tries dead times from a fraction of the spacing of the points to half the record.
    pub fn fit(&self, dt: f64) -> Option<Model> {
        let points = &self.points[..=(self.cycles / self.stride) as usize];
        if points.len() < FEWEST_POINTS {
            return None;
        }
        let spacing = self.stride as f64 * dt;
        let (shortest, longest) = ((spacing / 4.0).max(dt), self.duration(dt) / 2.0);
        let ratio = libm::pow(longest / shortest, 1.0 / f64::from(DEAD_TIMES_TRIED));
        (0..=DEAD_TIMES_TRIED)
            .filter_map(|index| fit_lag(points, spacing, shortest * libm::pow(ratio, index.into())))
            .min_by(|a, b| a.0.total_cmp(&b.0))
            .filter(|(misfit, _)| *misfit < WORST_FIT)
            .map(|(_, model)| model)
    }
}

/// Least squares on the integrated equation of the process, PV = b ∫MV(t − L) − a ∫PV.
/// Returns the misfit and the model.
fn fit_lag(points: &[Point], spacing: f64, dead_time: f64) -> Option<(f64, Model)> {
    let [mut yy, mut ym, mut yp, mut mm, mut mp, mut pp] = [0.0; 6];
    for (index, point) in points.iter().enumerate() {
        let (y, p) = (point.pv, point.pv_area);
        let m = mv_area_at(points, index as f64 - dead_time / spacing);
        (yy, ym, yp) = (yy + y * y, ym + y * m, yp + y * p);
        (mm, mp, pp) = (mm + m * m, mp + m * p, pp + p * p);
    }
    // A process that integrates is taken as a lag of a hundred dead times.
    let a = ((ym * mp - yp * mm) / (mm * pp - mp * mp)).max(0.01 / dead_time);
    let b = (ym + a * mp) / mm;
    let misfit = (yy + 2.0 * a * yp + a * a * pp - b * b * mm) / yy;
    let model = Model { gain: b / a, lag: 1.0 / a, second_lag: 0.0, dead_time };
    (b > 0.0 && misfit.is_finite()).then_some((misfit, model))
}

fn mv_area_at(points: &[Point], position: f64) -> f64 {
    let position = position.max(0.0);
    let index = (position as usize).min(points.len() - 2);
    let (from, to) = (points[index].mv_area, points[index + 1].mv_area);
    from + (to - from) * (position - index as f64)
}
