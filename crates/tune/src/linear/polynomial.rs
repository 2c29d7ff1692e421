//! Polynomials with real coefficients, given by rising powers.

use super::Complex;

pub(crate) fn value(terms: &[f64], at: Complex) -> Complex {
    terms.iter().rev().fold(Complex::ZERO, |sum, term| sum * at + term)
}

/// By the method of Durand and Kerner.
pub(crate) fn roots(terms: &[f64]) -> Vec<Complex> {
    let order = terms.iter().rposition(|&term| term != 0.0).unwrap_or(0);
    let bound =
        |power: usize| libm::pow((terms[power] / terms[order]).abs(), 1.0 / (order - power) as f64);
    let size = (0..order).map(bound).fold(0.0, f64::max);
    let mut roots: Vec<Complex> =
        (1..=order).map(|power| size * Complex::new(0.4, 0.9).powu(power as u32)).collect();
    for _ in 0..600 {
        let mut has_moved = false;
        for index in 0..order {
            let root = roots[index];
            let others = roots.iter().enumerate().filter(|&(other, _)| other != index);
            let spread: Complex = others.map(|(_, other)| root - other).product();
            let correction = value(terms, root) / terms[order] / spread;
            if correction.is_finite() {
                roots[index] -= correction;
                has_moved |= correction.norm_sqr() > 1e-28 * root.norm_sqr();
            }
        }
        if !has_moved {
            break;
        }
    }
    roots
}
