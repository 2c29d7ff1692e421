//! The arithmetic operators.

use crate::dmc50::runtime::{Outcome, defined, finite, require};
use crate::{Block, Context, Many, Signal, Text, Time};

/// REAL or DINT. Not for implementing outside Loopwright.
pub trait Number: Signal + PartialEq {
    #[doc(hidden)]
    fn fit(exact: f64) -> Outcome<Self>;
}

// An `f64` holds every sum and quotient of two DINTs, and every product that is itself a DINT, closely
// enough to give the exact integer. It also rounds back to the same REAL as `f32` arithmetic does.
impl Number for f32 {
    fn fit(exact: f64) -> Outcome<Self> {
        finite(exact as f32)
    }
}

impl Number for i32 {
    fn fit(exact: f64) -> Outcome<Self> {
        let whole = exact as i32;
        require((exact - f64::from(whole)).abs() < 1.0, "The result does not fit a DINT")?;
        Ok(whole)
    }
}

/// Combines the values from left to right. Each partial result must fit the type.
fn combine<T: Number>(values: &[T], operation: fn(f64, f64) -> f64) -> Outcome<T> {
    let Some((&first, rest)) = values.split_first() else {
        return Ok(T::default());
    };
    rest.iter()
        .try_fold(first, |left, right| T::fit(operation(left.to_number(), right.to_number())))
}

/// Adds its inputs.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/ADD", label = "+", category = "Arithmetic", inputs = 2..=32, of(f32, i32))]
#[non_exhaustive]
pub struct Add<T: Number = f32> {
    /// Term
    #[input(name = "IN#", aliases = &["INPUT#"])]
    pub inputs: Many<T, 32>,
    /// Sum
    #[output(aliases = &["OUTPUT"])]
    pub q: T,
}

impl<T: Number> Block for Add<T> {
    fn step(&mut self, cx: &mut Context) {
        self.q = defined(combine(&self.inputs, |a, b| a + b), cx);
    }
}

/// Subtracts IN2 from IN1.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/SUB", label = "-", category = "Arithmetic", of(f32, i32))]
#[non_exhaustive]
pub struct Sub<T: Number = f32> {
    /// Value to subtract from
    #[input]
    pub in1: T,
    /// Value to subtract
    #[input]
    pub in2: T,
    /// Difference
    #[output]
    pub q: T,
}

impl<T: Number> Block for Sub<T> {
    fn step(&mut self, cx: &mut Context) {
        self.q = defined(T::fit(self.in1.to_number() - self.in2.to_number()), cx);
    }
}

/// Multiplies its inputs.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/MUL", label = "*", category = "Arithmetic", inputs = 2..=32, of(f32, i32))]
#[non_exhaustive]
pub struct Mul<T: Number = f32> {
    /// Factor
    #[input(name = "IN#", aliases = &["INPUT#"])]
    pub inputs: Many<T, 32>,
    /// Product
    #[output(aliases = &["OUTPUT"])]
    pub q: T,
}

impl<T: Number> Block for Mul<T> {
    fn step(&mut self, cx: &mut Context) {
        self.q = defined(combine(&self.inputs, |a, b| a * b), cx);
    }
}

/// Divides IN1 by IN2. A DINT quotient loses its fraction.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/DIV", label = "/", category = "Arithmetic", of(f32, i32))]
#[non_exhaustive]
pub struct Div<T: Number = f32> {
    /// Dividend
    #[input]
    pub in1: T,
    /// Divisor
    #[input]
    pub in2: T,
    /// Quotient
    #[output]
    pub q: T,
}

impl<T: Number> Block for Div<T> {
    fn step(&mut self, cx: &mut Context) {
        let quotient = require(self.in2 != T::default(), "The divisor IN2 is 0")
            .and_then(|()| T::fit(self.in1.to_number() / self.in2.to_number()));
        self.q = defined(quotient, cx);
    }
}

/// The remainder of IN divided by BASE, or -1 if BASE is not positive.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/MOD", category = "Arithmetic")]
#[non_exhaustive]
pub struct Mod {
    /// Dividend
    #[input(name = "IN")]
    pub input: i32,
    /// Divisor
    #[input(min = 1)]
    pub base: i32,
    /// Remainder, with the sign of IN
    #[output]
    pub q: i32,
}

impl Block for Mod {
    fn step(&mut self, _: &mut Context) {
        self.q = if self.base > 0 { self.input % self.base } else { -1 };
    }
}

/// Changes the sign of its input.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/NEG", category = "Arithmetic", of(f32, i32))]
#[non_exhaustive]
pub struct Neg<T: Number = f32> {
    /// Value
    #[input(name = "IN")]
    pub input: T,
    /// Minus IN
    #[output]
    pub q: T,
}

impl<T: Number> Block for Neg<T> {
    fn step(&mut self, cx: &mut Context) {
        // Subtracting from zero never gives a negative zero.
        self.q = defined(T::fit(0.0 - self.input.to_number()), cx);
    }
}

/// Copies its input to its output.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/MOVE", label = "1 gain", category = "Arithmetic")]
#[block(of(f32, i32, Time, bool, Text))]
#[non_exhaustive]
pub struct Move<T: Signal = f32> {
    /// Value
    #[input(name = "IN")]
    pub input: T,
    /// The same value
    #[output]
    pub q: T,
}

impl<T: Signal> Block for Move<T> {
    fn step(&mut self, _: &mut Context) {
        self.q = self.input;
    }
}
