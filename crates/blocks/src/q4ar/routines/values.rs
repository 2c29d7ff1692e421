//! BSTR, WSTR, SET and ASW.

use crate::q4ar::error::{ONLY_STEP, store};
use crate::{Block, Context};

/// Copies a bit to an output device and to block memory.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/BSTR", category = "Values")]
#[non_exhaustive]
pub struct BitStore {
    /// Input bit
    #[input(name = "e1")]
    pub e1: bool,
    /// The copy for a device
    #[output(name = "y1")]
    pub y1: bool,
    /// The copy in block memory
    #[output]
    pub bb1: bool,
}

impl Block for BitStore {
    fn step(&mut self, _: &mut Context) {
        (self.y1, self.bb1) = (self.e1, self.e1);
    }
}

/// Copies a value to an output device and to block memory.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/WSTR", category = "Values")]
#[non_exhaustive]
pub struct WordStore {
    /// Input value
    #[input]
    pub e1: f32,
    /// The copy for a device
    #[output]
    pub y1: f32,
    /// The copy in block memory
    #[output]
    pub bw: f32,
}

impl Block for WordStore {
    fn step(&mut self, cx: &mut Context) {
        store(cx, &mut self.bw, ONLY_STEP.inputs(&[self.e1]).map(|()| self.e1));
        self.y1 = self.bw;
    }
}

/// Gives a constant.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/SET", category = "Values")]
#[non_exhaustive]
pub struct Constant {
    /// The constant
    #[output]
    pub bw: f32,
    /// The value to give
    #[param(name = "a")]
    pub a: f32,
}

impl Block for Constant {
    fn step(&mut self, cx: &mut Context) {
        store(cx, &mut self.bw, ONLY_STEP.numbers(&[("a", self.a)]).map(|()| self.a));
    }
}

/// Analog switch: a bit chooses between two values.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/ASW", category = "Values")]
#[non_exhaustive]
pub struct AnalogSwitch {
    /// Value while e1 is off
    #[input]
    pub e1: f32,
    /// Value while e1 is on
    #[input]
    pub e2: f32,
    /// The switch
    #[input(name = "e1")]
    pub switch: bool,
    /// The chosen value
    #[output]
    pub bw: f32,
    /// Set while E2 is chosen
    #[output]
    pub bb1: bool,
}

impl Block for AnalogSwitch {
    fn step(&mut self, cx: &mut Context) {
        let (name, chosen) = if self.switch { ("E2", self.e2) } else { ("E1", self.e1) };
        self.bb1 = self.switch;
        store(cx, &mut self.bw, ONLY_STEP.numbers(&[(name, chosen)]).map(|()| chosen));
    }
}
