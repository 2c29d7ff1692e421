//! Signals that depend on time alone.

mod levels;
mod periodic;
mod points;

pub use levels::{Constant, Ramp, Step, Switch};
pub use periodic::{Prbs, Sine, Square};
pub use points::Points;

use loopwright_blocks::{BlockType, Context, catalogue};

pub(crate) const BLOCKS: &[&BlockType] =
    catalogue![Constant, Switch, Step, Ramp, Sine, Square, Prbs, Points];

/// The microseconds since `start` seconds, once that time has come.
fn since(start: f64, cx: &Context) -> Option<u64> {
    (cx.now().as_micros() as u64).checked_sub(crate::micros(start))
}
