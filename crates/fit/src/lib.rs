//! From a plant's log to a model of the plant, and how far to trust it.

#![warn(missing_docs)]

mod error;
pub mod figures;
mod fit;
pub mod log;
mod model;
mod remarks;

pub use error::{Error, Result};
pub use fit::fit;
pub use model::{Fit, Model, ModelKind};
pub use remarks::Remarks;
