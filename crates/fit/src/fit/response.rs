//! The exact response of a model with unit gain to an input that holds between changes.

use libm::{cos, exp, expm1, sin, sqrt};

use super::record::Record;
use crate::ModelKind;

/// What the search decides about a model. The rest is linear.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
    pub kind: ModelKind,
    /// Whether the process may have been moving when the log began.
    pub moving: bool,
    pub tau: f64,
    pub zeta: f64,
    pub theta: f64,
}

/// The output, and its rate times the time constant.
type State = [f64; 2];
type Transition = [[f64; 2]; 2];

impl Shape {
    /// The curves that add up to PV. The response to MV is last, so its weight is the gain.
    pub fn curves(&self, record: &Record) -> Vec<Vec<f64>> {
        let times = &record.times;
        let mut curves = vec![vec![1.0; times.len()]];
        if self.moving {
            match self.kind {
                ModelKind::Ipdt => curves.push(times.clone()),
                ModelKind::Fopdt => curves.push(self.simulate([1.0, 0.0], &[], times)),
                ModelKind::Sopdt => curves
                    .extend([[1.0, 0.0], [0.0, 1.0]].map(|start| self.simulate(start, &[], times))),
            }
            // The unknown MV from before the log is still on its way through the dead time.
            curves.push(self.simulate([0.0; 2], &[[-self.theta, 1.0], [0.0, 0.0]], times));
        }
        curves.push(self.simulate([0.0; 2], &record.moves, times));
        curves
    }

    fn simulate(&self, mut state: State, moves: &[[f64; 2]], times: &[f64]) -> Vec<f64> {
        let mut stepper = Stepper { shape: self, recent: [(f64::NAN, [[0.0; 2]; 2]); 3], next: 0 };
        let mut moves = moves.iter().map(|[time, level]| (time + self.theta, *level)).peekable();
        let mut now = moves.peek().map_or(0.0, |first| first.0.min(0.0));
        let mut input = 0.0;
        let mut output_at = |time: f64| {
            while let Some((arrival, level)) = moves.next_if(|&(arrival, _)| arrival < time) {
                state = stepper.advance(state, input, arrival - now);
                (now, input) = (arrival, level);
            }
            state = stepper.advance(state, input, time - now);
            now = time;
            state[0]
        };
        times.iter().map(|&time| output_at(time)).collect()
    }

    /// How the distance from rest changes over `interval`.
    fn transition(&self, interval: f64) -> Transition {
        let (time, zeta) = (interval / self.tau, self.zeta);
        if self.kind == ModelKind::Fopdt {
            return [[exp(-time), 0.0], [0.0, 0.0]];
        }
        let root = sqrt((zeta * zeta - 1.0).abs()).max(1e-9);
        let (even, odd) = if zeta < 1.0 {
            let decay = exp(-zeta * time);
            (decay * cos(root * time), decay * sin(root * time) / root)
        } else {
            let (slow, gap) = (exp(-time / (zeta + root)), -expm1(-2.0 * root * time));
            (slow * (1.0 - gap / 2.0), slow * gap / (2.0 * root))
        };
        [[even + zeta * odd, odd], [-odd, even - zeta * odd]]
    }
}

/// Remembers the last transitions, since an evenly sampled log needs at most three.
struct Stepper<'a> {
    shape: &'a Shape,
    recent: [(f64, Transition); 3],
    next: usize,
}

impl Stepper<'_> {
    fn advance(&mut self, [output, rate]: State, input: f64, interval: f64) -> State {
        if self.shape.kind == ModelKind::Ipdt {
            return [output + input * interval, 0.0];
        }
        let known =
            self.recent.iter().find(|(other, _)| (other - interval).abs() <= 1e-10 * interval);
        let [to_output, to_rate] = match known {
            Some(&(_, transition)) => transition,
            None => {
                self.next = (self.next + 1) % self.recent.len();
                self.recent[self.next] = (interval, self.shape.transition(interval));
                self.recent[self.next].1
            }
        };
        let distance = output - input;
        [
            input + to_output[0] * distance + to_output[1] * rate,
            to_rate[0] * distance + to_rate[1] * rate,
        ]
    }
}
