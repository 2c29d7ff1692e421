//! Reads the chosen columns, and accounts for every cell that it cannot use.

use csv::StringRecord;

use super::cell::{Cell, tidy};
use super::column::Column;
use super::name::{Name, Role};
use super::roles::Roles;
use super::row::{Reading, Row};
use super::selection::Selection;
use super::source::{Source, Timing, own_times};
use super::stamp::Stamp;
use super::survey::Survey;
use super::vocabulary::QUALITY;
use super::wording::{counted, quoted};
use crate::{Remarks, Result};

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

/// MV or PV, as it is read row by row.
struct Signal<'a> {
    role: Role,
    values: Source<'a>,
    timing: Option<Timing<'a>>,
    quality: Option<Quality>,
    count: f64,
    unreadable: Skipped,
}

impl<'a> Signal<'a> {
    /// MV, unless the user gives its value, and PV.
    fn all(
        survey: &'a Survey,
        roles: &Roles,
        selection: &Selection,
        remarks: &mut Remarks,
    ) -> Result<Vec<Self>> {
        let own = |signal| own_times(&survey.columns, roles.time?, signal);
        let use_own = selection.time.is_none()
            && roles.signals().into_iter().flatten().all(|signal| own(signal).is_some());
        let mut signals = Vec::new();
        for (index, role) in roles.signals().into_iter().zip(Role::BOTH) {
            let Some(index) = index else { continue };
            let mut source = |index| Source::new(survey, index, selection, remarks);
            let values = source(index)?;
            let times = if use_own { own(index) } else { roles.time }.map(source).transpose()?;
            signals.push(Self {
                role,
                values,
                timing: times.map(|times| Timing::new(&survey.columns, times)),
                quality: quality_field(survey, values.column),
                count: 0.0,
                unreadable: Skipped::default(),
            });
        }
        Ok(signals)
    }

    fn time(&mut self, record: &StringRecord, period: f64) -> Option<Stamp> {
        self.count += 1.0;
        match &mut self.timing {
            Some(timing) => timing.stamp(record),
            None => Some(Stamp::from_seconds((self.count - 1.0) * period)),
        }
    }

    fn reading(&mut self, line: usize, record: &StringRecord) -> Reading {
        if let Some(flag) = self.quality.and_then(|quality| quality.complaint(record)) {
            self.unreadable.add(line, flag);
            return Reading::Unreadable;
        }
        let reading = self.values.reading(record);
        if reading == Reading::Unreadable {
            self.unreadable.add(line, self.values.text(record));
        }
        reading
    }
}

pub(super) fn rows(
    survey: &Survey,
    roles: &Roles,
    selection: &Selection,
    remarks: &mut Remarks,
) -> Result<Vec<Row>> {
    let mut signals = Signal::all(survey, roles, selection, remarks)?;
    let mut rows: Vec<Row> = Vec::with_capacity(survey.rows);
    let (mut too_long, mut timeless) = (Skipped::default(), Skipped::default());
    survey.table.for_each_row(survey.header.first_line, |line, record| {
        // Counted as a row, a console's message would shift every time after it.
        if roles.time.is_none() && is_message(record, survey.header.width) {
            return timeless.add(line, &record[0]);
        }
        let mut beyond = record.iter().skip(survey.header.width);
        let extra = beyond.find(|cell| Cell::parse(&tidy(cell)).is_value());
        let tag = survey.tag_field.map(|field| tidy(record.get(field).unwrap_or_default()));
        let mut missing_time = None;
        for signal in &mut signals {
            if tag.as_deref() != signal.values.column.tag.as_deref() {
                continue;
            }
            let Some(time) = signal.time(record, selection.period.unwrap_or(1.0)) else {
                if signal.values.reading(record) != Reading::Blank {
                    missing_time = signal.timing.as_ref().map(|timing| timing.times.text(record));
                }
                continue;
            };
            let reading =
                if extra.is_some() { Reading::Unreadable } else { signal.reading(line, record) };
            add(&mut rows, line as u32, time, signal.role as usize, reading);
        }
        if let Some(text) = missing_time {
            timeless.add(line, text);
        } else if let Some(cell) = extra {
            too_long.add(line, cell);
        }
    })?;

    too_long.report("row", "with too many cells", remarks);
    timeless.report("row", "without a time", remarks);
    for signal in &signals {
        let reason = format!("of {} without a good value", signal.role.label());
        signal.unreadable.report("cell", &reason, remarks);
    }
    Ok(rows)
}

fn is_message(record: &StringRecord, width: usize) -> bool {
    record.len() < width && record.iter().all(|cell| Cell::parse(&tidy(cell)) == Cell::Word)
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
fn quality_field(survey: &Survey, signal: &Column) -> Option<Quality> {
    let mut later = survey.header.names.iter().enumerate().skip(signal.field + 1);
    let (field, name) = later.find(|(_, name)| Name::new(name).has(&QUALITY))?;
    Some(Quality { field, zero_is_bad: name.to_lowercase().contains("validity") })
}
