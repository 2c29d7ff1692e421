//! Rounding for people.

/// Rounds to `digits` significant figures, so that the result prints without a long tail.
pub fn significant(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits.saturating_sub(1)).parse().unwrap_or(value)
}

/// Three figures: as much as a message needs.
pub(crate) fn brief(value: f64) -> f64 {
    significant(value, 3)
}

/// `count` values from `low` to `high` in equal ratios.
pub(crate) fn geometric(low: f64, high: f64, count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..count).map(move |i| low * libm::pow(high / low, i as f64 / (count - 1) as f64))
}
