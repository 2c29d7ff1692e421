//! From a plant's log to a model of the plant, and how far to trust it.

#![warn(missing_docs)]

mod error;
pub mod figures;
mod fit;
mod identification;
pub mod log;
mod model;
mod remarks;
mod report;

pub use error::{Error, Result};
pub use fit::fit;
pub use identification::{Confidence, Fault, Fit, Identification, LeftOut};
pub use model::{Model, ModelKind};
pub use remarks::Remarks;
