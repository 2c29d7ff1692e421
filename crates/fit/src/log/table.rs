//! Text to rows of cells.

use std::ops::ControlFlow;

use csv::{ReaderBuilder, StringRecord};

use super::MAX_ROWS;
use super::cell::{Tally, tidy};
use crate::Error;
use crate::{Result, refuse};

const MAX_LINE_BYTES: usize = 200_000;
/// Room for titles and a header above the largest table.
const MAX_LINES_ABOVE: usize = 1000;
const SAMPLE_BYTES: usize = 500_000;
const SAMPLE_LINES: usize = 400;

pub(super) struct Table {
    text: String,
    pub separator: u8,
}

impl Table {
    pub fn from_workbook(text: String) -> Result<Self> {
        check_size(&text)?;
        Ok(Self { text, separator: b'\t' })
    }

    /// Takes the separator that yields the most numbers and dates.
    pub fn from_text(text: String) -> Result<Self> {
        check_size(&text)?;
        let sample = sample(&text);
        let mut best = (score(&spaces_to_tabs(sample), b'\t'), b' ');
        for separator in [b'|', b',', b';', b'\t'] {
            let score = score(sample, separator);
            if score >= best.0 {
                best = (score, separator);
            }
        }
        Ok(match best.1 {
            b' ' => Self { text: spaces_to_tabs(&text), separator: b'\t' },
            separator => Self { text, separator },
        })
    }

    /// The first rows that are not empty, with their line numbers.
    pub fn first_rows(&self) -> Result<Vec<(usize, Vec<String>)>> {
        let mut rows = Vec::new();
        let mut bytes = 0;
        self.visit(|line, record| {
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
        let mut reader = reader(&self.text, self.separator);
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
}

pub(super) fn too_many_rows() -> Error {
    Error::new("The log has more rows than the limit of 2 million.")
}

fn check_size(text: &str) -> Result<()> {
    let mut rows = 0;
    for (index, line) in text.lines().enumerate() {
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

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    let mut builder = ReaderBuilder::new();
    builder.delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes())
}

fn sample(text: &str) -> &str {
    let text = text.trim_start();
    let ends = text.match_indices('\n').map(|(at, _)| at).take(SAMPLE_LINES);
    ends.take_while(|&at| at < SAMPLE_BYTES).last().map_or(text, |end| &text[..end])
}

/// More values win; then fewer words beside them.
fn score(sample: &str, separator: u8) -> (usize, isize) {
    let mut score = (0, 0);
    for record in reader(sample, separator).records().flatten().filter(|record| record.len() > 1) {
        let tally = Tally::of(&record);
        if tally.values > 0 {
            score = (score.0 + tally.values, score.1 - tally.words as isize);
        }
    }
    score
}

/// Splits at spaces, but not within quotes or before what belongs to the last word: `(s)`, `PM`.
fn spaces_to_tabs(text: &str) -> String {
    let mut table = String::with_capacity(text.len());
    for line in text.lines() {
        let mut in_quotes = false;
        for (index, word) in line.trim_start_matches('#').split_whitespace().enumerate() {
            let is_unit = word.starts_with(['(', '[']) && !word.contains(|c: char| c.is_numeric());
            let continues = in_quotes || is_unit || matches!(word, "AM" | "PM" | "%" | "°C");
            if index > 0 {
                table.push(if continues { ' ' } else { '\t' });
            }
            table.push_str(word);
            in_quotes ^= word.matches('"').count() % 2 == 1;
        }
        table.push('\n');
    }
    table
}
