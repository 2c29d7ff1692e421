//! Simulated processes, field devices and signal sources.
//!
//! A process is a [`Block`](loopwright_blocks::Block) in two halves: `present` gives its outputs at
//! the start of a scan, and `step` advances it by one scan with its inputs held. Field devices and
//! sources are ordinary blocks, whose `step` gives this scan's output.
//!
//! ```
//! use core::time::Duration;
//! use loopwright_blocks::{Block, Context};
//! use loopwright_plants::Fopdt;
//!
//! let mut cx = Context::new(Duration::from_secs(30));
//! let mut lag = Fopdt::default();
//! (lag.tau, lag.u) = (30.0, 1.0);
//! lag.configure(cx.scan());
//! lag.step(&mut cx);
//! lag.present(&cx);
//! assert!((lag.y - 0.632).abs() < 0.001);
//! ```

#![no_std]
#![warn(missing_docs, unnameable_types)]

extern crate alloc;

mod dead_time;
mod field;
mod linear;
mod physical;
mod sources;

pub use field::{AdModule, DaModule, Sensor, TimeProportioning, Valve};
pub use linear::{Fopdt, Ipdt, Sopdt, TransferFunction};
pub use physical::{Blender, Column, Exchanger, FlowLine, Furnace, QuadTank, Reactor, Tank, TcLab};
pub use sources::{Constant, Points, Prbs, Ramp, Sine, Square, Step, Switch};

use loopwright_blocks::BlockType;

/// Every plant, field device and source.
pub fn block_types() -> impl Iterator<Item = &'static BlockType> {
    [linear::BLOCKS, physical::BLOCKS, field::BLOCKS, sources::BLOCKS]
        .into_iter()
        .flatten()
        .copied()
}

/// Whether an output is still a number that a controller's REAL can hold.
fn is_bounded(output: f64) -> bool {
    output.abs() < 1e30
}

/// The share of a step that a lag of `tau` covers in `time`. A lag of 0 covers it at once.
fn rise(time: f64, tau: f64) -> f64 {
    if time > 0.0 { -libm::expm1(-time / tau.abs()) } else { 0.0 }
}

/// A percentage as a share from 0 to 1.
fn share(percent: f64) -> f64 {
    percent.clamp(0.0, 100.0) / 100.0
}

/// Seconds on the integer clock, so that periods never drift against the scans.
fn micros(seconds: f64) -> u64 {
    libm::round(seconds * 1e6) as u64
}
