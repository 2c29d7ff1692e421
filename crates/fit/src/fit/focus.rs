//! Chooses a part of a long log, when the whole is too coarse a view of a quick process.

use super::evidence::Evidence;
use super::record::Signals;
use crate::Confidence;

/// Each look is at most this many times closer than the one before.
const CLOSER: f64 = 16.0;
const PIECES: usize = 8;

/// The seconds that a closer look should cover, if one would show more.
pub(super) fn closer_span(evidence: &Evidence, confidence: Confidence) -> Option<f64> {
    let (record, shape) = (&evidence.record, evidence.best().hypothesis.shape);
    let step = match confidence != Confidence::None {
        false => 0.0,
        true if shape.rate == 0.0 => (shape.theta + shape.second) / 3.0,
        // The part must still be long enough for PV to settle.
        true => (0.05 / shape.rate).max(8.0 * (shape.theta + shape.rate.recip()) / record.span()),
    };
    let step = step.max(record.row).max(1.0 / CLOSER);
    (step <= 0.5).then(|| step * record.span() * record.units.step)
}

/// The stretch of `seconds` in whose first half MV moves the most, with a little time before that.
pub(super) fn busiest(signals: Signals, seconds: f64) -> Option<Signals> {
    let (start, end) = (signals.pv[0][0], signals.pv[signals.pv.len() - 1][0]);
    let piece = seconds / PIECES as f64;
    let mut activity = vec![0.0; ((end - start) / piece) as usize + 1];
    for pair in signals.mv.windows(2) {
        if let Some(sum) = activity.get_mut(((pair[1][0] - start) / piece) as usize) {
            *sum += (pair[1][1] - pair[0][1]).powi(2);
        }
    }
    let early = activity.windows(PIECES / 2).map(|pieces| pieces[0] + pieces.iter().sum::<f64>());
    let (index, _) = early.enumerate().max_by(|a, b| a.1.total_cmp(&b.1).then(b.0.cmp(&a.0)))?;
    let from = start + index.saturating_sub(1) as f64 * piece;

    let up_to = |points: &[[f64; 2]], time: f64| points.partition_point(|point| point[0] < time);
    let first_mv = up_to(signals.mv, from).saturating_sub(1);
    Some(Signals {
        mv: &signals.mv[first_mv..up_to(signals.mv, from + seconds)],
        pv: &signals.pv[up_to(signals.pv, from)..up_to(signals.pv, from + seconds)],
        knows_mv_before: signals.knows_mv_before || index > 1,
        ..signals
    })
}
