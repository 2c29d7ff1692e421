//! A strip for each bit, word of flags or mode, filled while it is not zero.

use loopwright_blocks::Kind;

use super::curve::columns;
use super::frame::{Frame, label_width};
use super::{Anchor, Ink, Stroke};
use crate::{Extent, Pen, Recording, Series, text};

const GAP: f64 = 6.0;

/// The height of `count` lanes together, on a chart with this much `room`.
pub(super) fn height(count: usize, room: f64, is_alone: bool) -> f64 {
    match count {
        0 => 0.0,
        _ if is_alone => room,
        _ => (18.0 * count as f64 + GAP).min(0.55 * room),
    }
}

pub(super) fn draw(frame: &mut Frame, pens: &[&Pen], top: f64) {
    let pitch = (frame.bottom - top - GAP) / pens.len() as f64;
    for (index, pen) in pens.iter().enumerate() {
        let base = top + GAP + pitch * (index + 1) as f64;
        let roof = base - (pitch - 3.0).clamp(1.0, 26.0);
        frame.rule((frame.left, base), (frame.right, base), Ink::Grid, Stroke::Rule);
        let name_end = frame.left + 10.0 + label_width(&pen.address);
        let middle = (roof + base) / 2.0 + 1.0;

        for &(run, _) in &frame.subject.earlier {
            for (from, to, _) in lit_stretches(frame, run, pen) {
                frame.fill((from, base - 3.0), (to, base), Ink::Faint, 0.45);
            }
        }
        for (from, to, extent) in lit_stretches(frame, frame.subject.run, pen) {
            frame.fill((from, roof), (to, base), pen.ink, 0.28);
            frame.fill((from, roof), (to, roof + 1.5), pen.ink, 1.0);
            let (state, x) = (text::reading(pen.field, extent.low), from.max(name_end) + 4.0);
            if pen.field.kind != Kind::Bool && extent.span() == 0.0 && x + label_width(&state) < to
            {
                frame.label(state, (x, middle), Anchor::Start, Ink::Text);
            }
        }
        if pitch >= 10.0 {
            frame.label(pen.address.clone(), (frame.left + 6.0, middle), Anchor::Start, Ink::Text);
        }
    }
}

/// From where to where the value is not zero, and what it is there. A pulse gets at least a pixel.
fn lit_stretches(frame: &Frame, run: &Recording, pen: &Pen) -> Vec<(f64, f64, Extent)> {
    let mut stretches: Vec<(f64, f64, Extent)> = vec![];
    let x = |row| frame.x(run.time_of(row)).clamp(frame.left, frame.right);
    let columns = |series: &Series| columns(frame, run, series).collect::<Vec<_>>();
    for (rows, extent) in run.series(&pen.address).map(columns).unwrap_or_default() {
        match stretches.last_mut() {
            Some((_, end, last)) if *last == extent => *end = x(rows.end),
            _ => stretches.push((x(rows.start), x(rows.end), extent)),
        }
    }
    stretches
        .retain(|&(from, to, extent)| to > from && !extent.is_empty() && extent != Extent::of(0.0));
    stretches.into_iter().map(|(from, to, extent)| (from, to.max(from + 1.0), extent)).collect()
}
