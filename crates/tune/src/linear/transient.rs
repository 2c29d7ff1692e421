//! The closed loop in the time domain.

use std::collections::VecDeque;

use serde::{Deserialize, Serialize};

use super::law::Memory;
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
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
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
    /// The lowest and the highest `pv` of all plants within the doubt, value by value. `None` if
    /// no plant has a doubt, or if the loop is unstable on one of them.
    pub band: Option<[Vec<f64>; 2]>,
}

/// For how many seconds to watch a loop. `crossover` sets the time scale.
pub(crate) fn horizon(process: &Process, law: &Law, crossover: Option<f64>) -> f64 {
    let horizon = crossover.map_or(5.0 * process.slowest(), |omega| WATCHED / omega);
    horizon.max(10.0 * (process.dead_time() + law.period))
}

/// The loop must be stable.
pub(crate) fn transient(process: &Process, law: &Law, horizon: f64, upset: Upset) -> Transient {
    let (wanted, period) = (process.steps_in(horizon / STEPS), process.steps_in(law.period));
    // Short of a whole period, a step must divide it.
    let steps = (wanted..=period).find(|&steps| period.is_multiple_of(steps)).unwrap_or(wanted);
    let sampled = process.every(steps);
    let (step, steps_a_sample) = (sampled.step, (period / steps).max(1));
    let stepped_law = law.every(law.period.max(step));
    let (set_point, load) = if upset == Upset::Load { (0.0, 1.0) } else { (1.0, 0.0) };

    let count = (horizon / step) as usize;
    let mut waiting = VecDeque::from(vec![0.0; sampled.delay.min(count + 1)]);
    let mut states = vec![Complex::ZERO; sampled.modes.len()];
    let (mut memory, mut output) = (Memory::default(), 0.0);
    let advance = |index: usize| {
        let arriving = waiting.pop_front().unwrap_or_default();
        let pv = sampled.direct * arriving + states.iter().map(|state| state.re).sum::<f64>();
        for (state, mode) in states.iter_mut().zip(&sampled.modes) {
            *state = mode.pole * *state + mode.weight * arriving;
        }
        if index.is_multiple_of(steps_a_sample) {
            output = stepped_law.step(&mut memory, set_point, pv);
        }
        waiting.push_back(output + load);
        (pv, output)
    };
    let (pv, mv): (Vec<f64>, Vec<f64>) = (0..count).map(advance).unzip();

    // The integral action fixes what the error adds up to, so the unseen tail is known too.
    let errors = pv.iter().map(|pv| (set_point - pv) * step);
    let iae = total_error(process, law, upset).map(|total| {
        errors.clone().map(f64::abs).sum::<f64>() + (total - errors.sum::<f64>()).abs()
    });
    Transient { step, pv, mv, iae, band: None }
}

/// The integral of the error over all time: its Laplace transform near s = 0.
fn total_error(process: &Process, law: &Law, upset: Upset) -> Option<f64> {
    let own = law.integrators();
    let settles = if upset == Upset::Load { own > 0 } else { own + process.integrators > 0 };
    let omega = 1e-5 / (process.slowest() + law.pid.ti.min(1e6));
    let plant = process.every(process.steps_in(law.period)).response(omega);
    let [set_point, feedback] = law.response(omega);
    let error = match upset {
        Upset::Load => -plant,
        Upset::SetPoint => 1.0 + plant * (feedback - set_point),
    };
    settles.then(|| (error / (1.0 + plant * feedback)).im / omega)
}
