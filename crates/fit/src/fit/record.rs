//! A step test in the form that the search works on: a few hundred points, in units of their own.

use crate::figures::median;

/// No plant follows a simple model more closely than this share of the range of PV.
const LEAST_NOISE: f64 = 5e-4;
/// A change of MV by this share of its range is a step of the test, if there are few of them.
const STEP_SHARE: f64 = 0.2;
const MOST_STEPS: usize = 24;

/// The sound measurements of a test, as `[seconds, value]`.
#[derive(Clone, Copy)]
pub(super) struct Signals<'a> {
    /// The first point is the level that MV starts from, and each later one is a change.
    pub mv: &'a [[f64; 2]],
    pub pv: &'a [[f64; 2]],
    /// Whether MV is known to have been at its first level before the log.
    pub knows_mv_before: bool,
    /// The period of the relay whose mean `mv` is.
    pub relay_period: Option<f64>,
}

/// What 0 and 1 of a record stand for in the log.
#[derive(Clone, Copy, Debug)]
pub(super) struct Units {
    pub start: f64,
    /// The usual seconds between two points of the record.
    pub step: f64,
    pub first_pv: f64,
    pub pv_range: f64,
    pub first_mv: f64,
    pub mv_range: f64,
    /// The furthest that MV is from 0.
    pub largest_mv: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Move {
    pub time: f64,
    pub change: f64,
}

pub(super) struct Record {
    pub times: Vec<f64>,
    pub pv: Vec<f64>,
    /// The noise variance of each point, against that of a usual point.
    pub variances: Vec<f64>,
    pub moves: Vec<Move>,
    /// The few large moves of a step test. Empty for a relay or a slowly moving MV.
    pub steps: Vec<Move>,
    pub knows_mv_before: bool,
    /// The least variance that the noise of a point is taken to have.
    pub least_noise: f64,
    /// The usual time between two rows of the log.
    pub row: f64,
    pub units: Units,
}

impl Record {
    /// About `points` points, each the mean of a few neighbouring rows.
    pub fn averaged(signals: Signals, points: usize) -> Self {
        let row = row_time(signals.pv);
        // The mean over whole periods of a relay has no ripple.
        let period =
            signals.relay_period.map_or(1, |period| ((period / row).round() as usize).max(1));
        let rows = signals.pv.len().div_ceil(points).next_multiple_of(period);
        let units = Units::new(signals, row * rows as f64);
        // A mean across a gap would stand for neither side.
        let stretches = signals.pv.chunk_by(|a, b| b[0] - a[0] <= 3.0 * units.step);
        let groups = stretches.flat_map(|stretch| stretch.chunks(rows));
        let mean = |group: &[[f64; 2]]| {
            let count = group.len() as f64;
            let mean_of = |part: usize| group.iter().map(|row| row[part] / count).sum();
            ([mean_of(0), mean_of(1)], rows as f64 / count)
        };
        let (mut means, mut variances): (Vec<_>, Vec<_>) = groups.map(mean).unzip();
        // A log of many short bursts would otherwise give a point for each burst.
        let stride = means.len().div_ceil(2 * points);
        means = means.into_iter().step_by(stride).collect();
        variances = variances.into_iter().step_by(stride).collect();
        Self { variances, ..Self::of_points(signals, &means, units) }
    }

    /// Up to `points` rows of the log as they are, in the units of this record.
    pub fn sampled(&self, signals: Signals, points: usize) -> Self {
        let stride = signals.pv.len().div_ceil(points);
        let rows: Vec<_> = signals.pv.iter().copied().step_by(stride).collect();
        Self::of_points(signals, &rows, self.units)
    }

