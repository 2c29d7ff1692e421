//! What sits between a controller and its process. Each passes its signal on in the same scan.

mod converters;
mod sensor;
mod time_proportioning;
mod valve;

pub use converters::{AdModule, DaModule};
pub use sensor::Sensor;
pub use time_proportioning::TimeProportioning;
pub use valve::Valve;

use loopwright_blocks::{BlockType, catalogue};

pub(crate) const BLOCKS: &[&BlockType] =
    catalogue![Valve, Sensor, AdModule, DaModule, TimeProportioning];
