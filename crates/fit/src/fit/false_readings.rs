//! Finds the readings of PV that are no measurements.

use std::ops::Range;

use super::record::{extremes, range, resolution};
use crate::figures::median;
use crate::{Fault, LeftOut};

/// A false reading is at least this many standard deviations of the noise from its neighbours.
const FAR: f64 = 12.0;
/// How many neighbours on each side show what PV is doing.
const NEIGHBOURS: usize = 4;
const SHORTEST_STANDSTILL: usize = 5;

/// The sound readings, and the stretches that are left out.
pub(super) fn remove(pv: &[[f64; 2]], mv: &[[f64; 2]]) -> (Vec<[f64; 2]>, Vec<LeftOut>) {
    let (mut sound, mut left_out) = (pv.to_vec(), Vec::new());
    // Each search sees only what the one before has left.
    for search in [error_values, spikes, standstills] {
        let stretches = search(&Readings::new(&sound, mv));
        let mut is_false = vec![false; sound.len()];
        for (rows, fault) in stretches {
            let ([from, value], [to, _]) = (sound[rows.start], sound[rows.end - 1]);
            left_out.push(LeftOut { fault, from, to, rows: rows.len(), value });
            is_false[rows].fill(true);
        }
        let mut is_false = is_false.into_iter();
        sound.retain(|_| is_false.next() == Some(false));
    }
    left_out.sort_by(|a, b| a.from.total_cmp(&b.from));
    (sound, left_out)
}

type Found = Vec<(Range<usize>, Fault)>;

struct Readings<'a> {
    pv: &'a [[f64; 2]],
    mv: &'a [[f64; 2]],
    resolution: f64,
    /// A robust standard deviation of the noise, and at least that of the rounding.
    noise: f64,
}

impl<'a> Readings<'a> {
    fn new(pv: &'a [[f64; 2]], mv: &'a [[f64; 2]]) -> Self {
        let bends =
            pv.windows(3).map(|three| (three[0][1] - 2.0 * three[1][1] + three[2][1]).abs());
        let noise = 0.6 * median(bends.filter(|&bend| bend > 0.0)).unwrap_or(0.0);
        let resolution = resolution(pv);
        Self { pv, mv, resolution, noise: noise.max(resolution / 3.0) }
    }

    /// The stretches of at least `length` rows in which PV keeps one value.
    fn runs(&self, length: usize) -> impl Iterator<Item = Range<usize>> {
        let mut end = 0;
        let rows = move |run: &[[f64; 2]]| {
            end += run.len();
            end - run.len()..end
        };
        self.pv.chunk_by(|a, b| a[1] == b[1]).map(rows).filter(move |rows| rows.len() >= length)
    }

    /// Whether a run is the rest before the first step. A motor or a flow at rest reads exactly 0.
    fn is_first_rest(&self, run: &Range<usize>) -> bool {
        let end = self.pv[run.end.min(self.pv.len() - 1)][0];
        run.start == 0 && run.len() > 1 && self.mv.get(1).is_some_and(|step| step[0] <= end)
    }

    /// The changes of PV that lead away from a run on its earlier and its later side, the nearest
    /// first, each as the rows that the new value lasts and its size.
    fn sides(&self, run: &Range<usize>) -> [Vec<(usize, f64)>; 2] {
        let value = self.pv[run.start][1];
        let earlier = self.pv[..run.start].chunk_by(|a, b| a[1] == b[1]).rev();
        [changes(value, earlier), changes(value, self.pv[run.end..].chunk_by(|a, b| a[1] == b[1]))]
    }

    /// Whether the changes are those of noise that is too large for PV to keep a value by chance.
    fn is_noisy(&self, side: &[(usize, f64)]) -> bool {
        let turns = |a: f64, b: f64| a * b < 0.0;
        let bends: Vec<f64> = side.windows(2).map(|pair| pair[1].1 - pair[0].1).collect();
        let zigzags = bends.windows(2).filter(|pair| turns(pair[0], pair[1])).count();
        let bend = median(bends.iter().map(|bend| bend.abs())).unwrap_or(0.0);
        zigzags >= 3 && bend > 2.5 * self.resolution
    }
}

fn changes<'a>(mut last: f64, runs: impl Iterator<Item = &'a [[f64; 2]]>) -> Vec<(usize, f64)> {
    let change =
        |run: &[[f64; 2]]| (run.len(), run[0][1] - std::mem::replace(&mut last, run[0][1]));
    runs.take(3 * NEIGHBOURS).map(change).collect()
}

fn share_of_repeats(side: &[(usize, f64)]) -> f64 {
    1.0 - side.len().max(1) as f64 / side.iter().map(|(rows, _)| rows).sum::<usize>().max(1) as f64
}

/// Whether PV jumps away from a run by far more than it moves after the jump.
fn jumps(side: &[(usize, f64)], noise: f64) -> bool {
    let [(_, jump), later @ ..] = side else { return false };
    let usual = median(later.iter().take(3).map(|(_, change)| change.abs()));
    let next = later.first().map_or(0.0, |(_, change)| change.abs());
    usual.is_some_and(|usual| jump.abs() > (FAR * noise).max(5.0 * usual))
        && (next < jump.abs() / 5.0 || next > 0.8 * jump.abs())
}

