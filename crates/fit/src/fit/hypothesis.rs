//! One account of a log: a model, how the process started, and what else moved PV.

use super::record::{Move, Record};
use super::shape::{Shape, Simulator};
use crate::ModelKind;

/// How the process stood at the first row.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Start {
    /// At rest, under the first value of MV.
    AtRest,
    /// At rest with MV at 0, as when a heater is switched on together with the logger.
    Cold,
    /// At rest, under another MV that is to be found.
    OtherMv,
    /// In any state.
    Moving,
}

/// What MV has to do with PV.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Influence {
    None,
    Steady,
    /// The moves from this time on have a gain of their own.
    ChangesAt(f64),
}

/// The curves that add up to PV, each with a weight to be found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Term {
    Offset,
    /// The response to a step of MV at the first row.
    FirstStep,
    /// The response to a step that arrives at the first row, and so a decay from the start.
    Decay,
    FirstSlope,
    Drift,
    /// The response to a load step, with its place in [`Hypothesis::loads`].
    Load(usize),
    /// The same without the second lag, for a load that acts nearer to the sensor than MV does.
    NearLoad(usize),
    /// The response to the moves of MV from this time on.
    LaterResponse(f64),
    Response,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Hypothesis {
    pub kind: ModelKind,
    pub shape: Shape,
    /// Whether PV may overshoot. Few processes do, and a model that rings can imitate almost anything.
    pub rings: bool,
    pub start: Start,
    pub drifts: bool,
    /// The times at which a load arrives.
    pub loads: Vec<f64>,
    pub influence: Influence,
}

impl Hypothesis {
    /// The evidence that this must have over the plainest account, as twice a log likelihood ratio.
    /// Chance seldom gives as much, even after a search over the times.
    pub fn burden(&self, record: &Record) -> f64 {
        let kind = match self.kind {
            ModelKind::Ipdt => 0.0,
            ModelKind::Fopdt => 6.0,
            ModelKind::Iplag => 8.0,
            ModelKind::Sopdt => 12.0,
        };
        let start = match self.start {
            Start::AtRest => 0.0,
            Start::Cold => 12.0,
            Start::OtherMv => 15.0,
            Start::Moving => 20.0,
        };
        let hidden = 25.0 * f64::from(self.hides_first_step(record));
        kind + start
            + hidden
            + 12.0 * f64::from(self.rings)
            + 10.0 * f64::from(self.drifts)
            + 24.0 * self.loads.len() as f64
    }

    /// Whether an unknown step before the log shows so late that it can take the place of the first logged one.
    pub fn hides_first_step(&self, record: &Record) -> bool {
        let is_late = |step: &Move| self.shape.theta + self.shape.second / 2.0 > 0.8 * step.time;
        matches!(self.start, Start::OtherMv | Start::Moving)
            && record.steps.first().is_some_and(is_late)
    }

    pub fn differs_only_in_numbers(&self, other: &Self) -> bool {
        (self.kind, self.start, self.terms()) == (other.kind, other.start, other.terms())
    }

    pub fn with_kind(&self, kind: ModelKind) -> Self {
        Self {
            kind,
            shape: self.shape.as_kind(kind),
            rings: self.rings && kind == ModelKind::Sopdt,
            ..self.clone()
        }
    }

    pub fn with_shape(&self, shape: Shape) -> Self {
        Self { shape, ..self.clone() }
    }

    /// The response to MV is the last, if there is one.
    pub fn terms(&self) -> Vec<Term> {
        let mut terms = vec![Term::Offset];
        match self.start {
            Start::AtRest | Start::Cold => {}
            Start::OtherMv => terms.push(Term::FirstStep),
            Start::Moving => {
                terms.extend([Term::Decay, Term::FirstStep]);
                terms.extend(self.kind.has_second_order().then_some(Term::FirstSlope));
            }
        }
        terms.extend(self.drifts.then_some(Term::Drift));
        terms.extend((0..self.loads.len()).map(Term::Load));
        if self.kind.has_second_order() {
            terms.extend((0..self.loads.len()).map(Term::NearLoad));
        }
        match self.influence {
            Influence::None => {}
            Influence::Steady => terms.push(Term::Response),
            Influence::ChangesAt(time) => terms.extend([Term::LaterResponse(time), Term::Response]),
        }
        terms
    }

    /// The curve of each term, at the times of the record.
    pub fn curves(&self, record: &Record) -> Vec<Vec<f64>> {
        let (simulator, theta) = (Simulator::new(self.shape, &record.times), self.shape.theta);
        let unit_step = |time: f64, delay| simulator.forced(&[Move { time, change: 1.0 }], delay);
        let curve = |term| match term {
            Term::Offset => vec![1.0; record.times.len()],
            Term::FirstStep => unit_step(0.0, theta),
            Term::Decay => unit_step(0.0, 0.0),
            Term::FirstSlope => simulator.free([0.0, 1.0]),
            Term::Drift => record.times.clone(),
            Term::Load(index) => unit_step(self.loads[index], 0.0),
            Term::NearLoad(index) => {
                let near = Simulator::new(Shape { second: 0.0, ..self.shape }, &record.times);
                near.forced(&[Move { time: self.loads[index], change: 1.0 }], 0.0)
            }
            Term::LaterResponse(time) => simulator.forced(&later_moves(record, time), theta),
            Term::Response if self.start == Start::Cold => {
                let change = record.units.first_mv / record.units.mv_range;
                simulator
                    .forced(&[&[Move { time: 0.0, change }], &record.moves[..]].concat(), theta)
            }
            Term::Response => simulator.forced(&record.moves, theta),
        };
        self.terms().into_iter().map(curve).collect()
    }
}

/// The moves from `time` on, measured from the mean of MV shortly before. For a relay, the level
/// of that instant would add a step that MV never made.
fn later_moves(record: &Record, time: f64) -> Vec<Move> {
    let (earlier, later) =
        record.moves.split_at(record.moves.partition_point(|step| step.time < time));
    let shortly = record.span() / 20.0;
    let above_mean = |step: &Move| step.change * (1.0 - (time - step.time) / shortly).max(0.0);
    let change = if record.steps.is_empty() { earlier.iter().map(above_mean).sum() } else { 0.0 };
    [&[Move { time, change }], later].concat()
}
