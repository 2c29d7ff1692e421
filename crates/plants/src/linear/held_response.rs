//! The exact response of a transfer function with dead time to a held input.

use core::array;
use core::time::Duration;

use crate::dead_time::DeadTime;

/// The highest power of s.
pub(super) const MAX_ORDER: usize = 6;
const SIZE: usize = MAX_ORDER + 1;

/// The coefficients of 1, s, s², …
pub(super) type Polynomial = [f64; SIZE];
type Matrix = [[f64; SIZE]; SIZE];

/// The highest power with a coefficient, unless all are zero.
pub(super) fn degree(polynomial: &Polynomial) -> Option<usize> {
    polynomial.iter().rposition(|&coefficient| coefficient != 0.0)
}

/// B(s) / A(s) with dead time.
///
/// The state is z and its derivatives, where A(s) z = u and the output is B(s) z. The held input
/// follows them as one more state that does not change.
#[derive(Clone, Debug, Default)]
pub(super) struct HeldResponse {
    delay: DeadTime<f64>,
    order: usize,
    state: [f64; SIZE],
    /// What the state gains over each of the two parts of a scan.
    early_change: Option<Matrix>,
    late_change: Matrix,
    output_weights: [f64; SIZE],
}

impl HeldResponse {
    pub fn configure(&mut self, b: &Polynomial, a: &Polynomial, dead_time: f64, scan: Duration) {
        let order = degree(a).unwrap_or(0);
        if order != self.order {
            // z keeps its meaning; its derivatives start again from rest.
            self.state[1..].fill(0.0);
            self.order = order;
        }
        // The highest derivative of z, from the lower ones and the input.
        let mut highest = [0.0; SIZE];
        for power in 0..order {
            highest[power] = -a[power] / a[order];
        }
        highest[order] = 1.0 / a[order];

        let mut rates = Matrix::default();
        for row in 0..order {
            rates[row][row + 1] = 1.0;
        }
        if order > 0 {
            rates[order - 1] = highest;
        }
        let direct = |power| if power < order { b[power] } else { 0.0 };
        self.output_weights = array::from_fn(|power| direct(power) + b[order] * highest[power]);

        let early = self.delay.configure(dead_time, scan);
        self.early_change = (early > 0.0).then(|| change_over(&rates, early));
        self.late_change = change_over(&rates, scan.as_secs_f64() - early);
    }

    pub fn output(&self) -> f64 {
        dot(&self.output_weights, &self.state)
    }

    pub fn advance(&mut self, input: f64) {
        let (early, late) = self.delay.push(input);
        if let Some(change) = &self.early_change {
            hold(&mut self.state, self.order, change, early);
        }
        hold(&mut self.state, self.order, &self.late_change, late);
    }
}

fn hold(state: &mut [f64; SIZE], order: usize, change: &Matrix, input: f64) {
    state[order] = input;
    let before = *state;
    for (value, row) in state.iter_mut().zip(change).take(order) {
        *value += dot(row, &before);
    }
}

fn dot(left: &[f64; SIZE], right: &[f64; SIZE]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

fn product(left: &Matrix, right: &Matrix) -> Matrix {
    let columns: Matrix = array::from_fn(|column| right.map(|row| row[column]));
    left.map(|row| columns.map(|column| dot(&row, &column)))
}

fn add_scaled(sum: &mut Matrix, factor: f64, term: &Matrix) {
    for (sum, term) in sum.as_flattened_mut().iter_mut().zip(term.as_flattened()) {
        *sum += factor * term;
    }
}

/// exp(rates × time) − 1, by scaling and squaring.
///
/// Leaving out the 1 keeps the digits of a slow lag while a very fast one forces many halvings.
fn change_over(rates: &Matrix, time: f64) -> Matrix {
    let norm: f64 = rates.as_flattened().iter().map(|rate| rate.abs() * time).sum();
    let halvings = (libm::frexp(norm).1 + 3).max(0);
    let time = libm::scalbn(time, -halvings);

    let mut scaled = Matrix::default();
    add_scaled(&mut scaled, time, rates);
    let (mut change, mut power, mut factorial) = (scaled, scaled, 1.0);
    for exponent in 2..=14 {
        power = product(&power, &scaled);
        factorial *= f64::from(exponent);
        add_scaled(&mut change, 1.0 / factorial, &power);
    }
    for _ in 0..halvings {
        let mut doubled = product(&change, &change);
        add_scaled(&mut doubled, 2.0, &change);
        change = doubled;
    }
    change
}
