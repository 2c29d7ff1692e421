//! The line of one series. Its cost depends on the pixels across, not on the rows.

use std::ops::Range;

use super::Point;
use super::frame::Frame;
use crate::series::FAN;
use crate::{Extent, Recording, Series};

/// A column that spans more pixels than this holds a step or noise, not a slope.
const STEP_HEIGHT: f64 = 12.0;

/// The rows of a series that are on show, with one more at each end to carry the line to the edge.
pub(super) fn visible_rows(frame: &Frame, run: &Recording, series: &Series) -> Range<u64> {
    let (seconds, rows) = (&frame.subject.seconds, series.rows());
    let first = run.row_near(seconds.start).saturating_sub(1);
    first.max(rows.start)..run.row_near(seconds.end).saturating_add(2).min(rows.end)
}

/// The visible rows in groups of about a device pixel: the rows of each, and their extent.
///
/// Groups start at multiples of their size, so that a line does not shimmer as it scrolls.
pub(super) fn columns<'a>(
    frame: &Frame,
    run: &Recording,
    series: &'a Series,
) -> impl Iterator<Item = (Range<u64>, Extent)> + use<'a> {
    let (seconds, rows) = (&frame.subject.seconds, visible_rows(frame, run, series));
    let pixels = (frame.right - frame.left) * frame.subject.density;
    let size = (((seconds.end - seconds.start) / run.time_of(1) / pixels).ceil() as u64).max(1);
    // Whole summaries are quicker to look up than the rows at their ragged ends.
    let size = if size >= 4 * FAN { size - size % FAN } else { size };
    (rows.start / size..rows.end.div_ceil(size)).filter_map(move |column| {
        let group = (column * size).max(rows.start)..((column + 1) * size).min(rows.end);
        (!group.is_empty()).then(|| (group.clone(), series.extent(group)))
    })
}

/// The unbroken pieces of a series' line. `y` places a value.
pub(super) fn trace(
    frame: &Frame,
    run: &Recording,
    series: &Series,
    is_held: bool,
    y: impl Fn(f64) -> f64,
) -> Vec<Vec<Point>> {
    let (mut pieces, mut line) = (vec![], Vec::<Point>::new());
    for (rows, extent) in columns(frame, run, series) {
        if extent.is_empty() {
            pieces.push(std::mem::take(&mut line));
            continue;
        }
        let [start, end] = [rows.start, rows.end - 1].map(|row| frame.x(run.time_of(row)));
        let x = (start + end) / 2.0;
        let (low, high) = (y(extent.low), y(extent.high));
        let last = line.last().map(|&(_, y)| y);
        let is_jump = |last: &f64| rows.end - rows.start == 1 || (last - low).abs() > STEP_HEIGHT;
        if let Some(last) = last.filter(|last| is_held && low == high && is_jump(last)) {
            extend(&mut line, (x, last));
        }
        if (low - high).abs() * frame.subject.density < 1.0 {
            extend(&mut line, (x, (low + high) / 2.0));
        } else {
            let is_falling = last.is_some_and(|last| (last - high).abs() < (last - low).abs());
            let (from, to) = if is_falling { (high, low) } else { (low, high) };
            // A slope is smoother across the whole column; a step must stay upright.
            let is_step = (low - high).abs() > STEP_HEIGHT;
            let (start, end) = if is_step { (x, x) } else { (start, end) };
            line.extend([(start, from), (end, to)]);
        }
    }
    pieces.push(line);
    pieces.retain(|piece| piece.len() > 1);
    for piece in &mut pieces {
        cut_at_edges(piece, frame.left, frame.right);
    }
    pieces
}

/// Adds a point, or lengthens a level stretch.
fn extend(line: &mut Vec<Point>, point: Point) {
    match line.as_mut_slice() {
        [.., before, last] if before.1 == point.1 && last.1 == point.1 => *last = point,
        _ => line.push(point),
    }
}

/// Moves the points that lie beyond the plot along their line to its edge.
fn cut_at_edges(line: &mut [Point], left: f64, right: f64) {
    let pull = |outer: Point, inner: Point, edge: f64| {
        let share = if outer.0 == inner.0 { 1.0 } else { (edge - outer.0) / (inner.0 - outer.0) };
        (edge, outer.1 + (inner.1 - outer.1) * share.clamp(0.0, 1.0))
    };
    for index in (0..line.len() - 1).rev() {
        if line[index].0 < left {
            line[index] = pull(line[index], line[index + 1], left);
        }
    }
    for index in 1..line.len() {
        if line[index].0 > right {
            line[index] = pull(line[index], line[index - 1], right);
        }
    }
}
