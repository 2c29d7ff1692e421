//! Simulated processes, field devices and signal sources.
//!
//! A process is a [`Block`](loopwright_blocks::Block) in two halves: `present` gives its outputs at
//! the start of a scan, and `step` advances it by one scan with its inputs held.

#![no_std]
#![warn(missing_docs)]

extern crate alloc;

mod dead_time;
mod fopdt;

pub use fopdt::Fopdt;

use loopwright_blocks::{BlockType, catalogue};

const BLOCKS: &[&BlockType] = catalogue![Fopdt];

/// Every plant, field device and source.
pub fn block_types() -> impl Iterator<Item = &'static BlockType> {
    BLOCKS.iter().copied()
}

/// Whether an output is still a number that a controller's REAL can hold.
fn is_bounded(output: f64) -> bool {
    output.abs() < 1e30
}
