//! How a process declares the values over which a controller would move one of its inputs.

/// The working range of an input that has no limits of its own.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct UsualInput {
    /// The values for an MV of 0 and of 100 %.
    pub range: [f64; 2],
    /// The value that keeps the process where it starts.
    pub rest: f64,
    /// Whether the process can be held only by moving the input to both sides of `rest`.
    pub needs_both_sides: bool,
}

impl UsualInput {
    /// From `reach` below `rest` to `reach` above it.
    pub fn around(rest: f64, reach: f64) -> Self {
        UsualInput { range: [rest - reach, rest + reach], rest, needs_both_sides: false }
    }
}
