//! A response of any length in fixed memory.

use super::response_fit;
use crate::dmc50::control::pid::Model;

const CAPACITY: usize = 128;
const FEWEST_POINTS: usize = 8;

/// PV in %FS, and the first and second time integrals of PV and MV, all counted from rest.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub pv: f64,
    pub pv_area: f64,
    pub pv_volume: f64,
    pub mv_area: f64,
    pub mv_volume: f64,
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
        let last = self.latest;
        let pv_area = last.pv_area + (last.pv + pv) / 2.0 * dt;
        let mv_area = last.mv_area + self.mv * dt;
        let pv_volume = last.pv_volume + (last.pv_area + pv_area) / 2.0 * dt;
        let mv_volume = last.mv_volume + (last.mv_area + mv_area) / 2.0 * dt;
        self.latest = Point { pv, pv_area, pv_volume, mv_area, mv_volume };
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

    pub fn fit(&self, dt: f64) -> Option<Model> {
        let points = &self.points[..=(self.cycles / self.stride) as usize];
        if points.len() < FEWEST_POINTS {
            return None;
        }
        response_fit::fit(points, self.stride as f64 * dt, dt)
    }
}
