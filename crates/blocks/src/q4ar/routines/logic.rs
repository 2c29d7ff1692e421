//! AND, OR, EOR, NM, NOT and FF.

use core::cmp::Ordering;

use crate::{Block, Context, Many};

/// `rule` gives BB1 from how many inputs are on, how many are off, and its previous state.
macro_rules! gate {
    ($(#[$attribute:meta])* $block:ident, $most:literal inputs, $rule:expr) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[block(category = "Logic", inputs = 1..=$most)]
        #[non_exhaustive]
        pub struct $block {
            /// Input bit
            #[input(name = "e#")]
            pub e: Many<bool, $most>,
            /// The result
            #[output]
            pub bb1: bool,
        }

        impl Block for $block {
            fn step(&mut self, _: &mut Context) {
                let rule: fn(usize, usize, bool) -> bool = $rule;
                let on = self.e.iter().filter(|&&bit| bit).count();
                self.bb1 = rule(on, self.e.len() - on, self.bb1);
            }
        }
    };
}

gate! {
    /// Is on while every input is on.
    #[block(name = "q4ar/AND")]
    And, 5 inputs, |_, off, _| off == 0
}

gate! {
    /// Is on while any input is on.
    #[block(name = "q4ar/OR")]
    Or, 5 inputs, |on, _, _| on > 0
}

gate! {
    /// Is on while exactly one of its inputs is on.
    #[block(name = "q4ar/EOR")]
    ExclusiveOr, 2 inputs, |on, _, _| on == 1
}

gate! {
    /// Majority vote of up to five bits. A tie keeps the previous result.
    #[block(name = "q4ar/NM", default_inputs = 3)]
    Majority, 5 inputs, |on, off, previous| match on.cmp(&off) {
        Ordering::Greater => true,
        Ordering::Equal => previous,
        Ordering::Less => false,
    }
}

/// Inverts a bit.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/NOT", category = "Logic")]
#[non_exhaustive]
pub struct Not {
    /// Input bit
    #[input(name = "e1")]
    pub e1: bool,
    /// Its opposite
    #[output]
    pub bb1: bool,
}

impl Block for Not {
    fn step(&mut self, _: &mut Context) {
        self.bb1 = !self.e1;
    }
}

/// Flip-flop in which reset wins.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/FF", category = "Logic")]
#[non_exhaustive]
pub struct FlipFlop {
    /// Set
    #[input(name = "e1")]
    pub set: bool,
    /// Reset
    #[input(name = "e2")]
    pub reset: bool,
    /// The stored bit
    #[output]
    pub bb1: bool,
}

impl Block for FlipFlop {
    fn step(&mut self, _: &mut Context) {
        self.bb1 = (self.bb1 || self.set) && !self.reset;
    }
}
