//! Divides a log that holds several tests, or whose clock was set back.

use std::ops::Range;

use super::name::Role;
use super::overview::Segment;
use super::row::{Row, signals_run_apart, usual_step};
use super::wording::counted;
use crate::{Error, Remarks, Result, refuse};

/// Fewer rows than this are strays, not a test.
const MIN_ROWS: usize = 6;
/// A pause between two tests lasts at least this many usual steps.
const PAUSE_STEPS: f64 = 50.0;

/// The stretches of rows in which time runs on without a break.
pub(super) struct Segments {
    ranges: Vec<Range<usize>>,
    pub list: Vec<Segment>,
}

impl Segments {
    /// Also turns the rows round, if the newest comes first.
    pub fn find(rows: &mut [Row], remarks: &mut Remarks) -> Result<Self> {
        if runs_backwards(rows) {
            rows.reverse();
            remarks.note("The newest row comes first.");
        }
        // Rows of MV that lie elsewhere cannot be divided at the same place as those of PV.
        let can_divide = !signals_run_apart(rows);
        let starts = breaks(rows, can_divide);
        if let Some(line) = starts.first().filter(|_| !can_divide).map(|&at| rows[at].line) {
            refuse!(
                "On line {line} the time starts again, with other values. Keep one test in the log."
            );
        }
        let bounds = [&[0], &starts[..], &[rows.len()]].concat();
        let ranges: Vec<_> = bounds.windows(2).map(|pair| pair[0]..pair[1]).collect();
        let list = ranges.iter().map(|range| describe(&rows[range.clone()])).collect();
        Ok(Self { ranges, list })
    }

    /// The number, from 1, of the wanted segment, or of the one with most PV after a move of MV.
    pub fn choose(&self, rows: &[Row], wanted: Option<usize>) -> Result<usize> {
        let count = self.list.len();
        let merit = |&number: &usize| {
            let rows = &rows[self.ranges[number - 1].clone()];
            let answering = mv_moves(rows).next().map_or(0, |at| measured(&rows[at..]));
            (answering, measured(rows))
        };
        match wanted {
            None => Ok((1..=count).rev().max_by_key(merit).unwrap_or(1)),
            Some(number) if (1..=count).contains(&number) => Ok(number),
            Some(number) => {
                let count = counted(count, "segment");
                let message = format!("There is no segment {number}. The log has {count}.");
                Err(Error::new(message).settled_by("segment"))
            }
        }
    }

    pub fn keep(&self, number: usize, rows: &mut Vec<Row>) {
        let range = &self.ranges[number - 1];
        rows.truncate(range.end);
        rows.drain(..range.start);
    }

    /// Tells the user of the segments, if there are several.
    pub fn remark(&self, number: usize) -> Option<String> {
        let shown = |(index, segment): (usize, &Segment)| {
            format!("{} on lines {} to {}", index + 1, segment.lines[0], segment.lines[1])
        };
        let list: Vec<String> = self.list.iter().enumerate().take(10).map(shown).collect();
        (self.list.len() > 1).then(|| {
            format!(
                "The time starts again or pauses, so the log has {} segments: {}. \
                 Segment {number} is used.",
                self.list.len(),
                list.join(", ")
            )
        })
    }
}

fn time(row: &Row) -> f64 {
    row.time.seconds
}

fn measured(rows: &[Row]) -> usize {
    rows.iter().filter(|row| row.reading(Role::Pv).value().is_some()).count()
}

/// The indices of the rows in which MV changes.
fn mv_moves(rows: &[Row]) -> impl Iterator<Item = usize> {
    let mvs = (0..rows.len()).filter_map(|at| Some((at, rows[at].reading(Role::Mv).value()?)));
    mvs.clone().zip(mvs.skip(1)).filter(|(old, new)| old.1 != new.1).map(|(_, new)| new.0)
}

fn describe(rows: &[Row]) -> Segment {
    let mut segment = Segment {
        lines: [usize::MAX, 0],
        seconds: [f64::MAX, 0.0],
        rows: measured(rows),
        mv_moves: mv_moves(rows).count(),
    };
    for row in rows {
        let ([first, last], [start, end]) = (segment.lines, segment.seconds);
        segment.lines = [first.min(row.line as usize), last.max(row.line as usize)];
        segment.seconds = [start.min(time(row)), end.max(time(row))];
    }
    segment
}

fn runs_backwards(rows: &[Row]) -> bool {
    let times = rows.iter().filter(|row| row.is_about(Role::Pv)).map(time);
    let turns = times.clone().zip(times.skip(1)).map(|(old, new)| new.total_cmp(&old) as i64);
    turns.sum::<i64>() < 0
}

/// The index of the first row of each segment but the first.
fn breaks(rows: &[Row], at_pauses: bool) -> Vec<usize> {
    let step = usual_step(rows);
    let pv: Vec<usize> = (0..rows.len()).filter(|&at| rows[at].is_about(Role::Pv)).collect();
    let steps = || pv.windows(2).map(|pair| time(&rows[pair[1]]) - time(&rows[pair[0]]));
    // A historian that stores only changes leaves long gaps within one test.
    let is_regular = 20 * steps().filter(|&gap| gap > 3.0 * step).count() < pv.len();
    let is_shuffled = MIN_ROWS * steps().filter(|&gap| gap < 0.0).count() > pv.len();
    if is_shuffled {
        return Vec::new();
    }
    let longest = if is_regular && at_pauses { PAUSE_STEPS * step } else { f64::MAX };
    let goes_on =
        |&a: &usize, &b: &usize| (0.0..=longest).contains(&(time(&rows[b]) - time(&rows[a])));
    let runs: Vec<&[usize]> = pv.chunk_by(goes_on).filter(|run| run.len() >= MIN_ROWS).collect();
    let apart = runs.windows(2).filter(|pair| are_apart(rows, pair[0], pair[1]));
    // Rows of MV between the two runs go with the one that is nearer in time.
    let first_row = |pair: &[&[usize]]| {
        let (end, start) = (pair[0][pair[0].len() - 1], pair[1][0]);
        let distance = |a: usize, b: usize| (time(&rows[a]) - time(&rows[b])).abs();
        (end + 1..start).find(|&at| distance(at, start) < distance(at, end)).unwrap_or(start)
    };
    apart.map(first_row).collect()
}

/// Whether two runs of PV, given as indices of rows, cannot be one test: they tell different
/// stories of the same times, or the pause between them is longer than either.
fn are_apart(rows: &[Row], earlier: &[usize], later: &[usize]) -> bool {
    let span = |run: &[usize]| [run[0], run[run.len() - 1]].map(|at| time(&rows[at]));
    let ([start, end], [next_start, next_end]) = (span(earlier), span(later));
    let pause = (next_start - end).max(start - next_end);
    if pause > (end - start).max(next_end - next_start) {
        return true;
    }
    let is_new = |row: &&Row| {
        let place = earlier.partition_point(|&at| time(&rows[at]) < time(row));
        earlier.get(place).map(|&at| &rows[at]).is_some_and(|other| {
            (time(other), other.reading(Role::Pv)) != (time(row), row.reading(Role::Pv))
        })
    };
    let overlap = later.iter().map(|&at| &rows[at]).filter(|row| time(row) >= start);
    let one_stray_row = earlier.iter().filter(|&&at| time(&rows[at]) >= next_start).count() <= 2;
    overlap.filter(is_new).count() >= MIN_ROWS && !one_stray_row
}
