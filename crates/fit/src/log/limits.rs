//! The largest log that is read.

use crate::Error;

/// The largest log that is read, in bytes. A workbook is measured unpacked.
pub const MAX_LOG_BYTES: usize = 100_000_000;
pub(super) const MAX_ROWS: usize = 2_000_000;
pub(super) const MAX_LINE_BYTES: usize = 200_000;
/// Room for titles and a header above the largest table.
pub(super) const MAX_LINES_ABOVE: usize = 1000;
pub(super) const MAX_TAGS: usize = 1000;

pub(super) fn too_many_rows() -> Error {
    Error::new("The log has more rows than the limit of 2 million.")
}

pub(super) fn too_many_tags() -> Error {
    Error::new("The log has more tags than the limit of 1000. Export MV and PV alone.")
}
