//! An xlsx workbook to tab-separated text.

use std::fmt::{Display, Write};
use std::io::{self, Cursor, Read};

use calamine::{DataRef, ExcelDateTime, Reader, Xlsx};

use super::{MAX_ROWS, quoted};
use crate::log::MAX_LOG_BYTES;
use crate::{Error, Remarks};
use crate::{Result, refuse};

/// Each style takes far more memory than its XML.
const MAX_STYLE_BYTES: u64 = 5_000_000;
const MAX_STRINGS: f64 = 1e7;
const MAX_COLUMNS: u32 = 16_384;

type Workbook<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The sheet that holds the most, with its rows on the same line numbers.
pub(super) fn to_text(bytes: &[u8], remarks: &mut Remarks) -> Result<String> {
    check_unpacked_size(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let sheets = workbook.sheets_metadata().to_vec();
    let mut fullest = (String::new(), "");
    for sheet in sheets.iter().filter(|sheet| sheet.typ == calamine::SheetType::WorkSheet) {
        let text = sheet_text(&mut workbook, &sheet.name)?;
        if text.len() > fullest.0.len() {
            fullest = (text, &sheet.name);
        }
    }
    if sheets.len() > 1 {
        remarks.note(format!("The fullest sheet, {}, is read.", quoted(fullest.1)));
    }
    Ok(fullest.0)
}

fn damaged(cause: impl Display) -> Error {
    Error::new(format!("This is not a readable xlsx workbook ({cause}). Save it as CSV."))
}

fn too_large() -> Error {
    Error::new("Unpacked, the workbook is larger than the limit of 100 MB. Save it as CSV.")
}

/// Unpacks into nothing, since the sizes that an archive declares may be false.
fn check_unpacked_size(bytes: &[u8]) -> Result<()> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut room = MAX_LOG_BYTES as u64;
    for index in 0..archive.len() {
        let mut part = archive.by_index(index).map_err(damaged)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let mut start = Vec::new();
        part.by_ref().take(4096).read_to_end(&mut start).map_err(damaged)?;
        if declared_strings(&start).is_some_and(|count| count > MAX_STRINGS) {
            return Err(too_large());
        }
        let rest = io::copy(&mut part.take(room), &mut io::sink()).map_err(damaged)?;
        let size = start.len() as u64 + rest;
        room = room.checked_sub(size).ok_or_else(too_large)?;
        if is_styles && size > MAX_STYLE_BYTES {
            refuse!("The workbook's styles are larger than the limit of 5 MB. Save it as CSV.");
        }
    }
    Ok(())
}

/// The reader reserves room for as many shared strings as the workbook claims to have.
fn declared_strings(xml: &[u8]) -> Option<f64> {
    let xml = String::from_utf8_lossy(xml);
    xml.split_once("uniqueCount=")?.1.split(['"', '\'']).nth(1)?.parse().ok()
}

fn sheet_text(workbook: &mut Workbook, name: &str) -> Result<String> {
    let mut cells = workbook.worksheet_cells_reader(name).map_err(damaged)?;
    let mut text = String::new();
    let mut written = None;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        if *cell.get_value() == DataRef::Empty {
            continue;
        }
        let (row, column) = cell.get_position();
        if row as usize > MAX_ROWS || column > MAX_COLUMNS || written >= Some((row, column)) {
            return Err(damaged("a cell is out of place"));
        }
        let (last_row, last_column) = written.replace((row, column)).unwrap_or((0, 0));
        let tabs = if row == last_row { column - last_column } else { column };
        text.extend((last_row..row).map(|_| '\n'));
        text.extend((0..tabs).map(|_| '\t'));
        write_cell(&mut text, cell.get_value()).map_err(damaged)?;
        if text.len() > MAX_LOG_BYTES {
            return Err(too_large());
        }
    }
    Ok(text)
}

fn write_cell(text: &mut String, value: &DataRef) -> std::fmt::Result {
    let plain = |words: &str| words.replace(['\t', '\n', '\r', '"'], " ");
    match value {
        DataRef::Int(number) => write!(text, "{number}"),
        // With an exponent, 1.234 cannot be taken for a thousand and more.
        DataRef::Float(number) => write!(text, "{number:e}"),
        DataRef::DateTime(moment) => write_moment(text, moment),
        DataRef::SharedString(words) => text.write_str(&plain(words)),
        DataRef::String(words) | DataRef::DateTimeIso(words) | DataRef::DurationIso(words) => {
            text.write_str(&plain(words))
        }
        DataRef::Bool(bit) => write!(text, "{}", u8::from(*bit)),
        DataRef::Error(error) => write!(text, "{error}"),
        DataRef::Empty => Ok(()),
    }
}

fn write_moment(text: &mut String, moment: &ExcelDateTime) -> std::fmt::Result {
    const FIRST_DATE: f64 = 367.0;
    const LAST_DATE: f64 = 2_958_465.0;
    let mut days = moment.as_f64();
    if !(0.0..=LAST_DATE).contains(&days) {
        return text.write_str("#NUM!");
    }
    // Small values are clock times or durations, whatever their format.
    if days >= FIRST_DATE {
        let noon = days.floor() + 0.5;
        let date = ExcelDateTime::new(noon, calamine::ExcelDateTimeType::DateTime, false);
        let (year, month, day, ..) = date.to_ymd_hms_milli();
        write!(text, "{year}-{month}-{day} ")?;
        days = days.fract();
    }
    let millis = (days * 86_400_000.0).round() as u64;
    let seconds = (millis % 60_000) as f64 / 1000.0;
    write!(text, "{}:{:02}:{seconds:06.3}", millis / 3_600_000, millis / 60_000 % 60)
}
