//! A workbook's sheets as tab-separated text.

mod ods;
mod sheet;
mod xlsx;

use std::io::{self, BufReader, Cursor, Read};

use zip::ZipArchive;

use super::limits::MAX_LOG_BYTES;
use super::wording::{listed, quoted};
use crate::{Error, Remarks, Result, refuse};
use sheet::{SheetText, damaged, too_large};

/// Each style takes far more memory than its XML.
const MAX_STYLE_BYTES: u64 = 5_000_000;
const MAX_STRINGS: f64 = 1e7;

pub(super) fn is_workbook(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub(super) fn sheets(bytes: &[u8]) -> Result<Vec<SheetText>> {
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    check_unpacked_size(&mut archive)?;
    match archive.by_name("content.xml") {
        Ok(content) => ods::sheets(BufReader::new(content)),
        Err(_) => xlsx::sheets(bytes),
    }
}

/// The wanted sheet, by name or number, or else the fullest that is not hidden.
pub(super) fn choose(
    mut sheets: Vec<SheetText>,
    wanted: Option<&str>,
    remarks: &mut Remarks,
) -> Result<SheetText> {
    let Some(wanted) = wanted else {
        let several = sheets.len() > 1;
        let fullest = sheets
            .into_iter()
            .rev()
            .max_by_key(|sheet| (!sheet.hidden && !sheet.text.is_empty(), sheet.text.len()));
        let sheet = fullest.ok_or_else(|| damaged("it has no sheets"))?;
        if sheet.hidden {
            remarks
                .warn(format!("Only hidden sheets hold cells. {} is read.", quoted(&sheet.name)));
        } else if several {
            remarks.note(format!("The fullest visible sheet, {}, is read.", quoted(&sheet.name)));
        }
        return Ok(sheet);
    };
    let by_name =
        sheets.iter().position(|sheet| sheet.name.to_lowercase() == wanted.to_lowercase());
    let by_number = wanted.parse().ok().and_then(|number: usize| number.checked_sub(1));
    match by_name.or(by_number).filter(|&index| index < sheets.len()) {
        Some(index) => Ok(sheets.swap_remove(index)),
        None => {
            let names = listed(sheets.iter().map(|sheet| &*sheet.name));
            let message =
                format!("There is no sheet {}. The workbook has {names}.", quoted(wanted));
            Err(Error::new(message).settled_by("sheet"))
        }
    }
}

/// Unpacks into nothing, since the sizes that an archive declares may be false.
fn check_unpacked_size(archive: &mut ZipArchive<Cursor<&[u8]>>) -> Result<()> {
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
