//! The instructions at the two ends of a loop.

mod alarms;
mod input;
mod output;

pub use alarms::ProcessAlarms;
pub use input::AnalogInput;
pub use output::{ManualOutput, PositionOutput, VelocityOutput};
pub(super) use output::{NMAX, NMIN, limited_output};
