//! Reads the cells of one signal, and its times.

use csv::StringRecord;

use super::cell::{Cell, tidy};
use super::column::{Column, Kind};
use super::number::Mark;
use super::row::Reading;
use super::selection::{Selection, Separator};
use super::stamp::{Date, Stamp};
use super::survey::Survey;
use super::time_unit;
use super::wording::quoted;
use crate::{Error, Remarks, Result};

/// A column, with its decimal mark settled.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub column: &'a Column,
    decimal_comma: bool,
}

impl<'a> Source<'a> {
    pub fn new(
        survey: &'a Survey,
        index: usize,
        selection: &Selection,
        remarks: &mut Remarks,
    ) -> Result<Self> {
        let column = &survey.columns[index];
        let shown_by =
            |column: &Column| match (column.shows(Mark::Comma), column.shows(Mark::Point)) {
                (comma, point) if comma != point => Some(comma),
                _ => None,
            };
        let known = selection.decimal_comma.or(shown_by(column));
        let likely = survey.columns.iter().find_map(shown_by);
        let name = quoted(&column.label);
        let decimal_comma = match known.or(likely) {
            Some(comma) => comma,
            None if !column.shows(Mark::DoubtfulComma) => false,
            None if survey.table.separator == Separator::Semicolon && !column.shows(Mark::None) => {
                true
            }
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

    pub fn text<'r>(&self, record: &'r StringRecord) -> &'r str {
        record.get(self.column.field).unwrap_or_default()
    }

    pub fn reading(&self, record: &StringRecord) -> Reading {
        match self.column.parse(&tidy(self.text(record))) {
            Cell::Empty => Reading::Blank,
            Cell::Number(number) if ["", self.column.cell_unit()].contains(&number.unit) => {
                Reading::Value(number.resolve(self.decimal_comma))
            }
            _ => Reading::Unreadable,
        }
    }

    fn stamp(&self, record: &StringRecord) -> Option<Stamp> {
        match self.column.kind() {
            Kind::Numbers => self.reading(record).value().map(Stamp::from_seconds),
            _ => self.column.parse_stamp(&tidy(self.text(record))),
        }
    }
}

/// Where a signal's times are: one column, or a column of clock times and one of dates.
pub(super) struct Timing<'a> {
    pub times: Source<'a>,
    dates: Option<&'a Column>,
    /// A date that is left out is the one above.
    last_date: Option<Date>,
}

impl<'a> Timing<'a> {
    pub fn new(columns: &'a [Column], mut times: Source<'a>) -> Self {
        let nearest = |kind: Kind, to: &Column| {
            let alike = columns.iter().filter(move |column| column.kind() == kind);
            alike.min_by_key(|column| column.field.abs_diff(to.field))
        };
        if times.column.kind() == Kind::Dates {
            times.column = nearest(Kind::Clocks, times.column).unwrap_or(times.column);
        }
        let dates = (times.column.kind() == Kind::Clocks).then(|| {
            nearest(Kind::Dates, times.column).or(nearest(Kind::DatesWithClocks, times.column))
        });
        Self { times, dates: dates.flatten(), last_date: None }
    }

    pub fn stamp(&mut self, record: &StringRecord) -> Option<Stamp> {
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

/// Some exports give each signal its own times, in the column before it. Signals that share their
/// times follow one such column together, and all those columns then have one name.
pub(super) fn own_times(columns: &[Column], time: usize, signal: usize) -> Option<usize> {
    let before = signal.checked_sub(1).filter(|_| columns[signal].tag.is_none())?;
    let (own, first) = (&columns[before], &columns[time]);
    let alike = match own.kind() {
        Kind::Numbers => {
            let same_unit = time_unit::stated(own) == time_unit::stated(first);
            same_unit && own.name.is_time() && own.course.runs_one_way()
        }
        kind => kind == Kind::DatesWithClocks,
    };
    let is_namesake =
        |column: &Column| column.label == first.label && column.kind() == first.kind();
    let namesake = columns[..signal].iter().rposition(is_namesake);
    // A time that stands before every signal is nobody's own.
    let are_several = columns.iter().filter(|column| is_namesake(column)).count() > 1;
    namesake.filter(|_| are_several).or((alike && own.kind() == first.kind()).then_some(before))
}
