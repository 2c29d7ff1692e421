//! Gates, latches and edge detectors.

use crate::{Block, Context, Many};

/// True while all its inputs are true.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/AND", label = "&", category = "Logic", inputs = 2..=32)]
#[non_exhaustive]
pub struct And {
    /// Condition
    #[input(name = "IN#", aliases = &["INPUT#"])]
    pub inputs: Many<bool, 32>,
    /// All inputs are true
    #[output(aliases = &["OUTPUT"])]
    pub q: bool,
}

impl Block for And {
    fn step(&mut self, _: &mut Context) {
        self.q = !self.inputs.contains(&false);
    }
}

/// True while any of its inputs is true.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/OR", label = ">=1", category = "Logic", inputs = 2..=32)]
#[non_exhaustive]
pub struct Or {
    /// Condition
    #[input(name = "IN#", aliases = &["INPUT#"])]
    pub inputs: Many<bool, 32>,
    /// At least one input is true
    #[output(aliases = &["OUTPUT"])]
    pub q: bool,
}

impl Block for Or {
    fn step(&mut self, _: &mut Context) {
        self.q = self.inputs.contains(&true);
    }
}

/// True while exactly one of its two inputs is true.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/XOR", label = "=1", category = "Logic")]
#[non_exhaustive]
pub struct Xor {
    /// First condition
    #[input]
    pub in1: bool,
    /// Second condition
    #[input]
    pub in2: bool,
    /// The inputs differ
    #[output]
    pub q: bool,
}

impl Block for Xor {
    fn step(&mut self, _: &mut Context) {
        self.q = self.in1 != self.in2;
    }
}

/// A latch in which setting wins.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/SR", category = "Logic")]
#[non_exhaustive]
pub struct Sr {
    /// Sets Q1, even while RESET is true
    #[input]
    pub set1: bool,
    /// Clears Q1
    #[input]
    pub reset: bool,
    /// The latched state
    #[output]
    pub q1: bool,
}

impl Block for Sr {
    fn step(&mut self, _: &mut Context) {
        self.q1 = self.set1 || (self.q1 && !self.reset);
    }
}

/// A latch in which resetting wins.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/RS", category = "Logic")]
#[non_exhaustive]
pub struct Rs {
    /// Sets Q1
    #[input]
    pub set: bool,
    /// Clears Q1, even while SET is true
    #[input]
    pub reset1: bool,
    /// The latched state
    #[output]
    pub q1: bool,
}

impl Block for Rs {
    fn step(&mut self, _: &mut Context) {
        self.q1 = !self.reset1 && (self.q1 || self.set);
    }
}

/// Gives a pulse of one cycle when its input turns on.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/R_TRIG", category = "Logic")]
#[non_exhaustive]
pub struct RTrig {
    /// The signal to watch
    #[input]
    pub clk: bool,
    /// CLK has just risen
    #[output]
    pub q: bool,
    previous: bool,
}

impl Block for RTrig {
    fn step(&mut self, _: &mut Context) {
        self.q = self.clk && !self.previous;
        self.previous = self.clk;
    }
}

/// Gives a pulse of one cycle when its input turns off.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/F_TRIG", category = "Logic")]
#[non_exhaustive]
pub struct FTrig {
    /// The signal to watch
    #[input]
    pub clk: bool,
    /// CLK has just fallen
    #[output]
    pub q: bool,
    previous: bool,
}

impl Block for FTrig {
    fn step(&mut self, _: &mut Context) {
        self.q = !self.clk && self.previous;
        self.previous = self.clk;
    }
}
