//! From a logged step test to the values to type into a controller.
//!
//! ```
//! use loopwright_sim::Project;
//! use loopwright_tune::{LoopId, Rule, Tuner};
//!
//! let mut project = Project::from_json(r#"{
//!     "format": 1, "scan": 0.1,
//!     "blocks": [
//!         {"id": "tic", "type": "melsec/PID_LOOP"},
//!         {"id": "oven", "type": "plant/FOPDT", "set": {"TAU": 40, "THETA": 10}}
//!     ],
//!     "wires": [["tic.MV", "oven.U"], ["oven.Y", "tic.PV"]]
//! }"#)?;
//! let tuning = Tuner::new(&project, &LoopId::new("tic", None))?.tune(Rule::Simc, false)?;
//! let words: Vec<_> = tuning.settings.iter().map(|setting| (setting.name, setting.value)).collect();
//! assert_eq!(words, [("ACTION", 1.0), ("KP", 200.0), ("TI", 400.0), ("TD", 0.0)]);
//! tuning.apply(&mut project);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The feature `fit`, which is on by default, adds `Log` and `fit`.

#![warn(missing_docs)]

mod controller;
mod convert;
mod element;
mod error;
mod figures;
#[cfg(feature = "fit")]
mod fit;
mod linear;
#[cfg(feature = "fit")]
mod log;
mod model;
mod path;
mod placing;
mod scene;
mod selection;
mod tuner;

pub use controller::{LoopId, Setting};
pub use convert::{Conversion, TARGETS, convert};
pub use error::Error;
pub use figures::significant;
#[cfg(feature = "fit")]
pub use fit::fit;
pub use linear::{BodePoint, Margins, Rule, Transient};
#[cfg(feature = "fit")]
pub use log::{Log, StepTest};
pub use model::{Fit, Model, ModelKind};
pub use selection::{MAX_LOG_BYTES, Remarks, Selection};
pub use tuner::{Tuner, Tuning};
