//! What the app and its worker say to each other, as JSON.
//!
//! The app posts `[request, file]`. The file is `null` while the worker has it already.

mod outline;

use loopwright_fit::log::Selection;
use loopwright_fit::{Fit, Remarks};
use serde::{Deserialize, Serialize};

pub use outline::Outline;

/// Asks for the step test in a log, and for the models of a part of it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Request {
    pub selection: Selection,
    /// From and to, in seconds from the start of the log.
    pub range: [Option<f64>; 2],
}

/// The answers, in the order in which they come.
#[derive(Debug, Serialize, Deserialize)]
pub enum Reply {
    /// The worker has started and listens.
    Ready,
    Columns(Vec<String>),
    Test(Preview),
    /// The share of the fitting that is done.
    Progress(f64),
    Fitted(Vec<Fit>),
    /// The message, and the name of the choice that would settle it.
    Failed(String, Option<String>),
}

/// A whole step test, thinned for a plot.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The indices of the columns of time, MV and PV.
    pub columns: [Option<usize>; 3],
    pub rows: usize,
    pub mv: Vec<[f64; 2]>,
    pub pv: Vec<[f64; 2]>,
    pub remarks: Remarks,
}
