//! The data logging files of Mitsubishi's CPUs and logger modules.

use super::selection::Separator;

const SIGNATURE: &str = "[LOGGING]";
/// The types of the columns that hold no signal.
const BOOKKEEPING: [&str; 5] = ["INTERVAL", "INDEX", "STEP NO", "PROGRAM NAME", "TRIGGER"];

/// The line numbers that the first row gives.
pub(super) struct Layout {
    pub types: usize,
    pub names: usize,
    pub data: usize,
}

pub(super) fn separator(text: &str) -> Option<Separator> {
    match text.trim_start_matches('"').strip_prefix(SIGNATURE)?.trim_start_matches('"') {
        rest if rest.starts_with(',') => Some(Separator::Comma),
        rest if rest.starts_with('\t') => Some(Separator::Tab),
        _ => None,
    }
}

pub(super) fn layout(first_row: &[String]) -> Option<Layout> {
    let [signature, _version, types, names, data, ..] = first_row else { return None };
    let (types, names, data) = (types.parse().ok()?, names.parse().ok()?, data.parse().ok()?);
    (signature == SIGNATURE).then_some(Layout { types, names, data })
}

pub(super) fn is_bookkeeping(column_type: &str) -> bool {
    BOOKKEEPING.iter().any(|start| column_type.starts_with(start))
}

/// Whether the cells hold the microseconds since the row before.
pub(super) fn is_interval(column_type: &str) -> bool {
    column_type.starts_with("INTERVAL")
}

/// The value of a cell, if the column is hexadecimal and the cell is too.
pub(super) fn hexadecimal(column_type: &str, text: &str) -> Option<f64> {
    let word = column_type.strip_suffix("[HEX]")?;
    let bits = u32::from_str_radix(text, 16).ok()?;
    Some(match word {
        "SHORT" => f64::from(bits as i16),
        "LONG" => f64::from(bits as i32),
        _ => f64::from(bits),
    })
}
