//! Integrates a process over one scan, however long the scan is against its time constants.
//!
//! The method is the second-order Rosenbrock formula of Shampine and Reichelt, with its third-order
//! error estimate. It is stable at any step, so the step is chosen for accuracy alone.

use core::f64::consts::SQRT_2;

/// The most states of any process. One size for all keeps one copy of the solver in the program.
const SIZE: usize = 4;
type Vector = [f64; SIZE];
type Matrix = [Vector; SIZE];

/// The error allowed in one step, relative to a state's size or to 1, whichever is larger.
const TOLERANCE: f64 = 1e-8;
/// Bounds the work of a scan. The last few steps share out what is left of it, unchecked.
const MAX_STEPS: u32 = 4000;
const LAST_STEPS: u32 = 50;
const GAMMA: f64 = 1.0 / (2.0 + SQRT_2);

/// The bounds of states that cannot be negative.
pub(super) const POSITIVE: (f64, f64) = (0.0, f64::INFINITY);

/// The state after `time`. Every state stays within `bounds`.
pub(super) fn advance<const N: usize>(
    state: [f64; N],
    time: f64,
    bounds: (f64, f64),
    rates: impl Fn([f64; N]) -> [f64; N],
) -> [f64; N] {
    let widen = |short: [f64; N]| {
        let mut wide = [0.0; SIZE];
        wide[..N].copy_from_slice(&short);
        wide
    };
    let narrow = |wide: Vector| core::array::from_fn(|index| wide[index]);
    let system = System { size: N, bounds, rates: &|state| widen(rates(narrow(state))) };
    narrow(system.integrate(widen(state), time))
}

struct System<'a> {
    size: usize,
    bounds: (f64, f64),
    rates: &'a dyn Fn(Vector) -> Vector,
}

impl System<'_> {
    fn integrate(&self, mut state: Vector, time: f64) -> Vector {
        let (mut left, mut step) = (time, time);
        for steps_left in (1..=MAX_STEPS).rev() {
            let rates = self.rates_at(state);
            if rates.iter().any(|rate| !rate.is_finite()) {
                return [f64::NAN; SIZE];
            }
            let is_forced = steps_left <= LAST_STEPS;
            step = if is_forced { left / f64::from(steps_left) } else { step.min(left) };
            let (next, error) = self.try_step(state, rates, step);
            if error <= 1.0 || is_forced {
                state = self.bounded(next);
                left -= step;
                if left <= 0.0 {
                    break;
                }
            }
            step *= if error.is_nan() { 0.2 } else { (0.8 / libm::cbrt(error)).clamp(0.2, 5.0) };
        }
        state
    }

    fn bounded(&self, state: Vector) -> Vector {
        state.map(|value| value.max(self.bounds.0).min(self.bounds.1))
    }

    fn rates_at(&self, state: Vector) -> Vector {
        (self.rates)(self.bounded(state))
    }

    /// The state after `step`, and its error as a multiple of the tolerance.
    fn try_step(&self, state: Vector, f0: Vector, step: f64) -> (Vector, f64) {
        let inverse = self.inverted(self.implicit_matrix(state, f0, step));
        let solve = |right: Vector| inverse.map(|row| each(|i| row[i] * right[i]).iter().sum());

        let k1: Vector = solve(f0);
        let f1 = self.rates_at(each(|i| state[i] + 0.5 * step * k1[i]));
        let correction = solve(each(|i| f1[i] - k1[i]));
        let k2 = each(|i| k1[i] + correction[i]);
        let next = each(|i| state[i] + step * k2[i]);
        let f2 = self.rates_at(next);
        let k3 = solve(each(|i| f2[i] - (6.0 + SQRT_2) * (k2[i] - f1[i]) - 2.0 * (k1[i] - f0[i])));

        let error = |i: usize| step / 6.0 * (k1[i] - 2.0 * k2[i] + k3[i]).abs();
        let relative = each(|i| error(i) / state[i].abs().max(1.0));
        (next, relative.iter().sum::<f64>() / TOLERANCE)
    }

    /// 1 − γ × step × the Jacobian, which is found by differences.
    fn implicit_matrix(&self, state: Vector, rates: Vector, step: f64) -> Matrix {
        let mut matrix = identity();
        for column in 0..self.size {
            let nudge = 1e-8 * state[column].abs().max(0.01);
            let mut nudged = state;
            nudged[column] += nudge;
            let nudged_rates = self.rates_at(nudged);
            for row in 0..self.size {
                matrix[row][column] -= GAMMA * step * (nudged_rates[row] - rates[row]) / nudge;
            }
        }
        matrix
    }

    /// Gauss-Jordan elimination with partial pivoting.
    fn inverted(&self, mut matrix: Matrix) -> Matrix {
        let mut inverse = identity();
        for column in 0..self.size {
            let size_in = |row: &usize| matrix[*row][column].abs();
            let pivot = (column..self.size).max_by(|a, b| size_in(a).total_cmp(&size_in(b)));
            matrix.swap(column, pivot.unwrap_or(column));
            inverse.swap(column, pivot.unwrap_or(column));
            let scale = 1.0 / matrix[column][column];
            matrix[column] = matrix[column].map(|value| value * scale);
            inverse[column] = inverse[column].map(|value| value * scale);
            for row in (0..self.size).filter(|&row| row != column) {
                let factor = matrix[row][column];
                matrix[row] = each(|i| matrix[row][i] - factor * matrix[column][i]);
                inverse[row] = each(|i| inverse[row][i] - factor * inverse[column][i]);
            }
        }
        inverse
    }
}

fn each(value: impl FnMut(usize) -> f64) -> Vector {
    core::array::from_fn(value)
}

fn identity() -> Matrix {
    core::array::from_fn(|row| each(|column| f64::from(row == column)))
}
