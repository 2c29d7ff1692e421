//! The sheets of an OpenDocument workbook.
//!
//! calamine's reader drops percentages and units, and expands repeated cells in memory.

use std::io::BufRead;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::sheet::{SheetText, clock_time, damaged, number, percentage};
use crate::Result;

#[derive(Default)]
struct Content {
    sheets: Vec<SheetText>,
    style: String,
    hidden_styles: Vec<String>,
    row: usize,
    row_repeats: usize,
    /// The column, the repeats and the text of each filled cell of the row.
    cells: Vec<(usize, usize, String)>,
    column: usize,
    cell: Option<BytesStart<'static>>,
    /// What the open cell shows.
    shown: String,
    in_comment: bool,
}

/// Reads `content.xml`.
pub(super) fn sheets(xml: impl BufRead) -> Result<Vec<SheetText>> {
    let mut reader = Reader::from_reader(xml);
    reader.config_mut().expand_empty_elements = true;
    let mut content = Content::default();
    let mut buffer = Vec::new();
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(damaged)? {
            Event::Start(element) => content.open(element),
            Event::End(element) => content.close(element.name().as_ref())?,
            Event::Text(text) => content.show(&text.xml10_content()),
            Event::GeneralRef(entity) => {
                let escaped = format!("&{};", &*entity);
                content.show(&quick_xml::escape::unescape(&escaped).unwrap_or_default());
            }
            Event::Eof => return Ok(content.sheets),
            _ => {}
        }
    }
}

impl Content {
    fn open(&mut self, element: BytesStart) {
        let text = |name| attribute(&element, name).unwrap_or_default();
        match element.name().as_ref() {
            "style:style" => self.style = text("style:name"),
            "style:table-properties" if text("table:display") == "false" => {
                self.hidden_styles.push(std::mem::take(&mut self.style));
            }
            "table:table" => {
                let hidden = self.hidden_styles.contains(&text("table:style-name"));
                self.sheets.push(SheetText::new(text("table:name"), hidden, &self.sheets));
                self.row = 0;
            }
            "table:table-row" => self.row_repeats = repeats(&element, "table:number-rows-repeated"),
            "table:table-cell" | "table:covered-table-cell" => {
                self.cell = Some(element.to_owned());
                self.shown.clear();
            }
            "office:annotation" => self.in_comment = true,
            "text:p" | "text:s" => self.show(" "),
            _ => {}
        }
    }

    fn show(&mut self, text: &str) {
        if self.cell.is_some() && !self.in_comment {
            self.shown.push_str(text);
        }
    }

    fn close(&mut self, name: &str) -> Result<()> {
        match name {
            "office:annotation" => self.in_comment = false,
            "table:table-cell" | "table:covered-table-cell" => self.close_cell(),
            "table:table-row" => self.close_row()?,
            _ => {}
        }
        Ok(())
    }

    fn close_cell(&mut self) {
        let Some(cell) = self.cell.take() else { return };
        let count = repeats(&cell, "table:number-columns-repeated");
        let text = value_text(&cell, &self.shown).unwrap_or_else(|| self.shown.trim().to_owned());
        if !text.is_empty() {
            self.cells.push((self.column, count, text));
        }
        self.column = self.column.saturating_add(count);
    }

    fn close_row(&mut self) -> Result<()> {
        let end = self.row.saturating_add(self.row_repeats);
        if let Some(sheet) = self.sheets.last_mut().filter(|_| !self.cells.is_empty()) {
            for row in self.row..end {
                for (first, count, text) in &self.cells {
                    let mut columns = *first..first.saturating_add(*count);
                    columns.try_for_each(|column| sheet.put(row, column, text))?;
                }
            }
        }
        self.cells.clear();
        (self.row, self.column) = (end, 0);
        Ok(())
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let attribute = element.try_get_attribute(name).ok()??;
    Some(attribute.normalized_value(XmlVersion::Implicit1_0).ok()?.into_owned())
}

fn repeats(element: &BytesStart, name: &str) -> usize {
    attribute(element, name).and_then(|count| count.parse().ok()).unwrap_or(1).max(1)
}

/// The exact value of a cell that holds more than words.
fn value_text(cell: &BytesStart, shown: &str) -> Option<String> {
    let value = || attribute(cell, "office:value")?.parse::<f64>().ok();
    match attribute(cell, "office:value-type")?.as_str() {
        "float" => Some(number(value()?, shown.rsplit(char::is_numeric).next()?)),
        "percentage" => Some(percentage(value()?)),
        "date" => attribute(cell, "office:date-value"),
        "time" => Some(clock_time(duration(&attribute(cell, "office:time-value")?)?)),
        "boolean" => Some(u8::from(attribute(cell, "office:boolean-value")? == "true").to_string()),
        _ => None,
    }
}

/// The seconds of `PT23H52M00S`.
fn duration(text: &str) -> Option<f64> {
    let (hours, rest) = text.strip_prefix("PT")?.split_once('H')?;
    let (minutes, seconds) = rest.strip_suffix('S')?.split_once('M')?;
    [hours, minutes, seconds]
        .iter()
        .try_fold(0.0, |sum, field| Some(60.0 * sum + field.parse::<f64>().ok()?))
}
