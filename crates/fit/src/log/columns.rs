//! One pass over the table that learns what each column holds and how it behaves.

use csv::StringRecord;

use super::cell::{Cell, tidy};
use super::header::Header;
use super::number::{Mark, Number};
use super::stamp::Clock;
use super::table::{Table, too_many_rows};
use super::{MAX_ROWS, quoted};
use crate::Remarks;
use crate::{Result, refuse};

const MAX_TAGS: usize = 1000;
const TAG_NAMES: [&str; 8] = ["tag", "name", "var", "item", "signal", "point", "channel", "タグ"];
const VALUE_NAMES: [&str; 4] = ["val", "wert", "reading", "値"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Kind {
    Numbers,
    Dates,
    Clocks,
    DatesWithClocks,
    Words,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Column {
    pub name: String,
    pub named: bool,
    /// From the row of units, or else as typed in the cells.
    pub unit: String,
    /// Its place in a row.
    pub field: usize,
    /// In a log with one tag a row, the tag whose rows make this column.
    pub tag: Option<String>,
    pub numbers: usize,
    pub rises: usize,
    pub falls: usize,
    /// How many cells showed each [`Mark`].
    marks: [usize; 5],
    /// What follows the first number.
    pub cell_unit: String,
    dates: usize,
    clocks: usize,
    words: usize,
    last: Option<f64>,
}

pub(super) struct Columns {
    pub list: Vec<Column>,
    /// The field that says which tag a row is about.
    pub tag_field: Option<usize>,
}

impl Column {
    pub fn kind(&self) -> Kind {
        let stamps = self.dates.max(self.clocks);
        if stamps > self.numbers.max(self.words) {
            // A spreadsheet leaves the time off at midnight, and some loggers give the date once.
            match (self.dates > 0, self.clocks > 0) {
                (true, true) if 2 * self.dates > self.clocks => Kind::DatesWithClocks,
                (_, true) => Kind::Clocks,
                _ => Kind::Dates,
            }
        } else if self.numbers > 0 && 4 * self.numbers >= self.words {
            Kind::Numbers
        } else {
            Kind::Words
        }
    }

    pub fn changes(&self) -> usize {
        self.rises + self.falls
    }

    /// Whether it runs one way from row to row, as a time or a counter does.
    pub fn runs_one_way(&self) -> bool {
        let forward = self.rises.max(self.falls);
        10 * forward >= 9 * self.numbers.saturating_sub(1) && 50 * forward >= 49 * self.changes()
    }

    pub fn shows(&self, mark: Mark) -> bool {
        self.marks[mark as usize] > 0
    }

    pub fn is_hexadecimal(&self) -> bool {
        self.unit.contains("[HEX")
    }

    pub fn name_has(&self, parts: &[&str]) -> bool {
        let name = self.name.to_lowercase();
        self.named && parts.iter().any(|part| name.contains(part))
    }

    /// Reads a tidy cell of this column.
    pub fn parse<'a>(&self, text: &'a str) -> Cell<'a> {
        match self.is_hexadecimal().then(|| u32::from_str_radix(text, 16)) {
            Some(Ok(bits)) => {
                let signed = self.unit.starts_with("SHORT");
                let value = if signed { f64::from(bits as i16) } else { f64::from(bits) };
                Cell::Number(Number { value, mark: Mark::None, unit: "" })
            }
            _ => Cell::parse(text),
        }
    }

    fn observe(&mut self, record: &StringRecord) {
        match self.parse(&tidy(record.get(self.field).unwrap_or_default())) {
            Cell::Number(number) => {
                match self.last.replace(number.value) {
                    Some(last) => {
                        self.rises += usize::from(number.value > last);
                        self.falls += usize::from(number.value < last);
                    }
                    None => self.cell_unit = number.unit.to_owned(),
                }
                self.numbers += 1;
                self.marks[number.mark as usize] += 1;
            }
            Cell::Stamp(stamp) => {
                self.dates += usize::from(stamp.date.is_some());
                self.clocks += usize::from(stamp.clock != Clock::Absent);
            }
            Cell::Word => self.words += 1,
            Cell::Empty | Cell::Bad => {}
        }
    }
}

