//! Finds where the data start, and the names and units above them.

use super::cell::Cell;
use super::mitsubishi;
use super::name::{BY_SYMBOL, Name, Role, split_unit};
use super::selection::Separator;
use super::stamp::Clock;
use super::table::Table;
use super::tally::{Tally, first_data_row};
use super::vocabulary::{is_among, is_unit};
use super::wording::counted;
use crate::figures::median;
use crate::{Error, Remarks, Result};

/// How far above the data the names may stand.
const MAX_HEADER_ROWS: usize = 60;
/// What starts the row of names in a header that labels each of its rows.
const NAME_LABELS: &str = "name tagname tag";

type Row = (usize, Vec<String>);

#[derive(Debug, Default)]
pub(super) struct Header {
    pub names_line: Option<usize>,
    pub first_line: usize,
    /// The number of cells in a row of data.
    pub width: usize,
    pub names: Vec<String>,
    /// The row of units, or the row of types of a Mitsubishi logging file.
    pub units: Vec<String>,
}

impl Header {
    /// `chosen` is the line of the names, where the user gives it. 0 means that there is none.
    pub fn find(table: &Table, chosen: Option<usize>, remarks: &mut Remarks) -> Result<Self> {
        let chosen = chosen.filter(|_| table.names.is_empty());
        let rows = table.first_rows(chosen.unwrap_or(0))?;
        let logging = rows.first().and_then(|(_, cells)| mitsubishi::layout(cells));
        let start = match &logging {
            Some(layout) => rows.iter().position(|(line, _)| *line >= layout.data),
            None if !table.names.is_empty() => (!rows.is_empty()).then_some(0),
            None => {
                let skipped = rows.partition_point(|(line, _)| Some(*line) <= chosen);
                let tallies: Vec<Tally> =
                    rows[skipped..].iter().map(|(_, cells)| Tally::of(cells)).collect();
                first_data_row(&tallies).map(|at| skipped + at)
            }
        };
        let Some(start) = start else {
            let message = "No rows of numbers were found. A log needs a column each for MV and PV.";
            return Err(Error::new(message).settled_by("separator"));
        };
        let (above, data) = rows.split_at(start);
        let width = median(data.iter().map(|(_, cells)| cells.len() as f64)).unwrap_or(0.0);
        let mut header = Self { first_line: data[0].0, width: width as usize, ..Self::default() };
        let on_line = |wanted: usize| above.iter().position(|(line, _)| *line == wanted);
        let names = match (chosen, &logging) {
            (Some(line), _) => on_line(line),
            (None, Some(layout)) => on_line(layout.names),
            (None, None) => row_of_names(above, data),
        };
        let used = names.map_or(0, |at| header.read_names(above, at, &data[0].1));
        if let Some(types) = logging.as_ref().and_then(|layout| on_line(layout.types)) {
            header.units = above[types].1.clone();
        } else if above.len() > used {
            let count = counted(above.len() - used, "line");
            remarks.note(format!("Skipped {count} above the table."));
        }
        if !table.names.is_empty() {
            header.names = table.names.clone();
        }
        header.align(data, table.separator, chosen.is_some(), remarks)?;
        Ok(header)
    }

    /// Returns how many of the rows above the data it used.
    fn read_names(&mut self, above: &[Row], at: usize, first_data: &[String]) -> usize {
        let (line, names) = &above[at];
        (self.names_line, self.names) = (Some(*line), names.clone());
        if let Some(name) = names[0].strip_prefix(['#', '%']).filter(|name| name.len() > 1) {
            self.names[0] = name.trim().to_owned();
        }
        // A terminal puts a time before the names too.
        if matches!(Cell::parse(&names[0]), Cell::Stamp(_)) {
            self.names[0].clear();
        }
        let below = || above[at + 1..].iter().map(|(_, cells)| cells);
        if is_among(&names[0].to_lowercase(), NAME_LABELS) && Cell::parse(&first_data[0]).is_value()
        {
            self.name_the_times(below());
            return above.len() - at;
        }
        let mut used = 1;
        if let Some(units) = below().find(|cells| is_units(cells)) {
            self.units = units.clone();
            used += 1;
        }
        let groups = at.checked_sub(1).map(|at| &above[at].1);
        if let Some(groups) = groups.filter(|groups| groups.len() == names.len())
            && has_repeats(names)
        {
            let join = |(group, name)| format!("{group} {name}").trim().to_owned();
            self.names = groups.iter().zip(names).map(join).collect();
            used += 1;
        }
        used
    }

