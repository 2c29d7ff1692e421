//! A step test in the form that the fit works on.

use crate::figures::median;
use crate::log::StepTest;

pub(super) struct Record {
    /// When PV was measured, from the first measurement.
    pub times: Vec<f64>,
    pub pv: Vec<f64>,
    /// `[time, level]` of each change of MV, with levels measured from `first_mv`.
    pub moves: Vec<[f64; 2]>,
    pub first_mv: f64,
    /// The time of the first measurement in the log.
    pub start: f64,
    /// The usual time between measurements, before any thinning.
    pub step: f64,
}

impl Record {
    /// The test must have passed the checks of [`super::fit`].
    pub fn new(test: &StepTest) -> Self {
        let (start, first_mv) = (test.pv[0][0], test.mv[0][1]);
        let steps = test.pv.windows(2).map(|pair| pair[1][0] - pair[0][0]);
        Self {
            times: test.pv.iter().map(|point| point[0] - start).collect(),
            pv: test.pv.iter().map(|point| point[1]).collect(),
            moves: test.mv[1..].iter().map(|[time, mv]| [time - start, mv - first_mv]).collect(),
            first_mv,
            start,
            step: median(steps.filter(|&step| step > 0.0)).unwrap_or(1.0),
        }
    }

    pub fn span(&self) -> f64 {
        self.times.last().copied().unwrap_or(0.0)
    }

    /// How long PV was watched after MV first moved.
    pub fn watched(&self) -> f64 {
        (self.span() - self.moves[0][0].max(0.0)).max(self.step)
    }

    /// At most `points` measurements, and about `moves_per_point` moves of MV for each.
    pub fn thinned(&self, points: usize, moves_per_point: usize) -> Self {
        let stride = self.times.len().div_ceil(points);
        let thin = |values: &[f64]| values.iter().copied().step_by(stride).collect();
        let merged = self.moves.len().div_ceil(points * moves_per_point);
        let ends = self.moves.iter().skip(merged).step_by(merged).map(|next| next[0]);
        let groups = self.moves.chunks(merged).zip(ends.chain([self.span()]));
        let moves = groups.map(|(group, end)| [group[0][0], mean_level(group, end)]).collect();
        Self { times: thin(&self.times), pv: thin(&self.pv), moves, ..*self }
    }
}

fn mean_level(moves: &[[f64; 2]], end: f64) -> f64 {
    let [start, first] = moves[0];
    if moves.len() == 1 || end <= start {
        return first;
    }
    let ends = moves[1..].iter().map(|next| next[0]).chain([end]);
    let area: f64 = moves.iter().zip(ends).map(|([time, level], end)| level * (end - time)).sum();
    area / (end - start)
}
