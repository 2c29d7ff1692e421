//! The blocks that use no parameter table.

mod arithmetic;
mod timers;

pub use arithmetic::{Add, Number};
pub use timers::Ton;

use crate::{BlockType, catalogue};

pub(super) const BLOCKS: &[&BlockType] = catalogue![Add, Ton];
