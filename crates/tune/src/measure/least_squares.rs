//! Linear least squares for a few dozen unknowns.

fn dot(left: &[f64], right: &[f64]) -> f64 {
    left.iter().zip(right).map(|(a, b)| a * b).sum()
}

/// Takes the part along `unit` out of `vector`, and returns its size.
fn remove(vector: &mut [f64], unit: &[f64]) -> f64 {
    let share = dot(vector, unit);
    vector.iter_mut().zip(unit).for_each(|(value, unit)| *value -= share * unit);
    share
}

/// The weights with which `columns` come nearest to `target`, by the modified Gram-Schmidt method.
/// A column that the earlier ones already give gets the weight 0.
pub(super) fn solve(mut columns: Vec<Vec<f64>>, mut target: Vec<f64>) -> Vec<f64> {
    let count = columns.len();
    let sizes: Vec<f64> = columns.iter().map(|column| libm::sqrt(dot(column, column))).collect();
    let mut triangle = vec![vec![0.0; count]; count];
    let mut weights = vec![0.0; count];
    for index in 0..count {
        let (unit, later) = columns[index..].split_at_mut(1);
        let unit = &mut unit[0];
        let size = libm::sqrt(dot(unit, unit));
        if size > 1e-14 * sizes[index] {
            unit.iter_mut().for_each(|value| *value /= size);
            triangle[index][index] = size;
            for (column, entry) in later.iter_mut().zip(&mut triangle[index][index + 1..]) {
                *entry = remove(column, unit);
            }
            weights[index] = remove(&mut target, unit);
        }
    }
    for (index, row) in triangle.iter().enumerate().rev().filter(|(index, row)| row[*index] > 0.0) {
        let known = dot(&row[index + 1..], &weights[index + 1..]);
        weights[index] = (weights[index] - known) / row[index];
    }
    weights
}
