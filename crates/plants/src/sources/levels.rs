//! Sources that hold a level, or go from one to another.

use core::time::Duration;

use loopwright_blocks::{Block, Context, Fidelity, Quiet};

use super::since;

/// A number to set by hand or by an event, and to wire to several inputs.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/CONSTANT", label = "Constant", category = "Sources")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct Constant {
    /// Signal
    #[output]
    pub y: f64,
    /// The number
    #[param]
    pub value: f64,
}

impl Block for Constant {
    fn step(&mut self, _: &mut Context) {
        self.y = self.value;
    }
}

/// A bit to set by hand or by an event, and to wire to several inputs.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/SWITCH", label = "Switch", category = "Sources")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct Switch {
    /// Signal
    #[output]
    pub y: bool,
    /// The position of the switch
    #[param]
    pub on: bool,
}

impl Block for Switch {
    fn step(&mut self, _: &mut Context) {
        self.y = self.on;
    }
}

/// Jumps from one level to another at a set time.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/STEP", label = "Step", category = "Sources")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct Step {
    /// Signal
    #[output]
    pub y: f64,
    /// Time of the step
    #[param(range = 0..=1e9, default = 10, unit = "s")]
    pub at: f64,
    /// Level before
    #[param(range = -1e9..=1e9)]
    pub from: f64,
    /// Level after
    #[param(range = -1e9..=1e9, default = 1)]
    pub to: f64,
}

impl Block for Step {
    fn quieten(&mut self, _: Duration) -> Quiet {
        Quiet::FROZEN
    }

    fn step(&mut self, cx: &mut Context) {
        self.y = if since(self.at, cx).is_some() { self.to } else { self.from };
    }
}

/// Moves from one level to another in a straight line, and stays there.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/RAMP", label = "Ramp", category = "Sources")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct Ramp {
    /// Signal
    #[output]
    pub y: f64,
    /// When it starts
    #[param(range = 0..=1e9, default = 10, unit = "s")]
    pub at: f64,
    /// How long it takes
    #[param(range = 0..=1e9, default = 60, unit = "s")]
    pub time: f64,
    /// Level before
    #[param(range = -1e9..=1e9)]
    pub from: f64,
    /// Level after
    #[param(range = -1e9..=1e9, default = 1)]
    pub to: f64,
}

impl Block for Ramp {
    fn quieten(&mut self, _: Duration) -> Quiet {
        Quiet::FROZEN
    }

    fn step(&mut self, cx: &mut Context) {
        let length = crate::micros(self.time);
        self.y = match since(self.at, cx) {
            None => self.from,
            Some(elapsed) if elapsed >= length => self.to,
            Some(elapsed) => self.from + (self.to - self.from) * elapsed as f64 / length as f64,
        };
    }
}
