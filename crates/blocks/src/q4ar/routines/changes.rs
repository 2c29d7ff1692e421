//! PLS, BCOMP and WCOMP, which compare an input with its value one scan earlier.

use crate::q4ar::error::{ONLY_STEP, report};
use crate::{Block, Context, Many};

/// Gives a pulse of one scan when any of its inputs turns on.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/PLS", category = "Logic", inputs = 1..=5, default_inputs = 1)]
#[non_exhaustive]
pub struct Pulse {
    /// Input bit
    #[input(name = "e#")]
    pub e: Many<bool, 5>,
    /// The pulse
    #[output]
    pub bb1: bool,
    previous: [bool; 5],
}

impl Block for Pulse {
    fn step(&mut self, _: &mut Context) {
        self.bb1 = self.e.iter().zip(self.previous).any(|(&now, before)| now && !before);
        self.previous[..self.e.len()].copy_from_slice(&self.e);
    }
}

/// Flags the scan on which a bit changes, in either direction.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/BCOMP", category = "Logic")]
#[non_exhaustive]
pub struct BitChange {
    /// Input bit
    #[input(name = "e1")]
    pub e1: bool,
    /// The input has changed
    #[output]
    pub bb1: bool,
    /// The input
    #[output]
    pub bb2: bool,
    /// The input one scan ago
    #[output]
    pub bb3: bool,
}

impl Block for BitChange {
    fn step(&mut self, _: &mut Context) {
        (self.bb3, self.bb2) = (self.bb2, self.e1);
        self.bb1 = self.bb2 != self.bb3;
    }
}

/// Flags the scan on which a value changes.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/WCOMP", category = "Logic")]
#[non_exhaustive]
pub struct WordChange {
    /// Input value
    #[input]
    pub e1: f32,
    /// The input, kept for the next comparison
    #[output]
    pub bw: f32,
    /// The input has changed
    #[output]
    pub bb1: bool,
}

impl Block for WordChange {
    fn step(&mut self, cx: &mut Context) {
        let checked = ONLY_STEP.inputs(&[self.e1]);
        report(cx, checked.map(|()| (self.bb1, self.bw) = (self.e1 != self.bw, self.e1)));
    }
}
