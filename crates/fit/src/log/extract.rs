//! Reads the chosen columns, and accounts for every cell that it cannot use.

use csv::StringRecord;

use super::cell::{Cell, tidy};
use super::columns::{Column, Kind};
use super::guess::{Roles, SIGNAL_NAMES};
use super::number::Mark;
use super::stamp::{Date, Stamp};
use super::{Log, counted, quoted};
use crate::Result;
use crate::log::Selection;
use crate::{Error, Remarks};

pub(super) const QUALITY_NAMES: [&str; 3] = ["quality", "validity", "status"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    /// The row is about the other signal.
    Elsewhere,
    Blank,
    Unreadable,
    Value(f64),
}

pub(super) struct Row {
    pub line: u32,
    pub time: Stamp,
    /// MV, then PV.
    pub readings: [Reading; 2],
}

/// Things skipped for one reason.
#[derive(Default)]
struct Skipped {
    count: usize,
    first: String,
}

impl Skipped {
    fn add(&mut self, line: usize, text: &str) {
        if self.count == 0 {
            self.first = format!("{} on line {line}", quoted(text));
        }
        self.count += 1;
    }

    fn report(&self, noun: &str, reason: &str, remarks: &mut Remarks) {
        if self.count > 0 {
            let first = if self.count > 1 { "first " } else { "" };
            let count = counted(self.count, noun);
            remarks.warn(format!("Skipped {count} {reason}: {first}{}.", self.first));
        }
    }
}

/// A column, with its decimal mark settled.
#[derive(Clone, Copy)]
struct Source<'a> {
    column: &'a Column,
    decimal_comma: bool,
}

impl<'a> Source<'a> {
    fn new(
        log: &'a Log,
        index: usize,
        selection: &Selection,
        remarks: &mut Remarks,
    ) -> Result<Self> {
        let column = &log.columns.list[index];
        let shown_by =
            |column: &Column| match (column.shows(Mark::Comma), column.shows(Mark::Point)) {
                (comma, point) if comma != point => Some(comma),
                _ => None,
            };
        let known = selection.decimal_comma.or(shown_by(column));
        let likely = log.columns.list.iter().find_map(shown_by);
        let name = quoted(&column.name);
        let decimal_comma = match known.or(likely) {
            Some(comma) => comma,
            None if !column.shows(Mark::DoubtfulComma) => false,
            None if log.table.separator == b';' && !column.shows(Mark::None) => true,
            None => {
                let message = format!(
                    "In {name}, the comma of a number like 1,234 may mark decimals or thousands. \
                     Choose the decimal mark."
                );
                return Err(Error::new(message).settled_by("decimal"));
            }
        };
        if known.is_none() && column.shows(Mark::DoubtfulComma) {
            let meaning = if decimal_comma { "decimals" } else { "thousands" };
            remarks.note(format!("Commas in {name} are taken to mark {meaning}."));
        }
        if known.is_none() && column.shows(Mark::DoubtfulPoint) && decimal_comma {
            remarks.warn(format!("Points in {name} are taken to mark thousands."));
        }
        Ok(Self { column, decimal_comma })
    }

    fn text<'r>(&self, record: &'r StringRecord) -> &'r str {
        record.get(self.column.field).unwrap_or_default()
    }

    fn reading(&self, record: &StringRecord) -> Reading {
        match self.column.parse(&tidy(self.text(record))) {
            Cell::Empty => Reading::Blank,
            Cell::Number(number) if ["", &self.column.cell_unit].contains(&number.unit) => {
                Reading::Value(number.resolve(self.decimal_comma))
            }
            _ => Reading::Unreadable,
        }
    }

    fn stamp(&self, record: &StringRecord) -> Option<Stamp> {
        let text = tidy(self.text(record));
        match (self.column.kind(), self.reading(record)) {
            (Kind::Numbers, Reading::Value(value)) => Some(Stamp::from_seconds(value)),
            (Kind::Numbers, _) => None,
            _ => Stamp::parse(&text),
        }
    }
}

/// Where a signal's times are: one column, or a column of clock times and one of dates.
struct Timing<'a> {
    times: Source<'a>,
    dates: Option<&'a Column>,
    /// A date that is left out is the one above.
    last_date: Option<Date>,
}

impl<'a> Timing<'a> {
    fn new(columns: &'a [Column], mut times: Source<'a>, signal: &Column, guessed: bool) -> Self {
        let nearest = |kind: Kind, to: &Column| {
            let alike = columns.iter().filter(move |column| column.kind() == kind);
            alike.min_by_key(|column| column.field.abs_diff(to.field))
        };
        // Some exports give each signal its own times, just before it.
        let own = signal.field.checked_sub(1).and_then(|field| columns.get(field));
        if let Some(own) = own.filter(|own| own.kind() == Kind::DatesWithClocks)
            && guessed
            && signal.tag.is_none()
            && columns.iter().filter(|column| column.kind() == own.kind()).count() > 1
            && columns.get(times.column.field + 1).is_some_and(|next| next.kind() == Kind::Numbers)
        {
            times.column = own;
        }
        if times.column.kind() == Kind::Dates {
            times.column = nearest(Kind::Clocks, times.column).unwrap_or(times.column);
        }
        let dates = (times.column.kind() == Kind::Clocks).then(|| {
            nearest(Kind::Dates, times.column).or(nearest(Kind::DatesWithClocks, times.column))
        });
        Self { times, dates: dates.flatten(), last_date: None }
    }

