//! The unit of a column of times that holds plain numbers.

use super::column::Column;
use super::name::{split_unit, words};
use super::vocabulary::{DAY, TIME_UNITS, time_unit};
use super::wording::quoted;
use crate::Remarks;
use crate::figures::brief;

/// Seconds in the unit that the cells, the row of units or the name give.
pub(super) fn stated(column: &Column) -> Option<f64> {
    let (name, in_brackets) = split_unit(&column.label);
    [column.cell_unit(), &column.unit, in_brackets, name].into_iter().find_map(seconds_in)
}

/// Reads `ms`, `time_ms` and `x100 ms`.
fn seconds_in(text: &str) -> Option<f64> {
    let text =
        text.replace("mS", "ms").replace("illiSec", "illisec").replace("illi sec", "illisec");
    let words = words(&text);
    let (word, unit) = words.iter().rev().find_map(|word| Some((word, time_unit(word)?)))?;
    let text = text.to_lowercase();
    let before = text[..text.rfind(word.as_str())?].trim_end();
    let start = before.trim_end_matches(|c: char| c.is_ascii_digit() || "./".contains(c));
    let factor = &before[start.len()..];
    let numbers_a_name = start.ends_with(|c: char| c.is_alphabetic() && c != 'x');
    if numbers_a_name || !factor.contains(char::is_numeric) {
        return Some(unit);
    }
    factor
        .parse()
        .ok()
        .filter(|factor| (1e-6..=1e6).contains(factor))
        .map(|factor: f64| factor * unit)
}

/// Times since 1970 and a spreadsheet's days since 1900 give themselves away by their size.
/// Anything else is taken as seconds, with a warning wherever that is in doubt.
pub(super) fn likely(column: &Column, time: f64, step: f64, remarks: &mut Remarks) -> f64 {
    let like_days = (25_569.0..73_050.0).contains(&time);
    if like_days && (step < 9e-4 || column.label.to_lowercase().contains("dat") && step <= 1.0) {
        return DAY;
    }
    let is_epoch = |unit: &f64| (6e8..4e9).contains(&(time * unit));
    if let Some(unit) = [1.0, 1e-3, 1e-6, 1e-9].into_iter().find(is_epoch) {
        return unit;
    }
    let name = quoted(&column.label);
    let written = [column.cell_unit(), &column.unit, split_unit(&column.label).1];
    let doubt = if let Some(unit) = written.iter().find(|unit| !unit.is_empty()) {
        format!("The unit {} of {name} cannot be read.", quoted(unit))
    } else if step >= 100.0 || step < 1e-4 && step > 0.0 {
        format!("{name} has no unit, and rows {} s apart are unusual.", brief(step))
    } else if !column.name.is_only_time() {
        format!("{name} is taken as the time, but no unit can be read from its name.")
    } else {
        return 1.0;
    };
    remarks.warn(format!("{doubt} If it is not in seconds, give the time unit."));
    1.0
}

pub(super) fn report(column: &Column, unit: f64, remarks: &mut Remarks) {
    let meaning = match TIME_UNITS.iter().find(|known| known.1 == unit) {
        Some((name, ..)) => (*name).to_owned(),
        None => format!("counts of {} s", brief(unit)),
    };
    remarks.note(format!("{} is read as {meaning}.", quoted(&column.label)));
}