    /// A header that labels its rows does so above the times, whose unit is in a label such as
    /// `SampleTime[ms]`.
    fn name_the_times<'a>(&mut self, below: impl Iterator<Item = &'a Vec<String>>) {
        let mut labels = below.map(|cells| split_unit(&cells[0]));
        let name = match labels.find(|(label, unit)| !unit.is_empty() && Name::new(label).is_time())
        {
            Some((_, unit)) => format!("Time [{unit}]"),
            None => "Time".to_owned(),
        };
        let label = self.names[0].clone();
        self.names
            .iter_mut()
            .filter(|cell| **cell == label)
            .for_each(|cell| cell.clone_from(&name));
    }

    /// Makes sure that each name stands over its own column.
    fn align(
        &mut self,
        data: &[Row],
        separator: Separator,
        chosen: bool,
        remarks: &mut Remarks,
    ) -> Result<()> {
        let first = &data[0].1;
        if separator == Separator::Space && self.names.len() > self.width {
            remarks.warn(format!(
                "Line {} has more words than the table has columns, so the columns have no names.",
                self.names_line.take().unwrap_or_default()
            ));
            (self.names, self.units) = Default::default();
        }
        if self.names.is_empty() {
            self.width = self.width.max(filled(first));
            return Ok(());
        }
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
        let too_long: Vec<&Row> =
            data.iter().filter(|(_, cells)| filled(cells) > self.names.len()).collect();
        if !chosen && 10 * too_long.len() > data.len() {
            let (line, cells) = too_long[0];
            let advice = match separator {
                Separator::Comma => "If commas also mark decimals, save the log with semicolons.",
                _ => "Give each column a name.",
            };
            let (cells, names) = (filled(cells), self.names.len());
            let message = format!(
                "Line {line} has {cells} cells under {names} names. {advice} \
                 Or choose the header row, to read the cells as they stand."
            );
            return Err(Error::new(message).settled_by("header-row"));
        }
        self.width = self.width.max(self.names.len());
        Ok(())
    }
}

/// Of the rows of words above the data, the last that is as wide as they are. An earlier one wins
/// if it is labelled as the names, or has more symbols such as PV.
fn row_of_names(above: &[Row], data: &[Row]) -> Option<usize> {
    let width = data.iter().take(20).map(|(_, cells)| filled(cells)).max().unwrap_or(0);
    let is_heading = |&at: &usize| {
        let (cells, tally) = (&above[at].1, Tally::of(&above[at].1));
        tally.words + tally.values >= width.min(2)
            && 2 * filled(cells) > width
            && tally.words > tally.values
    };
    let merit = |&at: &usize| {
        let cells = &above[at].1;
        let is_symbol = |cell: &&String| {
            Role::BOTH.iter().any(|&role| Name::new(cell).leaning(role) >= BY_SYMBOL)
        };
        let spans = filled(cells) + 1 >= width && !is_units(cells);
        let is_full = spans && filled(cells) >= width && width > 2;
        let labelled = is_full && is_among(&cells[0].to_lowercase(), NAME_LABELS);
        let symbols = if is_full { cells.iter().filter(is_symbol).count() } else { 0 };
        (spans, labelled, symbols.saturating_sub(1), is_full)
    };
    let near = above.len().saturating_sub(MAX_HEADER_ROWS)..above.len();
    near.filter(is_heading).max_by_key(merit)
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
    let in_brackets = |cell: &str| cell.starts_with(['[', '(']) && cell.ends_with([']', ')']);
    let units = cells.iter().filter(|cell| in_brackets(cell) || is_unit(cell)).count();
    units > 0 && 2 * units >= cells.iter().filter(|cell| !cell.is_empty()).count()
}
