//! The panels of curves, stacked, each with its own scale.

use std::collections::BTreeMap;
use std::ops::Range;

use indexmap::IndexMap;

use super::curve::{trace, visible_rows};
use super::frame::{Frame, label_width};
use super::{Anchor, Ink, Shape, Stroke};
use crate::axis::{round_step, ticks};
use crate::{Extent, Panel, Pen, Recording, Scale, Series, text};

/// The strip above each panel, which holds its caption.
const GAP: f64 = 18.0;
/// A panel lower than this shows nothing useful, so it is joined to another.
const LOWEST: f64 = 34.0;
/// This many panels keep their own scales however low they get.
const ALWAYS_APART: usize = 4;
/// The room that one label of a scale needs.
const TICK_ROOM: f64 = 22.0;
const LABEL_HEIGHT: f64 = 11.0;

fn weight(panel: &Panel) -> f64 {
    if matches!(panel, Panel::Process(_) | Panel::Plant(_)) { 1.8 } else { 1.0 }
}

/// The pens by panel, from the top, in no more than `most` panels.
fn group<'a>(pens: &[&'a Pen], most: usize) -> Vec<(Panel, Vec<&'a Pen>)> {
    let mut by_panel = BTreeMap::<Panel, Vec<&Pen>>::new();
    for pen in pens {
        by_panel.entry(pen.panel.clone()).or_default().push(pen);
    }
    let mut groups: Vec<_> = by_panel.into_iter().collect();
    while groups.len() > most.max(ALWAYS_APART) {
        // The first and the last, PV and MV, keep their scales for longest.
        let (_, pens) = groups.remove(groups.len() - 2);
        let into = (groups.len() - 2).max(1);
        groups[into].1.extend(pens);
    }
    groups
}

pub(super) fn draw(
    frame: &mut Frame,
    pens: &[&Pen],
    bottom: f64,
    scales: &mut IndexMap<Panel, Scale>,
) {
    let height = bottom - frame.top + GAP;
    let groups = group(pens, (height / (LOWEST + GAP)) as usize);
    let room = height - GAP * groups.len() as f64;
    let total: f64 = groups.iter().map(|(panel, _)| weight(panel)).sum();
    let mut top = frame.top;
    for (panel, pens) in groups {
        let next = top + GAP + room * weight(&panel) / total;
        let lines = lines(frame, &pens);
        let extents =
            lines.iter().map(|line| line.series.extent(visible_rows(frame, line.run, line.series)));
        let mut extent = extents.fold(Extent::EMPTY, Extent::union);
        if !extent.is_empty() && pens.iter().all(|pen| pen.field.kind.whole_range().is_some()) {
            // One count of flicker must not fill the panel.
            extent.high = extent.high.max(extent.low + 4.0);
        }
        let scale = Scale::fit(extent, scales.get(&panel).copied());
        scales.insert(panel, scale);

        let plot = Plot { scale, rows: top..(next - GAP).max(top + 1.0) };
        if top > frame.top {
            frame.fill((frame.left, top - GAP + 1.0), (frame.right + 1.0, top), Ink::Paper, 1.0);
        }
        plot.grid(frame);
        for line in &lines {
            plot.line(frame, line);
        }
        plot.caption(frame, &pens);
        top = next;
    }
}

struct Line<'a> {
    pen: &'a Pen,
    run: &'a Recording,
    series: &'a Series,
    stroke: Stroke,
}

/// The lines of some pens, with the earlier runs behind the present one.
fn lines<'a>(frame: &Frame<'a>, pens: &[&'a Pen]) -> Vec<Line<'a>> {
    let runs = frame.subject.earlier.iter().copied().chain([(frame.subject.run, Stroke::Live)]);
    runs.flat_map(|(run, stroke)| {
        pens.iter().filter_map(move |&pen| {
            let stroke = if stroke == Stroke::Live { pen.stroke() } else { stroke };
            Some(Line { pen, run, series: run.series(&pen.address)?, stroke })
        })
    })
    .collect()
}

struct Plot {
    scale: Scale,
    rows: Range<f64>,
}

impl Plot {
    fn y(&self, value: f64) -> f64 {
        let share = ((value - self.scale.low) / self.scale.span()).clamp(0.0, 1.0);
        self.rows.end - share * (self.rows.end - self.rows.start)
    }

    fn grid(&self, frame: &mut Frame) {
        let count = ((self.rows.end - self.rows.start) / TICK_ROOM).clamp(2.5, 8.0);
        let Scale { low, high } = self.scale;
        let steps = [count, 2.0 * count].map(|count| round_step((high - low) / count));
        let step = if ticks(low, high, steps[0]).count() < 2 { steps[1] } else { steps[0] };
        let mut labelled = f64::INFINITY;
        for value in ticks(low, high, step) {
            let y = self.y(value);
            frame.rule((frame.left - 3.0, y), (frame.right, y), Ink::Grid, Stroke::Rule);
            if labelled - y >= LABEL_HEIGHT {
                let text = text::tick(value, step);
                frame.widest_label = frame.widest_label.max(label_width(&text));
                frame.label(text, (frame.left - 6.0, y), Anchor::End, Ink::Faint);
                labelled = y;
            }
        }
        let corner = (frame.left, self.rows.end);
        frame.rule((frame.left, self.rows.start), corner, Ink::Faint, Stroke::Rule);
        frame.rule(corner, (frame.right, self.rows.end), Ink::Grid, Stroke::Rule);
    }

    fn line(&self, frame: &mut Frame, &Line { pen, run, series, stroke }: &Line) {
        let ink = pen.ink;
        let pieces = trace(frame, run, series, pen.is_held, |value| self.y(value));
        frame.shapes.extend(pieces.into_iter().map(|points| Shape::Line { points, ink, stroke }));
        if let Some(time) = frame.cursor_time().filter(|_| stroke == pen.stroke())
            && let Some(value) = series.value(run.row_near(time)).filter(|value| value.is_finite())
        {
            frame.shapes.push(Shape::Dot { at: (frame.x(time), self.y(value)), ink });
        }
    }

    /// Names the pens above the panel, in their colours, and their unit if they share one.
    fn caption(&self, frame: &mut Frame, pens: &[&Pen]) {
        let mut units =
            pens.iter().map(|pen| text::unit(pen.field)).filter(|unit| !unit.is_empty());
        let unit = units.next().filter(|first| units.all(|unit| unit == *first));
        let names = pens.iter().map(|pen| (pen.address.clone(), pen.ink));
        let (mut x, y) = (frame.left + 6.0, self.rows.start - 7.0);
        for (text, ink) in unit.map(|unit| (unit, Ink::Text)).into_iter().chain(names) {
            let end = x + label_width(&text);
            if end > frame.right {
                break;
            }
            frame.label(text, (x, y), Anchor::Start, ink);
            x = end + 8.0;
        }
    }
}