    fn stamp(&mut self, record: &StringRecord) -> Option<Stamp> {
        let mut stamp = self.times.stamp(record)?;
        if let Some(dates) = self.dates {
            let date = Stamp::parse(&tidy(record.get(dates.field).unwrap_or_default()));
            self.last_date = date.and_then(|stamp| stamp.date).or(self.last_date);
            stamp.date = self.last_date;
        } else if self.times.column.kind() == Kind::Clocks {
            stamp.date = None;
        }
        Some(stamp)
    }
}

pub(super) fn rows(
    log: &Log,
    roles: &Roles,
    selection: &Selection,
    remarks: &mut Remarks,
) -> Result<Vec<Row>> {
    let mut source = |index| Source::new(log, index, selection, remarks);
    let signals = [source(roles.signals[0])?, source(roles.signals[1])?];
    let times = roles.time.map(source).transpose()?;
    let mut timings = signals.map(|signal| {
        Some(Timing::new(&log.columns.list, times?, signal.column, selection.time.is_none()))
    });
    let qualities = signals.map(|signal| quality_field(log, signal.column));

    let mut rows: Vec<Row> = Vec::new();
    let (mut too_long, mut timeless) = (Skipped::default(), Skipped::default());
    let mut unreadable = [Skipped::default(), Skipped::default()];
    let mut counts = [0.0; 2];
    log.table.for_each_row(log.header.first_line, |line, record| {
        let mut beyond = record.iter().skip(log.header.width);
        let extra = beyond.find(|cell| Cell::parse(&tidy(cell)).is_value());
        let tag = log.columns.tag_field.map(|field| tidy(record.get(field).unwrap_or_default()));
        let mut missing_time = None;
        for (role, signal) in signals.iter().enumerate() {
            if tag.as_deref() != signal.column.tag.as_deref() {
                continue;
            }
            let mut reading = signal.reading(record);
            let time = match &mut timings[role] {
                Some(timing) => timing.stamp(record),
                None => Some(Stamp::from_seconds(counts[role] * selection.period.unwrap_or(1.0))),
            };
            let Some(time) = time else {
                if let Some(timing) = &timings[role]
                    && reading != Reading::Blank
                {
                    missing_time = Some(timing.times.text(record));
                }
                continue;
            };
            counts[role] += 1.0;
            if extra.is_some() {
                reading = Reading::Unreadable;
            } else if let Some(flag) = qualities[role].and_then(|quality| quality.complaint(record))
            {
                unreadable[role].add(line, flag);
                reading = Reading::Unreadable;
            } else if reading == Reading::Unreadable {
                unreadable[role].add(line, signal.text(record));
            }
            add(&mut rows, line as u32, time, role, reading);
        }
        if let Some(text) = missing_time {
            timeless.add(line, text);
        } else if let Some(cell) = extra {
            too_long.add(line, cell);
        }
    })?;

    too_long.report("row", "with too many cells", remarks);
    timeless.report("row", "without a time", remarks);
    for (skipped, name) in unreadable.iter().zip(SIGNAL_NAMES) {
        skipped.report("cell", &format!("of {name} without a good value"), remarks);
    }
    Ok(rows)
}

fn add(rows: &mut Vec<Row>, line: u32, time: Stamp, role: usize, reading: Reading) {
    match rows.last_mut() {
        Some(row) if row.line == line && row.time == time => row.readings[role] = reading,
        _ => {
            let mut readings = [Reading::Elsewhere; 2];
            readings[role] = reading;
            rows.push(Row { line, time, readings });
        }
    }
}

/// A column in which the logger says whether to trust a value.
#[derive(Clone, Copy)]
struct Quality {
    field: usize,
    zero_is_bad: bool,
}

impl Quality {
    fn complaint(self, record: &StringRecord) -> Option<&str> {
        let text = record.get(self.field)?.trim();
        let says_bad = text.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("bad"));
        (says_bad || self.zero_is_bad && text == "0").then_some(text)
    }
}

/// The first column of qualities after the signal.
fn quality_field(log: &Log, signal: &Column) -> Option<Quality> {
    let mut names = log.header.names.iter().map(|name| name.to_lowercase()).enumerate();
    let (field, name) = names.find(|(field, name)| {
        *field > signal.field && QUALITY_NAMES.iter().any(|part| name.contains(part))
    })?;
    Some(Quality { field, zero_is_bad: name.contains("validity") })
}
