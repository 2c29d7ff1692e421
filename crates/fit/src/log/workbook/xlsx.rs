//! The sheets of an Excel workbook.

use std::io::Cursor;

use calamine::{DataRef, ExcelDateTime, ExcelDateTimeType, Reader, SheetType, SheetVisible, Xlsx};

use super::sheet::{SheetText, clock_time, damaged, number, percentage};
use crate::Result;
use crate::log::vocabulary::DAY;

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<SheetText>> {
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut listed = workbook.sheets_metadata().to_vec();
    listed.retain(|entry| entry.typ == SheetType::WorkSheet);
    let mut sheets = Vec::new();
    for entry in listed {
        let mut cells = workbook.worksheet_cells_reader(&entry.name).map_err(damaged)?;
        let mut sheet = SheetText::new(entry.name, entry.visible != SheetVisible::Visible, &sheets);
        while let Some((cell, style)) = cells.next_cell_with_style_id().map_err(damaged)? {
            let format = cells.styles().get(style).and_then(|style| style.number_format.as_ref());
            let code = format.map_or("", |format| &format.format_code);
            if let Some(text) = cell_text(cell.get_value(), code) {
                let (row, column) = cell.get_position();
                sheet.put(row as usize, column as usize, &text)?;
            }
        }
        sheets.push(sheet);
    }
    Ok(sheets)
}

fn cell_text(value: &DataRef, format: &str) -> Option<String> {
    Some(match value {
        DataRef::Int(value) => formatted(*value as f64, format),
        DataRef::Float(value) => formatted(*value, format),
        DataRef::DateTime(moment) => moment_text(moment),
        DataRef::SharedString(words) => (*words).to_owned(),
        DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => {
            words.clone()
        }
        DataRef::Bool(bit) => u8::from(*bit).to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => return None,
    })
}

/// Applies a format such as `0.0%` or `0.0" min"`, but keeps every digit.
fn formatted(value: f64, format: &str) -> String {
    let mut unit = String::new();
    let mut chars = format.chars();
    while let Some(c) = chars.next() {
        match c {
            '%' => return percentage(value),
            '"' => unit.extend(chars.by_ref().take_while(|&c| c != '"')),
            '\\' => unit.extend(chars.next()),
            // Padding, with the character whose width it takes.
            '_' | '*' => drop(chars.next()),
            // The format of negative numbers follows.
            ';' => break,
            _ => {}
        }
    }
    number(value, &unit)
}

fn moment_text(moment: &ExcelDateTime) -> String {
    const FIRST_DATE: f64 = 367.0;
    const LAST_DATE: f64 = 2_958_465.0;
    let days = moment.as_f64();
    if !(0.0..=LAST_DATE).contains(&days) {
        return "#NUM!".into();
    }
    // Small values are clock times or durations, whatever their format.
    if days < FIRST_DATE {
        return clock_time(days * DAY);
    }
    let noon = ExcelDateTime::new(days.floor() + 0.5, ExcelDateTimeType::DateTime, false);
    let (year, month, day, ..) = noon.to_ymd_hms_milli();
    format!("{year}-{month:02}-{day:02} {}", clock_time(days.fract() * DAY))
}