/// A value such as -127 or 9999 that PV jumps to and back from, beyond all its other values.
fn error_values(readings: &Readings) -> Found {
    let pv = readings.pv;
    let mut found = Found::new();
    for extreme in extremes(pv) {
        let others = pv.iter().filter(|point| point[1] != extreme);
        let gap = others.clone().map(|point| (point[1] - extreme).abs()).fold(f64::MAX, f64::min);
        let is_cut_off = |run: &Range<usize>| {
            readings.sides(run).iter().all(|side| side.is_empty() || jumps(side, readings.noise))
        };
        let runs: Vec<_> = readings.runs(1).filter(|run| pv[run.start][1] == extreme).collect();
        if runs.iter().any(|run| readings.is_first_rest(run)) {
            continue;
        }
        let is_repeated = runs.iter().map(Range::len).sum::<usize>() > 1;
        let is_minority = 2 * others.count() > pv.len();
        if is_repeated
            && is_minority
            && gap > (FAR * readings.noise).max(0.15 * range(pv))
            && runs.iter().take(20).any(is_cut_off)
        {
            found.extend(runs.into_iter().map(|run| (run, Fault::ErrorValue)));
        }
    }
    found
}

/// Readings that are far from the median of their neighbours, which agree among themselves.
fn spikes(readings: &Readings) -> Found {
    const WIDTH: usize = 2 * NEIGHBOURS + 1;
    let pv = readings.pv;
    let Some(last_start) = pv.len().checked_sub(WIDTH) else { return Found::new() };
    let middle = median(pv.iter().map(|point| point[1])).unwrap_or(0.0);
    let mut distances: Vec<f64> = pv.iter().map(|point| (point[1] - middle).abs()).collect();
    // A spike that is small beside the movement of PV does the fit no harm.
    let least = 0.03 * *distances.select_nth_unstable_by(pv.len() * 19 / 20, f64::total_cmp).1;
    let is_spike = |&row: &usize| {
        let start = row.saturating_sub(NEIGHBOURS).min(last_start);
        let mut window: [f64; WIDTH] = std::array::from_fn(|index| pv[start + index][1]);
        window.sort_unstable_by(f64::total_cmp);
        let distance = (pv[row][1] - window[NEIGHBOURS]).abs();
        let agreement = window
            .windows(WIDTH - 3)
            .map(|most| most[WIDTH - 4] - most[0])
            .fold(f64::MAX, f64::min);
        distance > (FAR * readings.noise).max(6.0 * agreement).max(least)
    };
    (0..pv.len()).filter(is_spike).map(|row| (row..row + 1, Fault::Spike)).collect()
}

/// Stretches in which PV stands still although the process does not.
fn standstills(readings: &Readings) -> Found {
    let (pv, ends) = (readings.pv, extremes(readings.pv));
    let (mut found, mut limits) = (Found::new(), Vec::new());
    let runs = |length| readings.runs(length).filter(|run| !readings.is_first_rest(run));
    for run in runs(SHORTEST_STANDSTILL) {
        let (value, sides) = (pv[run.start][1], readings.sides(&run));
        let usual_length = median(sides.iter().flatten().map(|(rows, _)| *rows as f64));
        if usual_length.is_none_or(|usual| (run.len() as f64) < 5.0 * usual) {
            continue;
        }
        let repeats = sides.iter().map(|side| share_of_repeats(side)).fold(0.1, f64::max);
        let is_no_chance = repeats.powi(run.len().min(1000) as i32) < 1e-12;
        let noise_stops = is_no_chance && sides.iter().any(|side| readings.is_noisy(side));
        let catches_up = !sides[0].is_empty() && jumps(&sides[1], readings.noise);
        if catches_up || (noise_stops && !ends.contains(&value)) {
            found.push((run, Fault::Frozen));
        } else if ends.contains(&value)
            && !limits.contains(&value)
            && (noise_stops || stops_dead(readings, &run, &sides[0]))
        {
            limits.push(value);
        }
    }
    found.retain(|(run, _)| !limits.contains(&pv[run.start][1]));
    let clipped = runs(1).filter(|run| limits.contains(&pv[run.start][1]));
    found.extend(clipped.map(|run| (run, Fault::Clipped)));
    found
}

/// Whether PV arrives at full speed, with no move of MV to stop it.
fn stops_dead(readings: &Readings, run: &Range<usize>, approach: &[(usize, f64)]) -> bool {
    if approach.len() < 2 * NEIGHBOURS {
        return false;
    }
    let speed = |changes: &[(usize, f64)]| {
        changes.iter().map(|change| change.1).sum::<f64>()
            / changes.iter().map(|change| change.0).sum::<usize>() as f64
    };
    let (last, earlier) =
        (speed(&approach[..NEIGHBOURS]), speed(&approach[NEIGHBOURS..2 * NEIGHBOURS]));
    let (stop, pv) = (readings.pv[run.start], readings.pv);
    let halfway =
        pv[..run.start].iter().rfind(|point| (point[1] - stop[1]).abs() > range(pv) / 2.0);
    let mv_moves = readings.mv.partition_point(|step| step[0] <= stop[0]);
    let is_mv_steady =
        halfway.is_some_and(|point| mv_moves == 0 || readings.mv[mv_moves - 1][0] < point[0]);
    is_mv_steady && last / earlier > 0.6 && last.abs() * run.len() as f64 > 0.1 * range(pv)
}
