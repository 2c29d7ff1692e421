//! The comparisons. Only `<` and `>` take TIME.

use crate::{Block, Context, Signal, Text, Time};

macro_rules! comparisons {
    ($(
        #[doc = $doc:literal]
        $block:ident = $name:literal, $label:literal, $test:ident, of $types:tt;
    )*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, label = $label, category = "Comparison", of $types)]
        #[non_exhaustive]
        pub struct $block<T: Signal + PartialOrd = f32> {
            /// Left-hand value
            #[input]
            pub in1: T,
            /// Right-hand value
            #[input]
            pub in2: T,
            /// Whether the comparison holds
            #[output]
            pub q: bool,
        }

        impl<T: Signal + PartialOrd> Block for $block<T> {
            fn step(&mut self, _: &mut Context) {
                self.q = T::$test(&self.in1, &self.in2);
            }
        }
    )*};
}

comparisons! {
    /// True while IN1 is less than IN2.
    Less = "dmc50/LT", "<", lt, of(f32, i32, Time, Text);
    /// True while IN1 is at most IN2.
    LessOrEqual = "dmc50/LE", "<=", le, of(f32, i32, Text);
    /// True while IN1 is greater than IN2.
    Greater = "dmc50/GT", ">", gt, of(f32, i32, Time, Text);
    /// True while IN1 is at least IN2.
    GreaterOrEqual = "dmc50/GE", ">=", ge, of(f32, i32, Text);
    /// True while IN1 equals IN2.
    Equal = "dmc50/EQ", "=", eq, of(f32, i32, Text);
    /// True while IN1 differs from IN2.
    NotEqual = "dmc50/NE", "<>", ne, of(f32, i32, Text);
}

/// Compares two DINTs and sets one of three outputs.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/CMP", category = "Comparison")]
#[non_exhaustive]
pub struct Cmp {
    /// Left-hand value
    #[input]
    pub val1: i32,
    /// Right-hand value
    #[input]
    pub val2: i32,
    /// VAL1 is less than VAL2
    #[output]
    pub lt: bool,
    /// VAL1 equals VAL2
    #[output]
    pub eq: bool,
    /// VAL1 is greater than VAL2
    #[output]
    pub gt: bool,
}

impl Block for Cmp {
    fn step(&mut self, _: &mut Context) {
        self.lt = self.val1 < self.val2;
        self.eq = self.val1 == self.val2;
        self.gt = self.val1 > self.val2;
    }
}
