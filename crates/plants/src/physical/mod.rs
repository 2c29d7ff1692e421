//! Processes built from balances of mass and heat, in engineering units.

mod blender;
mod column;
mod exchanger;
mod flow_line;
mod furnace;
mod quad_tank;
mod reactor;
mod solver;
mod tank;
mod tclab;

pub use blender::Blender;
pub use column::Column;
pub use exchanger::Exchanger;
pub use flow_line::FlowLine;
pub use furnace::Furnace;
pub use quad_tank::QuadTank;
pub use reactor::Reactor;
pub use tank::Tank;
pub use tclab::TcLab;

use loopwright_blocks::{BlockType, catalogue};

pub(crate) const BLOCKS: &[&BlockType] =
    catalogue![Furnace, TcLab, Tank, QuadTank, FlowLine, Exchanger, Reactor, Blender, Column];

/// Absolute zero, in °C.
const ABSOLUTE_ZERO: f64 = -273.15;

/// Cuts off negative values. Unlike `max`, it passes on a NaN, so that the run stops and says so.
fn non_negative(value: f64) -> f64 {
    value.clamp(0.0, f64::INFINITY)
}
