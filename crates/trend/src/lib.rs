//! What the control room knows of a run: its history in bounded memory, its alarms, the figures of
//! each step, and the geometry of its chart. Nothing here touches the DOM.

mod alarms;
mod axis;
pub mod chart;
mod export;
mod loops;
mod pens;
mod recording;
mod series;
mod steps;
pub mod text;
mod window;

pub use alarms::Alarm;
pub use axis::Scale;
pub use export::Export;
pub use loops::Loop;
pub use pens::{Duty, Panel, Pen};
pub use recording::Recording;
pub use series::{Extent, Series};
pub use steps::{Cause, StepResponse};
pub use window::Window;
