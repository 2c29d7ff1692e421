//! Reads a trend as people save it.
//!
//! The text is kept and read again for each selection, so memory does not grow with the number of
//! columns.

mod cell;
mod clock;
mod columns;
mod decode;
mod extract;
mod guess;
mod header;
mod number;
mod selection;
mod series;
mod stamp;
mod table;
mod workbook;

use crate::Remarks;
use crate::figures::median;
use crate::{Result, refuse};
use columns::Columns;
use header::Header;
pub use selection::{MAX_LOG_BYTES, Selection};
use table::Table;

const MAX_ROWS: usize = 2_000_000;

/// A table of logged values: delimited text or an xlsx workbook.
pub struct Log {
    table: Table,
    header: Header,
    columns: Columns,
    remarks: Remarks,
}

/// MV and PV against seconds from the start of the log.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct StepTest {
    /// `[time, value]` of the first MV and of each change. MV holds in between.
    pub mv: Vec<[f64; 2]>,
    /// MV before the first point of `mv`, where it is known.
    pub mv_before: Option<f64>,
    /// `[time, value]` of each measurement.
    pub pv: Vec<[f64; 2]>,
    /// Where time, MV and PV came from, as indices into [`Log::columns`]. A period stands in for
    /// the first, and [`Selection::mv_after`] for the second.
    pub columns: [Option<usize>; 3],
    /// Where the time came from.
    pub time_column: Option<usize>,
    /// Where MV came from, or else PV.
    pub mv_column: usize,
    /// Where PV came from.
    pub pv_column: usize,
    /// How the file was understood, and what was skipped.
    pub remarks: Remarks,
}

impl Log {
    /// Finds the table in the bytes of a file.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        if bytes.len() > MAX_LOG_BYTES {
            refuse!("The log is larger than the limit of 100 MB.");
        }
        let mut remarks = Remarks::default();
        let table = if workbook::is_workbook(bytes) {
            Table::from_workbook(workbook::to_text(bytes, &mut remarks)?)?
        } else {
            Table::from_text(decode::to_text(bytes, &mut remarks)?)?
        };
        let header = Header::find(&table, &mut remarks)?;
        let columns = Columns::survey(&table, &header, &mut remarks)?;
        Ok(Self { table, header, columns, remarks })
    }

    /// The names of the columns. In a log with one tag a row, each tag counts as a column.
    pub fn columns(&self) -> Vec<String> {
        self.columns.list.iter().map(|column| column.name.clone()).collect()
    }

    /// Takes the step test out of the table.
    pub fn select(&self, selection: &Selection) -> Result<StepTest> {
        for (name, seconds) in [("period", selection.period), ("time unit", selection.time_unit)] {
            if seconds.is_some_and(|seconds| !(1e-9..=1e9).contains(&seconds)) {
                refuse!("The {name} must be a positive number of seconds.");
            }
        }
        if [selection.mv_before, selection.mv_after].iter().flatten().any(|mv| !mv.is_finite()) {
            refuse!("MV before and after the step must be numbers.");
        }
        let mut remarks = self.remarks.clone();
        let roles = guess::roles(&self.columns.list, selection, &mut remarks)?;
        let mut rows = extract::rows(self, &roles, selection, &mut remarks)?;
        if let Some(time) = roles.time {
            clock::to_seconds(&mut rows, &self.columns.list[time], selection, &mut remarks)?;
        }
        let [mut mv, pv] = series::split(&rows, &mut remarks)?;
        if let Some(value) = selection.mv_after {
            mv = vec![[pv[0][0], value]];
        }
        let mv_column = selection.mv_after.is_none().then_some(roles.signals[0]);
        Ok(StepTest {
            mv,
            mv_before: selection.mv_before,
            pv,
            columns: [roles.time, mv_column, Some(roles.signals[1])],
            time_column: roles.time,
            mv_column: roles.signals[0],
            pv_column: roles.signals[1],
            remarks,
        })
    }
}

impl StepTest {
    /// A test from measurements in memory, each `[seconds, value]` in order of time.
    pub fn new(mut mv: Vec<[f64; 2]>, pv: Vec<[f64; 2]>) -> Self {
        mv.dedup_by_key(|point| point[1]);
        Self {
            mv,
            mv_before: None,
            pv,
            columns: [None, Some(0), Some(1)],
            time_column: None,
            mv_column: 0,
            pv_column: 1,
            remarks: Remarks::default(),
        }
    }

    /// The part between two times. `None` leaves that end as it is.
    ///
    /// The first point of `mv` is the last change up to `from`, at its own time, so it may lie
    /// before the first PV. `mv_before` is the value before that change.
    pub fn between(&self, from: Option<f64>, to: Option<f64>) -> Result<Self> {
        let range = from.unwrap_or(f64::MIN)..=to.unwrap_or(f64::MAX);
        let pv: Vec<_> = self.pv.iter().copied().filter(|[time, _]| range.contains(time)).collect();
        if pv.is_empty() {
            let end = self.pv.last().map_or(0.0, |point| point[0]);
            refuse!(
                "No rows lie in the time range. Counted from its start, the log lasts {end} s."
            );
        }
        let first = self.mv.partition_point(|[time, _]| time <= range.start()).saturating_sub(1);
        let mv = self.mv[first..].iter().copied().take_while(|[time, _]| time <= range.end());
        let mv_before = self.mv[..first].last().map(|point| point[1]).or(self.mv_before);
        Ok(Self { mv: mv.collect(), mv_before, pv, remarks: self.remarks.clone(), ..*self })
    }
}

/// "1 row", "2 rows".
fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// The start of a cell, quoted, for a message.
fn quoted(text: &str) -> String {
    let start: String = text.chars().take(40).filter(|c| !c.is_control()).collect();
    format!("\"{start}\"")
}