impl Columns {
    pub fn survey(table: &Table, header: &Header, remarks: &mut Remarks) -> Result<Self> {
        let mut list: Vec<Column> = (0..header.width).map(|field| blank(header, field)).collect();
        let mut rows = 0;
        table.for_each_row(header.first_line, |_, record| {
            rows += 1;
            list.iter_mut().take(record.len()).for_each(|column| column.observe(record));
        })?;
        if rows > MAX_ROWS {
            return Err(too_many_rows());
        }
        if let Some((tag, value)) = tag_and_value(&list, rows) {
            let tags = survey_tags(table, header, tag, value)?;
            if tags.len() > 1 {
                remarks
                    .note(format!("Each row holds one tag, named in {}.", quoted(&list[tag].name)));
                list.retain(|column| ![tag, value].contains(&column.field) && is_timing(column));
                list.extend(tags);
                return Ok(Self { list, tag_field: Some(tag) });
            }
        }
        Ok(Self { list, tag_field: None })
    }
}

fn blank(header: &Header, field: usize) -> Column {
    let name = header.names.get(field).filter(|name| !name.is_empty());
    Column {
        name: name.cloned().unwrap_or_else(|| format!("column {}", field + 1)),
        named: name.is_some(),
        unit: header.units.get(field).cloned().unwrap_or_default(),
        field,
        ..Column::default()
    }
}

fn is_timing(column: &Column) -> bool {
    match column.kind() {
        Kind::Numbers => {
            let never_turns = column.changes() > 0 && column.rises.min(column.falls) <= 1;
            never_turns || super::guess::is_named_time(column)
        }
        Kind::Words => false,
        _ => true,
    }
}

/// A table with words in every row and a single column of measurements has one tag a row.
fn tag_and_value(columns: &[Column], rows: usize) -> Option<(usize, usize)> {
    let mut labels = columns.iter().filter(|column| 10 * column.words >= 9 * rows);
    let tag =
        labels.clone().find(|column| column.name_has(&TAG_NAMES)).or_else(|| labels.next())?;
    let measured: Vec<&Column> = columns
        .iter()
        .filter(|column| column.kind() == Kind::Numbers && column.changes() > 0)
        .filter(|column| !is_timing(column) || column.name_has(&VALUE_NAMES))
        .filter(|column| !column.name_has(&super::extract::QUALITY_NAMES))
        .collect();
    let named: Vec<_> = measured.iter().filter(|column| column.name_has(&VALUE_NAMES)).collect();
    match (&measured[..], &named[..]) {
        ([value], _) => Some((tag.field, value.field)),
        (_, [value]) if tag.name_has(&TAG_NAMES) => Some((tag.field, value.field)),
        _ => None,
    }
}

fn survey_tags(table: &Table, header: &Header, tag: usize, value: usize) -> Result<Vec<Column>> {
    let mut tags: Vec<Column> = Vec::new();
    let mut places = std::collections::HashMap::new();
    table.for_each_row(header.first_line, |_, record| {
        let name = tidy(record.get(tag).unwrap_or_default()).into_owned();
        if tags.len() > MAX_TAGS {
            return;
        }
        let place = *places.entry(name).or_insert_with_key(|name: &String| {
            let tag = Some(name.clone());
            tags.push(Column { name: name.clone(), named: true, tag, ..blank(header, value) });
            tags.len() - 1
        });
        tags[place].observe(record);
    })?;
    if tags.len() > MAX_TAGS {
        refuse!("The log has more tags than the limit of {MAX_TAGS}. Export MV and PV alone.");
    }
    tags.retain(|column| column.numbers > 0);
    Ok(tags)
}
