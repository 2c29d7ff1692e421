//! The closed loop in the time domain.

use std::collections::VecDeque;

use super::law::Memory;
use super::plant::Sampled;
use super::process::{Chain, Link};
use super::{Complex, Law, Process};

/// A loop that would need more steps is simulated with steps longer than its scan.
const STEPS: f64 = 4000.0;
/// How long a loop is watched, in radians at its crossover frequency.
const WATCHED: f64 = 40.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Upset {
    SetPoint,
    /// Added to MV.
    Load,
}

/// The answer of the linear loop to a unit step, in the controller's units of PV and MV.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Transient {
    /// Seconds between values.
    pub step: f64,
    /// The change of PV.
    pub pv: Vec<f64>,
    /// The change of MV.
    pub mv: Vec<f64>,
    /// The integral of the absolute error. `None` if an error remains.
    pub iae: Option<f64>,
}

/// The loop must be stable. `crossover` sets the time scale.
pub(crate) fn transient(
    process: &Process,
    law: &Law,
    crossover: Option<f64>,
    upset: Upset,
) -> Transient {
    let horizon = crossover.map_or(5.0 * process.slowest(), |omega| WATCHED / omega);
    let horizon = horizon.max(10.0 * (process.dead_time() + law.period));
    let step = match horizon / STEPS {
        wanted if wanted >= law.period => wanted,
        wanted => (law.period / libm::floor(law.period / wanted)).max(process.scan),
    };
    let chain = process.chain(step);
    let mut closed = ClosedLoop::new(law.every(law.period.max(step)), &chain);
    let (set_point, load) = if upset == Upset::Load { (0.0, 1.0) } else { (1.0, 0.0) };
    let (pv, mv): (Vec<f64>, Vec<f64>) = (0..(horizon / step) as usize)
        .map(|_| {
            let mv = closed.output(set_point);
            closed.advance(load);
            (closed.pv, mv)
        })
        .unzip();

    // The integral action fixes what the error adds up to, so the unseen tail is known too.
    let errors = pv.iter().map(|pv| (set_point - pv) * step);
    let iae = total_error(process, law, upset).map(|total| {
        errors.clone().map(f64::abs).sum::<f64>() + (total - errors.sum::<f64>()).abs()
    });
    Transient { step, pv, mv, iae }
}

/// The integral of the error over all time: its Laplace transform near s = 0.
fn total_error(process: &Process, law: &Law, upset: Upset) -> Option<f64> {
    let own = law.integrators() as i32;
    let settles = if upset == Upset::Load { own > 0 } else { own + process.integrators() > 0 };
    let omega = 1e-5 / (process.slowest() + law.pid.ti.min(1e6));
    let plant = process.chain(process.scan).sampled_every(omega, law.period);
    let [set_point, feedback] = law.response(omega);
    let error = match upset {
        Upset::Load => -plant,
        Upset::SetPoint => 1.0 + plant * (feedback - set_point),
    };
    settles.then(|| (error / (1.0 + plant * feedback)).im / omega)
}

struct ClosedLoop<'a> {
    law: Law,
    memory: Memory,
    steps_a_sample: usize,
    steps: usize,
    pv: f64,
    mv: f64,
    gain: f64,
    parts: Vec<Part<'a>>,
}

enum Part<'a> {
    Sampled { model: &'a Sampled, waiting: VecDeque<f64>, modes: Vec<Complex>, last: f64 },
    Inner(ClosedLoop<'a>),
}

impl<'a> ClosedLoop<'a> {
    fn new(law: Law, chain: &'a Chain) -> Self {
        let part = |link: &'a Link| match link {
            Link::Sampled(model) => Part::Sampled {
                model,
                waiting: vec![0.0; model.delay.min(3 * STEPS as usize)].into(),
                modes: vec![Complex::ZERO; model.modes.len()],
                last: 0.0,
            },
            Link::Inner(law, chain) => Part::Inner(Self::new(*law, chain)),
        };
        Self {
            law,
            memory: Memory::default(),
            steps_a_sample: (libm::round(law.period / chain.step) as usize).max(1),
            steps: 0,
            pv: 0.0,
            mv: 0.0,
            gain: chain.gain,
            parts: chain.links.iter().map(part).collect(),
        }
    }

    /// Measures PV and returns MV. Every loop has a plant, so this step's MV cannot reach its PV.
    fn output(&mut self, set_point: f64) -> f64 {
        self.pv = self.gain * self.parts.iter().fold(0.0, |input, part| part.peek(input));
        if self.steps.is_multiple_of(self.steps_a_sample) {
            self.mv = self.law.step(&mut self.memory, set_point, self.pv);
        }
        self.mv
    }

    fn advance(&mut self, load: f64) {
        self.parts.iter_mut().fold(self.mv + load, |input, part| part.advance(input));
        self.steps += 1;
    }
}

impl Part<'_> {
    fn peek(&self, input: f64) -> f64 {
        match self {
            Self::Sampled { model, waiting, modes, .. } => {
                let arriving = waiting.front().copied().unwrap_or(input);
                model.direct * arriving + modes.iter().map(|mode| mode.re).sum::<f64>()
            }
            // The plant that the inner loop drives comes next, and hides this step's MV.
            Self::Inner(inner) => inner.mv,
        }
    }

    /// Returns this step's output, and moves on to the next step.
    fn advance(&mut self, input: f64) -> f64 {
        let output = self.peek(input);
        match self {
            Self::Sampled { model, waiting, modes, last } => {
                waiting.push_back(input);
                let arriving = waiting.pop_front().unwrap_or(input);
                for (state, mode) in modes.iter_mut().zip(&model.modes) {
                    *state = mode.pole * *state + mode.late * arriving + mode.early * *last;
                }
                *last = arriving;
                output
            }
            Self::Inner(inner) => {
                let mv = inner.output(input);
                inner.advance(0.0);
                mv
            }
        }
    }
}
