//! What the derive macros and the engine share. Not part of the stable interface.
//!
//! `#[derive(Block)]` declares a block from its struct. Its doc comments become the text that users
//! read, its member names in capitals become the symbols, and members with no attribute are private
//! state that starts at `Default`. See [`BlockType`] and [`Field`] for the options; `of(f32, i32)`
//! lists the forms of a generic block, and `#[tag]` marks the [`TableId`] that receives its
//! loop tag.
//!
//! ```
//! use loopwright_blocks::{Block, Context, Declared};
//!
//! /// Multiplies its input by a constant.
//! #[derive(Block, Clone)]
//! #[block(name = "demo/GAIN", category = "Arithmetic")]
//! struct Gain {
//!     /// Input
//!     #[input]
//!     x: f32,
//!     /// Result
//!     #[output]
//!     y: f32,
//!     /// Gain
//!     #[param(range = 0..=100, default = 2)]
//!     k: f32,
//! }
//!
//! impl Block for Gain {
//!     fn step(&mut self, _: &mut Context) {
//!         self.y = self.k * self.x;
//!     }
//! }
//!
//! assert_eq!(Gain::TYPE.forms[0].fields[2].name, "K");
//! assert_eq!(Gain::default().k, 2.0);
//! ```

pub use alloc::boxed::Box;

pub use crate::member::Member;
pub use crate::record::ByName;
pub use crate::signal::Slot;
pub use crate::*;

/// A block whose pins live in a frame of the engine's memory.
pub trait Runnable: Block + Record {
    /// Loads the inputs, steps, and stores the outputs.
    fn run(&mut self, frame: &mut [Slot], cx: &mut Context);

    /// Presents, and stores the outputs.
    fn run_present(&mut self, frame: &mut [Slot], cx: &Context) -> bool;

    /// Sets the number of inputs of a block that takes several.
    fn resize(&mut self, inputs: usize);

    /// A copy with the same state.
    fn duplicate(&self) -> Box<dyn Runnable>;

    /// Gives the block its loop tag.
    fn attach(&mut self, tag: TableId);
}

/// The catalogue entries of the listed block structs, as a constant slice.
#[doc(hidden)]
#[macro_export]
macro_rules! catalogue {
    ($($block:ty),* $(,)?) => {
        &[$(<$block as $crate::Declared>::TYPE),*]
    };
}
