//! Finds where the data start, and the names and units above them.

use super::cell::{Cell, Tally};
use super::stamp::Clock;
use super::table::Table;
use super::{counted, median};
use crate::Remarks;
use crate::{Result, refuse};

const UNITS: [&str; 26] = [
    "s", "sec", "seconds", "ms", "us", "min", "minutes", "h", "hours", "%", "c", "°c", "℃", "degc",
    "°f", "k", "bar", "kpa", "mm", "m", "kg", "ma", "v", "rpm", "-", "unit",
];
/// This many rows of numbers above a header are details of the export, not data.
const MAX_DETAIL_ROWS: usize = 5;

type Row = (usize, Vec<String>);

#[derive(Debug, Default)]
pub(super) struct Header {
    pub first_line: usize,
    /// The number of cells in a row of data.
    pub width: usize,
    pub names: Vec<String>,
    /// The row of units, or the row of types of a Mitsubishi logging file.
    pub units: Vec<String>,
}

impl Header {
    pub fn find(table: &Table, remarks: &mut Remarks) -> Result<Self> {
        let rows = table.first_rows()?;
        let tallies: Vec<Tally> = rows.iter().map(|(_, cells)| tally(cells)).collect();
        let Some(start) = first_data_row(&tallies) else {
            refuse!("No rows of numbers were found. A log needs a column each for MV and PV.");
        };
        let (above, data) = rows.split_at(start);
        let width =
            median(data.iter().map(|(_, cells)| cells.len() as f64)).unwrap_or(0.0) as usize;
        let mut header = Self { first_line: data[0].0, width, ..Self::default() };
        let used = match header.read_mitsubishi(above) {
            Some(()) => above.len(),
            None => header.read_names(above, filled(&data[0].1)),
        };
        header.align(data, table.separator)?;
        if above.len() > used {
            remarks
                .note(format!("Skipped {} above the table.", counted(above.len() - used, "line")));
        }
        Ok(header)
    }

    /// The first row of a data logging file numbers its row of types and its row of names.
    fn read_mitsubishi(&mut self, above: &[Row]) -> Option<()> {
        let (_, first) = above.first().filter(|(_, cells)| cells[0] == "[LOGGING]")?;
        let row_in_field = |field: usize| {
            let number: usize = first.get(field)?.parse().ok()?;
            above.iter().find(|(line, _)| *line == number).map(|(_, cells)| cells.clone())
        };
        (self.units, self.names) = (row_in_field(2)?, row_in_field(3)?);
        Some(())
    }

    /// Returns how many of the rows above the data it used.
    fn read_names(&mut self, above: &[Row], data_cells: usize) -> usize {
        let is_heading = |cells: &&Vec<String>| {
            let tally = tally(cells);
            let wide = filled(cells) >= 2 && 2 * filled(cells) > data_cells;
            is_units(cells) || (wide && tally.words > tally.values)
        };
        let mut headings = above.iter().rev().take(4).map(|(_, cells)| cells).filter(is_heading);
        let Some(last) = headings.next() else {
            return 0;
        };
        match headings.next() {
            Some(names) if is_units(last) => {
                (self.names, self.units) = (names.clone(), last.clone())
            }
            Some(groups) if has_repeats(last) && groups.len() == last.len() => {
                let join = |(group, name)| format!("{group} {name}").trim().to_owned();
                self.names = groups.iter().zip(last).map(join).collect();
            }
            _ => {
                self.names = last.clone();
                return 1;
            }
        }
        2
    }

    /// Makes sure that each name stands over its own column.
    fn align(&mut self, data: &[Row], separator: u8) -> Result<()> {
        if self.names.is_empty() {
            self.width = self.width.max(filled(&data[0].1));
            return Ok(());
        }
        let (line, first) = &data[0];
        let is_date_only = |text: &String| match Cell::parse(text) {
            Cell::Stamp(stamp) => stamp.clock == Clock::Absent,
            _ => false,
        };
        // One name over a date and a time, where spaces separate the columns.
        if let Some(date) = first.iter().position(is_date_only)
            && filled(first) == self.names.len() + 1
            && date < self.names.len()
        {
            self.names.insert(date, self.names[date].clone());
        }
        let too_long = |(_, cells): &&Row| filled(cells) > self.names.len();
        if 10 * data.iter().filter(too_long).count() > data.len() {
            let (line, cells) =
                data.iter().find(too_long).map_or((line, first), |row| (&row.0, &row.1));
            let cause = match separator {
                b',' => "If commas also mark decimals, save the log with semicolons.",
                _ => "Give each column a name.",
            };
            let (cells, names) = (filled(cells), self.names.len());
            refuse!("Line {line} has {cells} cells under {names} names. {cause}");
        }
        self.width = self.width.max(self.names.len());
        Ok(())
    }
}

fn tally(cells: &[String]) -> Tally {
    Tally::of(cells.iter().map(String::as_str))
}

/// The number of cells up to the last that is not empty.
fn filled(cells: &[String]) -> usize {
    cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
}

fn has_repeats(names: &[String]) -> bool {
    let mut names: Vec<_> = names.iter().filter(|name| !name.is_empty()).collect();
    names.sort();
    names.windows(2).any(|pair| pair[0] == pair[1])
}

fn is_units(cells: &[String]) -> bool {
    let is_unit = |cell: &&String| {
        cell.starts_with(['[', '(']) || UNITS.contains(&cell.to_lowercase().as_str())
    };
    let units = cells.iter().filter(is_unit).count();
    units > 0 && 2 * units >= cells.iter().filter(|cell| !cell.is_empty()).count()
}

/// The first row that looks like those further down.
fn first_data_row(rows: &[Tally]) -> Option<usize> {
    let body = rows[rows.len() / 2..].iter().filter(|row| row.values > 0);
    let values = median(body.clone().map(|row| row.values as f64))? as usize;
    let words = median(body.map(|row| row.words as f64))? as usize;
    let is_data = |row: &Tally| {
        let like_the_rest = row.values + row.bad >= values.min(2) && row.words <= words;
        row.values >= values.max(2) || (row.values > 0 && like_the_rest)
    };
    let is_heading = |row: &Tally| row.values == 0 && row.words >= values.max(2);

    let first = rows.iter().position(is_data)?;
    let heading = rows[first..].iter().take(40).position(is_heading).map(|at| first + at);
    match heading {
        Some(at) if rows[..at].iter().filter(|row| is_data(row)).count() <= MAX_DETAIL_ROWS => {
            rows[at..].iter().position(is_data).map(|next| at + next)
        }
        _ => Some(first),
    }
}
