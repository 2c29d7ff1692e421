//! What the user can say about a log.

use serde::{Deserialize, Serialize};

/// The largest log that is read, in bytes. A workbook is measured unpacked.
pub const MAX_LOG_BYTES: usize = 100_000_000;

/// Which parts of a log make the step test. Whatever is `None` is guessed.
///
/// A column is given by its name or by its number, counted from 1.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Selection {
    /// The column of times.
    pub time: Option<String>,
    /// The column of the manipulated value.
    pub mv: Option<String>,
    /// The column of the process value.
    pub pv: Option<String>,
    /// Seconds between rows. It replaces any column of times.
    pub period: Option<f64>,
    /// Seconds in one unit of the time column: 0.001 for milliseconds.
    pub time_unit: Option<f64>,
    /// Whether `1,234` is a little over one, and `1.234` over a thousand.
    pub decimal_comma: Option<bool>,
    /// MV before the first row, for a log that begins at the step.
    pub mv_before: Option<f64>,
    /// MV from the first row on. It replaces any column of MV.
    pub mv_after: Option<f64>,
}
