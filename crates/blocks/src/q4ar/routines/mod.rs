//! The routines that the manual's program collection builds from ordinary ladder instructions.

mod changes;
mod logic;
mod modes;
mod timers;
mod values;

pub use changes::{BitChange, Pulse, WordChange};
pub use logic::{And, ExclusiveOr, FlipFlop, Majority, Not, Or};
pub use modes::{ModeChange, ModeInhibit};
pub use timers::{OffDelay, OnDelay, OneShot};
pub use values::{AnalogSwitch, BitStore, Constant, WordStore};
