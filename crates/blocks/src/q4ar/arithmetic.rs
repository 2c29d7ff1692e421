//! S.ADD, S.SUB, S.MUL, S.DIV and S.SQR.

use super::error::{ONLY_STEP, Outcome, store};
use crate::{Block, Context, Many};

macro_rules! weighted {
    ($(#[$attribute:meta])* $block:ident = $operator:tt) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[block(category = "Arithmetic", inputs = 0..=5)]
        #[non_exhaustive]
        pub struct $block {
            /// Input value
            #[input]
            pub e: Many<f32, 5>,
            /// The result
            #[output]
            pub bw: f32,
            /// Coefficient of the input with the same number
            #[param(range = -999_999..=999_999, default = 1)]
            pub k: Many<f32, 5>,
            /// Bias
            #[param(range = -999_999..=999_999)]
            pub b: f32,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                self.k.set_len(self.e.len());
                let terms = self.k.iter().zip(self.e.iter()).map(|(k, e)| k * e);
                let combined = terms.reduce(|left, right| left $operator right).unwrap_or(0.0);
                store(cx, &mut self.bw, ONLY_STEP.inputs(&self.e).map(|()| combined + self.b));
            }
        }
    };
}

weighted! {
    /// Adds its inputs, each times a coefficient, and a bias.
    #[block(name = "q4ar/S.ADD")]
    Add = +
}

weighted! {
    /// Subtracts the other inputs from the first, each times a coefficient, and adds a bias.
    #[block(name = "q4ar/S.SUB")]
    Subtract = -
}

weighted! {
    /// Multiplies its inputs, each times a coefficient, and adds a bias.
    #[block(name = "q4ar/S.MUL")]
    Multiply = *
}

/// Divides one scaled input by another.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.DIV", category = "Arithmetic")]
#[non_exhaustive]
pub struct Divide {
    /// Numerator
    #[input]
    pub e1: f32,
    /// Denominator
    #[input]
    pub e2: f32,
    /// The result
    #[output]
    pub bw: f32,
    /// Coefficient of the quotient
    #[param(range = -999_999..=999_999, default = 1)]
    pub a: f32,
    /// Coefficient of E1
    #[param(range = -999_999..=999_999, default = 1)]
    pub k1: f32,
    /// Coefficient of E2
    #[param(range = -999_999..=999_999, default = 1)]
    pub k2: f32,
    /// Bias of the numerator
    #[param(range = -999_999..=999_999)]
    pub b1: f32,
    /// Bias of the denominator
    #[param(range = -999_999..=999_999)]
    pub b2: f32,
    /// Bias of the result, and the whole result when the denominator is zero
    #[param(range = -999_999..=999_999)]
    pub b3: f32,
}

impl Block for Divide {
    fn step(&mut self, cx: &mut Context) {
        let result = self.result();
        store(cx, &mut self.bw, result);
    }
}

impl Divide {
    fn result(&self) -> Outcome<f32> {
        ONLY_STEP.inputs(&[self.e1, self.e2])?;
        let denominator = ONLY_STEP.result("The denominator", self.k2 * self.e2 + self.b2)?;
        if denominator == 0.0 {
            return Ok(self.b3);
        }
        Ok(self.a * ((self.k1 * self.e1 + self.b1) / denominator) + self.b3)
    }
}

/// Square root with a low cut, which turns a differential pressure into a flow.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.SQR", category = "Arithmetic")]
#[non_exhaustive]
pub struct SquareRoot {
    /// Input value
    #[input]
    pub e1: f32,
    /// The result
    #[output]
    pub bw: f32,
    /// Low cut: a result at or below it becomes 0
    #[param(range = 0..=999_999)]
    pub olc: f32,
    /// Coefficient; 10 takes 100 % to 100 %
    #[param(range = 0..=999_999, default = 10)]
    pub k: f32,
}

impl Block for SquareRoot {
    fn step(&mut self, cx: &mut Context) {
        let root = self.k * libm::sqrtf(self.e1.max(0.0));
        let result = if root <= self.olc { 0.0 } else { root };
        store(cx, &mut self.bw, ONLY_STEP.inputs(&[self.e1]).map(|()| result));
    }
}