    fn of_points(signals: Signals, points: &[[f64; 2]], units: Units) -> Self {
        let times: Vec<f64> = points.iter().map(|point| units.time(point[0])).collect();
        let moves = signals.mv.windows(2).map(|pair| Move {
            time: units.time(pair[1][0]),
            change: (pair[1][1] - pair[0][1]) / units.mv_range,
        });
        let is_step = |step: &Move| step.change.abs() >= STEP_SHARE;
        let mut steps: Vec<Move> = moves.clone().filter(is_step).take(MOST_STEPS + 1).collect();
        if steps.len() > MOST_STEPS {
            steps.clear();
        }
        let is_dense = 2 * moves.len() > 3 * times.len();
        let rounding = resolution(signals.pv) / units.pv_range;
        Self {
            pv: points.iter().map(|point| (point[1] - units.first_pv) / units.pv_range).collect(),
            variances: vec![1.0; times.len()],
            moves: if is_dense { merged(moves, &times) } else { moves.collect() },
            steps,
            knows_mv_before: signals.knows_mv_before,
            least_noise: (rounding * rounding / 12.0).max(LEAST_NOISE * LEAST_NOISE),
            row: row_time(signals.pv) / units.step,
            times,
            units,
        }
    }

    pub fn span(&self) -> f64 {
        self.times.last().copied().unwrap_or(0.0).max(1.0)
    }

    /// How long PV was watched after MV first moved.
    pub fn watched(&self) -> f64 {
        (self.span() - self.moves[0].time.max(0.0)).max(1.0)
    }
}

impl Units {
    fn new(signals: Signals, step: f64) -> Self {
        let [start, first_pv] = signals.pv[0];
        let (pv_range, mv_range) = (range(signals.pv), range(signals.mv));
        let largest_mv = signals.mv.iter().map(|point| point[1].abs()).fold(0.0, f64::max);
        Self { start, step, first_pv, pv_range, first_mv: signals.mv[0][1], mv_range, largest_mv }
    }

    fn time(&self, seconds: f64) -> f64 {
        (seconds - self.start) / self.step
    }

    pub fn seconds(&self, time: f64) -> f64 {
        self.start + time * self.step
    }

    pub fn pv(&self, value: f64) -> f64 {
        self.first_pv + value * self.pv_range
    }
}

/// The usual seconds between rows.
pub(super) fn row_time(points: &[[f64; 2]]) -> f64 {
    let steps = points.windows(2).map(|pair| pair[1][0] - pair[0][0]);
    median(steps.filter(|&step| step > 0.0)).unwrap_or(1.0)
}

/// The lowest and the highest value.
pub(super) fn extremes(points: &[[f64; 2]]) -> [f64; 2] {
    let widen = |[low, high]: [f64; 2], point: &[f64; 2]| [low.min(point[1]), high.max(point[1])];
    points.iter().fold([f64::MAX, f64::MIN], widen)
}

pub(super) fn range(points: &[[f64; 2]]) -> f64 {
    let [low, high] = extremes(points);
    (high - low).max(1e-100)
}

/// The smallest change that PV shows, or 0 if PV is so fine that it seldom repeats a value.
pub(super) fn resolution(points: &[[f64; 2]]) -> f64 {
    let changes = points.windows(2).map(|pair| (pair[1][1] - pair[0][1]).abs());
    let changes = changes.filter(|&change| change > 0.0);
    if 10 * changes.clone().count() > 9 * points.len() {
        return 0.0;
    }
    // A process that answers within a row moves only in a few large changes.
    changes.fold(f64::MAX, f64::min).min(range(points) / 4.0)
}

/// One move for each interval between the times: to the mean of MV over that interval.
fn merged(moves: impl Iterator<Item = Move>, times: &[f64]) -> Vec<Move> {
    let mut moves = moves.peekable();
    let mut merged: Vec<Move> =
        std::iter::from_fn(|| moves.next_if(|step| step.time <= times[0])).collect();
    let mut level: f64 = merged.iter().map(|step| step.change).sum();
    let mut last_mean = level;
    for pair in times.windows(2) {
        let (start, end) = (pair[0], pair[1]);
        let mut mean = level;
        while let Some(step) = moves.next_if(|step| step.time <= end) {
            mean += step.change * (end - step.time) / (end - start);
            level += step.change;
        }
        if mean != last_mean {
            merged.push(Move { time: start, change: mean - last_mean });
        }
        last_mean = mean;
    }
    merged.push(Move { time: times[times.len() - 1], change: level - last_mean });
    merged
}
