//! The one family of all models, and its exact response to an input that holds between moves.

use libm::{atan2, cos, exp, expm1, hypot, sin, sqrt};

use super::record::Move;
use crate::ModelKind;

/// e^(-theta s) / (rate + s (1 + second s)): a process whose PV starts to move at a unit slope.
///
/// In this form a long lag passes smoothly into an integrator, and a short second lag into none.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Shape {
    /// One over the sum of the lags; 0 for an integrator.
    pub rate: f64,
    /// The product of the lags over their sum, which is about the shorter one.
    pub second: f64,
    pub theta: f64,
}

/// The output, and its slope times `second`.
pub(super) type State = [f64; 2];

/// What the two states and the input each add to the next state.
#[derive(Clone, Copy, Default)]
struct Transition {
    interval: f64,
    from_output: State,
    from_slope: State,
    from_input: State,
}

impl Shape {
    /// The nearest shape of another kind. A second lag that goes is shared out by the half rule.
    pub fn as_kind(self, kind: ModelKind) -> Self {
        let rate = if kind.is_integrating() { 0.0 } else { self.rate };
        match kind.has_second_order() {
            true => Self { rate, ..self },
            false => Self { rate, second: 0.0, theta: self.theta + self.second / 2.0 },
        }
    }

    pub fn damping(&self) -> f64 {
        0.5 / sqrt(self.rate * self.second)
    }

    /// The gain at the angular frequency `omega`.
    pub fn gain(&self, omega: f64) -> f64 {
        hypot(omega, self.rate - self.second * omega * omega).recip()
    }

    /// How late a sine wave of the angular frequency `omega` comes out.
    pub fn delay(&self, omega: f64) -> f64 {
        self.theta + atan2(omega, self.rate - self.second * omega * omega) / omega
    }

    fn transition(&self, interval: f64) -> Transition {
        let Self { rate, second, .. } = *self;
        let discriminant = 1.0 - 4.0 * rate * second;
        let root = sqrt(discriminant.abs()).max(1e-7);
        // `pulse` is the output after a unit impulse, and `rise` that after a unit step.
        let (pulse, rise, slope_kept) = if discriminant < 0.0 {
            let (decay, angle) =
                (exp(-interval / (2.0 * second)), root * interval / (2.0 * second));
            let (even, pulse) = (decay * cos(angle), 2.0 * decay * sin(angle) / root);
            (pulse, (1.0 - even - pulse / 2.0) / rate, even - pulse / 2.0)
        } else {
            let stretch = 2.0 / (1.0 + root);
            let slow_rate = rate * stretch;
            let slow_change = expm1(-slow_rate * interval);
            let gap = if second > 0.0 { -expm1(-root * interval / second) } else { 1.0 };
            let pulse = (1.0 + slow_change) * gap / root;
            let slow_area = if slow_rate > 0.0 { -slow_change / slow_rate } else { interval };
            let fast = (1.0 + slow_change) * (1.0 - gap);
            (pulse, stretch * (slow_area - second * pulse), fast - slow_rate * second * pulse)
        };
        Transition {
            interval,
            from_output: [1.0 - rate * rise, -rate * second * pulse],
            from_slope: [pulse, slope_kept],
            from_input: [rise, second * pulse],
        }
    }

    /// `last` if it fits, which it does all through an evenly sampled log.
    fn transition_like(&self, last: Transition, interval: f64) -> Transition {
        if (last.interval - interval).abs() < 1e-8 * interval {
            last
        } else {
            self.transition(interval)
        }
    }
}

/// A shape, made ready to be simulated at the times of a record.
pub(super) struct Simulator<'a> {
    shape: Shape,
    times: &'a [f64],
    transitions: Vec<Transition>,
}

impl<'a> Simulator<'a> {
    pub fn new(shape: Shape, times: &'a [f64]) -> Self {
        let (mut last, mut now) = (Transition::default(), times[0]);
        let next = |&time: &f64| {
            last = shape.transition_like(last, time - now);
            now = time;
            last
        };
        Self { shape, times, transitions: times.iter().map(next).collect() }
    }

    /// The output after moves that arrive `delay` late.
    pub fn forced(&self, moves: &[Move], delay: f64) -> Vec<f64> {
        self.run([0.0; 2], moves, delay)
    }

    /// The output from a starting state, with no input.
    pub fn free(&self, state: State) -> Vec<f64> {
        self.run(state, &[], 0.0)
    }

    fn run(&self, [mut output, mut slope]: State, mut moves: &[Move], delay: f64) -> Vec<f64> {
        let (mut input, mut since_move) = (0.0, Transition::default());
        let advance = |(&time, transition): (&f64, &Transition)| {
            let Transition { from_output, from_slope, from_input, .. } = transition;
            (output, slope) = (
                from_output[0] * output + (from_slope[0] * slope + from_input[0] * input),
                from_output[1] * output + (from_slope[1] * slope + from_input[1] * input),
            );
            while let [step, later @ ..] = moves
                && step.time + delay < time
            {
                since_move = self.shape.transition_like(since_move, time - (step.time + delay));
                output += since_move.from_input[0] * step.change;
                slope += since_move.from_input[1] * step.change;
                input += step.change;
                moves = later;
            }
            output
        };
        self.times.iter().zip(&self.transitions).map(advance).collect()
    }
}
