//! Finds what separates the cells of a line.

use super::cell::{Cell, tidy};
use super::limits::MAX_LINE_BYTES;
use super::selection::Separator;
use super::stamp::Stamp;
use super::{mitsubishi, pairs};
use crate::figures::median;

const SAMPLE_LINES: usize = 300;
const SAMPLE_BYTES: usize = 500_000;

/// Lines from all over the text, so that a long header cannot outvote the data.
pub(super) fn sample(text: &str) -> Vec<&str> {
    let lines = text.lines().filter(|line| !line.trim().is_empty() && line.len() <= MAX_LINE_BYTES);
    let stride = (lines.clone().count() / SAMPLE_LINES).max(text.len() / SAMPLE_BYTES);
    // An odd stride meets both lines of a log that alternates between two.
    lines.step_by(stride | 1).collect()
}

/// Takes the separator that yields the most numbers and dates.
pub(super) fn detect(text: &str, sample: &[&str]) -> Separator {
    if let Some(separator) = mitsubishi::separator(text) {
        return separator;
    }
    let lines: Vec<&str> = sample.iter().map(|line| split_stamp(line).1).collect();
    let marks = [Separator::Bar, Separator::Comma, Separator::Semicolon, Separator::Tab];
    let scored = marks.map(|mark| (score(lines.iter().copied(), mark.byte()), mark));
    let (by_mark, mark) = scored.into_iter().max_by_key(|(score, _)| *score).unwrap_or(scored[0]);
    let by_spaces = score(lines.iter().map(|line| words(line).join("\t")), b'\t');

    let named: Vec<usize> = lines.iter().map(|line| pairs::count(line)).collect();
    let naming_lines = named.iter().filter(|&&count| count > 0).count();
    if 10 * naming_lines > lines.len() && named.iter().sum::<usize>() >= by_mark.0.max(by_spaces.0)
    {
        return Separator::Pairs;
    }
    // Spaces also stand inside cells, as in "Zone 2". Only commas do that as well.
    let spaces_win = match mark {
        Separator::Comma => by_spaces > by_mark,
        _ => 2 * by_spaces.0 > 3 * by_mark.0,
    };
    if spaces_win { Separator::Space } else { mark }
}

/// More values win; then fewer words beside them. A date and its time count as one value.
fn score(lines: impl Iterator<Item = impl AsRef<str>>, separator: u8) -> (usize, isize) {
    let mut score = (0, 0);
    for line in lines {
        let cells = cells(line.as_ref(), separator);
        let (mut numbers, mut stamps, mut words) = (0, 0, 0);
        for cell in &cells {
            match Cell::parse(cell) {
                Cell::Number(_) => numbers += 1,
                Cell::Stamp(_) => stamps = 1,
                Cell::Word => words += 1,
                Cell::Empty | Cell::Bad => {}
            }
        }
        if cells.len() > 1 && numbers + stamps > 0 {
            score = (score.0 + numbers + stamps, score.1 - words);
        }
    }
    score
}

/// The tidy cells of one line, read apart from the others.
pub(super) fn cells(line: &str, separator: u8) -> Vec<String> {
    let mut in_quotes = false;
    let ends_cell = |c: char| {
        in_quotes ^= c == '"';
        !in_quotes && c == char::from(separator)
    };
    line.split(ends_cell).map(|cell| tidy(cell).into_owned()).collect()
}

/// Takes off the time that a terminal writes before a line: `10:00:00.000 -> ` or `[10:00:00] `.
pub(super) fn split_stamp(line: &str) -> (Option<&str>, &str) {
    let parts = line.split_once("->").or_else(|| line.strip_prefix('[')?.split_once(']'));
    match parts {
        Some((stamp, rest)) if Stamp::parse(stamp.trim()).is_some() => (Some(stamp.trim()), rest),
        _ => (None, line),
    }
}

/// Splits at spaces, but not within quotes or before what belongs to the last word: `(s)`, `PM`.
fn words(line: &str) -> Vec<String> {
    let mut cells: Vec<String> = Vec::new();
    let mut in_quotes = false;
    for word in line.trim_start_matches(['#', '%']).split_whitespace() {
        let is_unit = word.starts_with(['(', '[']) && !word.contains(char::is_numeric);
        let continues = in_quotes || is_unit || matches!(word, "AM" | "PM" | "%" | "°C");
        match cells.last_mut() {
            Some(cell) if continues => cell.extend([" ", word]),
            _ => cells.push(word.to_owned()),
        }
        in_quotes ^= word.matches('"').count() % 2 == 1;
    }
    cells
}

/// The usual number of cells in a line that spaces separate.
pub(super) fn spaced_width(sample: &[&str]) -> usize {
    let widths = sample.iter().map(|line| words(split_stamp(line).1).len() as f64);
    median(widths).unwrap_or(0.0) as usize
}

/// Puts tabs for the spaces between cells. Names with spaces in them are kept whole where wider
/// gaps or commas divide them into one for each column.
pub(super) fn spaces_to_tabs(line: &str, width: usize) -> String {
    let words = words(line);
    if words.len() > width {
        let line = line.trim_start_matches(['#', '%']).replace('\t', "  ");
        for gap in ["  ", ","] {
            let names = line.split(gap).map(str::trim).filter(|name| !name.is_empty());
            let names: Vec<&str> = names.collect();
            if names.len() == width {
                return names.join("\t");
            }
        }
    }
    words.join("\t")
}
