//! Linear least squares on a handful of curves, by Gram-Schmidt.

/// A curve with less than this share of its sum of squares left is a mix of the earlier ones.
const DEPENDENT: f64 = 1e-14;

pub(super) struct Solution {
    /// The weight of each curve; 0 for one that adds nothing to those before it.
    pub weights: Vec<f64>,
    /// The target less the weighted curves.
    pub residuals: Vec<f64>,
}

/// The sum is kept in four parts, which the processor can work on at the same time.
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_fours, a_rest), (b_fours, b_rest)) = (a.as_chunks::<4>(), b.as_chunks::<4>());
    let mut parts = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        parts = std::array::from_fn(|part| parts[part] + a[part] * b[part]);
    }
    parts.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}

pub(super) fn solve(mut curves: Vec<Vec<f64>>, target: Vec<f64>) -> Solution {
    let count = curves.len();
    let sizes: Vec<f64> = curves.iter().map(|curve| dot(curve, curve)).collect();
    let mut shares = vec![vec![0.0; count]; count];
    let mut solution = Solution { weights: vec![0.0; count], residuals: target };

    for index in 0..count {
        let (done, later) = curves.split_at_mut(index + 1);
        let curve = &done[index];
        let size = dot(curve, curve);
        if size <= DEPENDENT * sizes[index] || !size.is_normal() {
            continue;
        }
        let remove_from = |other: &mut [f64]| {
            let share = dot(curve, other) / size;
            other.iter_mut().zip(curve).for_each(|(value, own)| *value -= share * own);
            share
        };
        for (share, other) in shares[index][index + 1..].iter_mut().zip(later) {
            *share = remove_from(other);
        }
        solution.weights[index] = remove_from(&mut solution.residuals);
    }
    for index in (0..count).rev() {
        solution.weights[index] -= dot(&shares[index], &solution.weights);
    }
    solution
}
