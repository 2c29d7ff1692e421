//! The arithmetic operators, for REAL and DINT.

use crate::{Block, Context, Fault, Many, Signal};

/// REAL or DINT.
pub trait Number: Signal {
    /// The sum, unless it overflows.
    fn plus(self, other: Self) -> Option<Self>;
}

impl Number for f32 {
    fn plus(self, other: Self) -> Option<Self> {
        Some(self + other).filter(|sum| sum.is_finite())
    }
}

impl Number for i32 {
    fn plus(self, other: Self) -> Option<Self> {
        self.checked_add(other)
    }
}

/// Adds its inputs.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/ADD", label = "+", category = "Arithmetic", inputs = 2..=32, of(f32, i32))]
pub struct Add<T: Number = f32> {
    /// Term
    #[input(name = "IN#")]
    pub inputs: Many<T, 32>,
    /// Sum
    #[output]
    pub q: T,
}

impl<T: Number> Block for Add<T> {
    fn step(&mut self, cx: &mut Context) {
        let sum = self.inputs.iter().try_fold(T::default(), |sum, &term| sum.plus(term));
        self.q = sum.unwrap_or_else(|| {
            cx.report(Fault::warning("The sum overflows, so the output is 0"));
            T::default()
        });
    }
}
