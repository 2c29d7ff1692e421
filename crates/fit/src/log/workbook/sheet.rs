//! The cells of a sheet as tab-separated text, with its rows on the same line numbers.

use std::fmt::Display;

use crate::log::limits::{MAX_LOG_BYTES, MAX_ROWS};
use crate::log::number::Number;
use crate::{Error, Result};

const MAX_COLUMNS: usize = 16_384;

pub(in crate::log) struct SheetText {
    pub name: String,
    pub hidden: bool,
    pub text: String,
    /// The row and the column of the last cell.
    written: Option<(usize, usize)>,
    /// The bytes that the sheets before this one have taken.
    taken: usize,
}

impl SheetText {
    pub(super) fn new(name: String, hidden: bool, earlier: &[Self]) -> Self {
        let taken = earlier.last().map_or(0, |sheet| sheet.taken + sheet.text.len());
        Self { name, hidden, text: String::new(), written: None, taken }
    }

    /// Cells must come in reading order. Both indices count from 0.
    pub(super) fn put(&mut self, row: usize, column: usize, cell: &str) -> Result<()> {
        if row > MAX_ROWS || column > MAX_COLUMNS || self.written >= Some((row, column)) {
            return Err(damaged("a cell is out of place"));
        }
        let (last_row, last_column) = self.written.replace((row, column)).unwrap_or((0, 0));
        let tabs = if row == last_row { column - last_column } else { column };
        self.text.extend((last_row..row).map(|_| '\n'));
        self.text.extend((0..tabs).map(|_| '\t'));
        self.text.extend(cell.chars().map(|c| if "\t\n\r\"".contains(c) { ' ' } else { c }));
        if self.taken + self.text.len() > MAX_LOG_BYTES { Err(too_large()) } else { Ok(()) }
    }
}

/// A number with the unit that its cell shows.
pub(super) fn number(value: f64, unit: &str) -> String {
    let mut text = value.to_string();
    // With a fourth decimal, 1.234 cannot be taken for a thousand and more.
    if text.split_once('.').is_some_and(|(_, decimals)| decimals.len() == 3) {
        text.push('0');
    }
    let with_unit = format!("{text} {}", unit.trim());
    match Number::parse(&with_unit) {
        Some(number) if !number.unit.is_empty() => with_unit,
        _ => text,
    }
}

/// A share as the percentage that its cell shows. Moving the point leaves no rounding error.
pub(super) fn percentage(share: f64) -> String {
    number(format!("{share}e2").parse().unwrap_or(share), "%")
}

pub(super) fn clock_time(seconds: f64) -> String {
    let millis = (seconds * 1000.0).round() as u64;
    let seconds = (millis % 60_000) as f64 / 1000.0;
    format!("{}:{:02}:{seconds:06.3}", millis / 3_600_000, millis / 60_000 % 60)
}

pub(super) fn damaged(cause: impl Display) -> Error {
    Error::new(format!("This is not a readable xlsx or ods workbook ({cause}). Save it as CSV."))
}

pub(super) fn too_large() -> Error {
    Error::new("Unpacked, the workbook is larger than the limit of 100 MB. Save it as CSV.")
}
