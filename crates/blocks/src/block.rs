//! What a block does.

use alloc::string::String;
use alloc::vec::Vec;
use core::time::Duration;

use crate::signal::Slot;
use crate::{Context, Explanation, Faceplate, Link, Record, TableId};

/// The behaviour of a block. Only [`step`](Block::step) is required.
///
/// `#[derive(Block)]` declares the rest from the struct. Its doc comments become the text that users
/// read, its member names in capitals become the symbols, and members with no attribute are private
/// state that starts at `Default`. See [`BlockType`](crate::BlockType) and [`Field`](crate::Field) for
/// the options; `of(f32, i32)` lists the forms of a generic block, and `#[tag]` marks the
/// [`TableId`] that receives its loop tag.
///
/// ```
/// use loopwright_blocks::{Block, Context, Declared};
///
/// /// Multiplies its input by a constant.
/// #[derive(Block)]
/// #[block(name = "demo/GAIN", category = "Arithmetic")]
/// struct Gain {
///     /// Input
///     #[input]
///     x: f32,
///     /// Result
///     #[output]
///     y: f32,
///     /// Gain
///     #[param(range = 0..=100, default = 2)]
///     k: f32,
/// }
///
/// impl Block for Gain {
///     fn step(&mut self, _: &mut Context) {
///         self.y = self.k * self.x;
///     }
/// }
///
/// assert_eq!(Gain::TYPE.forms[0].fields[2].name, "K");
/// assert_eq!(Gain::default().k, 2.0);
/// ```
pub trait Block {
    /// Runs one scan, without allocating. A process advances by one scan with its inputs held.
    fn step(&mut self, cx: &mut Context);

    /// Sets a process's outputs from its state, at the start of a scan. False once it has diverged.
    fn present(&mut self, _cx: &Context) -> bool {
        true
    }

    /// Checks the ranges that depend on other parameters.
    fn check(&self) -> Result<(), Refusal> {
        Ok(())
    }

    /// Takes up the parameters, before the first scan and after each change. It keeps the state.
    fn configure(&mut self, _scan: Duration) {}

    /// How many samples of dead time [`configure`](Block::configure) would store.
    fn storage(&self, _scan: Duration) -> u64 {
        0
    }

    /// Learns what the inputs are wired to, when a project loads and after each edit.
    fn link(&mut self, _link: &Link) -> Result<(), Refusal> {
        Ok(())
    }

    /// The operator's view of each loop that the block controls.
    fn faceplates(&self, _cx: &Context) -> Vec<Faceplate> {
        Vec::new()
    }

    /// The latest calculation of each loop that the block controls, with its numbers.
    fn explain(&self, _cx: &Context) -> Vec<Explanation> {
        Vec::new()
    }
}

/// Why a block or table cannot take its settings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Refusal {
    /// The symbol at fault.
    pub name: &'static str,
    /// The reason, with the values in it.
    pub reason: String,
}

impl Refusal {
    /// Blames the field `name`.
    pub fn new(name: &'static str, reason: impl Into<String>) -> Self {
        Refusal { name, reason: reason.into() }
    }
}

/// A block whose pins live in a frame of the engine's memory.
#[allow(missing_docs)]
pub trait Runnable: Block + Record {
    fn run(&mut self, frame: &mut [Slot], cx: &mut Context);
    fn run_present(&mut self, frame: &mut [Slot], cx: &Context) -> bool;
    fn resize(&mut self, inputs: usize);
    fn attach(&mut self, tag: TableId);
}
