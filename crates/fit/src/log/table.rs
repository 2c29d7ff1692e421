//! Text to rows of cells.

use std::ops::ControlFlow;

use csv::{ReaderBuilder, StringRecord};

use super::cell::tidy;
use super::limits::{MAX_LINE_BYTES, MAX_LINES_ABOVE, MAX_ROWS, too_many_rows};
use super::overview::Line;
use super::pairs;
use super::selection::Separator;
use super::separator::{self, split_stamp};
use crate::{Error, Result, refuse};

const SAMPLE_BYTES: usize = 1_000_000;
/// The data must outnumber the longest header.
const SAMPLE_LINES: usize = 2 * MAX_LINES_ABOVE;
const SHOWN_LINES: usize = 100;
const SHOWN_CELLS: usize = 100;
const SHOWN_CHARS: usize = 100;

/// Delimited text, with each row on the line number that it has in the file.
pub(super) struct Table {
    text: String,
    pub separator: Separator,
    /// The names of the columns, in a log of pairs.
    pub names: Vec<String>,
}

impl Table {
    pub fn delimited(text: String, separator: Separator) -> Self {
        Self { text, separator, names: Vec::new() }
    }

    pub fn from_text(text: String, chosen: Option<Separator>) -> Result<Self> {
        let sample = separator::sample(&text);
        let separator = chosen.unwrap_or_else(|| separator::detect(&text, &sample));
        if separator == Separator::Pairs {
            let (names, text) = pairs::to_table(&text)?;
            return Ok(Self { text, separator, names });
        }
        let stamped = sample.iter().filter(|line| split_stamp(line).0.is_some()).count();
        let has_stamps = 2 * stamped > sample.len();
        if !has_stamps && separator != Separator::Space {
            return Ok(Self::delimited(text, separator));
        }
        let width = separator::spaced_width(&sample);
        let mut table = String::with_capacity(text.len());
        for mut line in text.lines() {
            if has_stamps {
                let (stamp, rest) = split_stamp(line);
                table.push_str(&stamp.unwrap_or_default().replace(',', "."));
                table.push(separator.byte().into());
                line = rest;
            }
            match separator {
                Separator::Space => table.push_str(&separator::spaces_to_tabs(line, width)),
                _ => table.push_str(line),
            }
            table.push('\n');
        }
        Ok(Self::delimited(table, separator))
    }

    /// The first lines, to show. Each is split on its own, so no stray quote can hide the rest.
    pub fn first_lines(&self) -> Vec<Line> {
        let filled = self.text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty());
        let shown = |(line, number): (&str, usize)| {
            let start: String = line.chars().take(SHOWN_CELLS * SHOWN_CHARS).collect();
            let cells = separator::cells(&start, self.separator.byte());
            let short = |cell: &String| cell.chars().take(SHOWN_CHARS).collect();
            Line { number, cells: cells.iter().take(SHOWN_CELLS).map(short).collect() }
        };
        filled.take(SHOWN_LINES).map(shown).collect()
    }

    /// The first rows from a line on that are not empty, with their line numbers.
    pub fn first_rows(&self, first_line: usize) -> Result<Vec<(usize, Vec<String>)>> {
        let mut rows = Vec::new();
        let mut bytes = 0;
        self.visit(|line, record| {
            if line < first_line {
                return ControlFlow::Continue(());
            }
            rows.push((line, record.iter().map(|cell| tidy(cell).replace('\n', " ")).collect()));
            bytes += record.as_slice().len() + record.len();
            let enough = rows.len() >= SAMPLE_LINES || bytes > SAMPLE_BYTES;
            if enough { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        })?;
        Ok(rows)
    }

    /// Calls `each` with the number and the cells of every line from `first_line` that is not empty.
    pub fn for_each_row(
        &self,
        first_line: usize,
        mut each: impl FnMut(usize, &StringRecord),
    ) -> Result<()> {
        self.visit(|line, record| {
            if line >= first_line {
                each(line, record);
            }
            ControlFlow::Continue(())
        })
    }

    fn visit(&self, mut each: impl FnMut(usize, &StringRecord) -> ControlFlow<()>) -> Result<()> {
        let mut reader = ReaderBuilder::new()
            .delimiter(self.separator.byte())
            .has_headers(false)
            .flexible(true)
            .from_reader(self.text.as_bytes());
        let mut record = StringRecord::new();
        while reader.read_record(&mut record).map_err(Error::from_cause)? {
            // The reader's position for a record is before the blank lines that it skipped.
            let start = record.position().map_or((0, 1), |at| (at.byte(), at.line()));
            let rest = &self.text.as_bytes()[start.0 as usize..];
            let line = start.1 as usize + rest.iter().take_while(|&&byte| byte == b'\n').count();
            if record.iter().any(|cell| cell.matches('\n').nth(3).is_some()) {
                refuse!("Line {line} opens a quotation mark that is not closed.");
            }
            let is_empty = record.iter().all(|cell| cell.trim().is_empty());
            if !is_empty && each(line, &record).is_break() {
                break;
            }
        }
        Ok(())
    }

    pub fn check_size(&self) -> Result<()> {
        let mut rows = 0;
        for (index, line) in self.text.lines().enumerate() {
            if line.len() > MAX_LINE_BYTES {
                refuse!("Line {} is longer than the limit of 200 kB. Is this a table?", index + 1);
            }
            rows += usize::from(!line.trim().is_empty());
            if rows > MAX_ROWS + MAX_LINES_ABOVE {
                return Err(too_many_rows());
            }
        }
        if rows == 0 {
            refuse!("The log is empty.");
        }
        Ok(())
    }
}
