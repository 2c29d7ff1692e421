//! What one cell holds.

use std::borrow::Cow;

use super::number::Number;
use super::stamp::Stamp;

/// How loggers and spreadsheets say that there is no value.
const NO_VALUE: [&str; 14] = [
    "bad",
    "bad input",
    "nan",
    "n/a",
    "na",
    "null",
    "none",
    "inf",
    "-inf",
    "infinity",
    "error",
    "no data",
    "i/o timeout",
    "comm fail",
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cell<'a> {
    Empty,
    Bad,
    Number(Number<'a>),
    Stamp(Stamp),
    Word,
}

impl<'a> Cell<'a> {
    /// Reads a cell that has been through [`tidy`].
    pub fn parse(text: &'a str) -> Self {
        if text.is_empty() {
            Self::Empty
        } else if let Some(number) = Number::parse(text) {
            Self::Number(number)
        } else if let Some(stamp) = Stamp::parse(text) {
            Self::Stamp(stamp)
        } else if is_no_value(text) {
            Self::Bad
        } else {
            Self::Word
        }
    }

    pub fn is_value(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Stamp(_))
    }
}

fn is_no_value(text: &str) -> bool {
    let spreadsheet_error = text.starts_with('#') && (text.ends_with(['!', '?']) || text == "#N/A");
    spreadsheet_error
        || text.chars().all(|c| "-?*".contains(c))
        || NO_VALUE.iter().any(|mark| text.eq_ignore_ascii_case(mark))
}

/// Trims a cell and turns full-width and typographic characters into their plain forms.
pub(super) fn tidy(text: &str) -> Cow<'_, str> {
    let text = text.trim_matches(|c: char| c.is_whitespace() || c == '"' || c == '\u{feff}');
    if text.is_ascii() {
        return Cow::Borrowed(text);
    }
    let plain = |c: char| match c {
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        '−' | '–' => '-',
        _ if c.is_whitespace() => ' ',
        _ => c,
    };
    text.chars().map(plain).collect()
}

/// How many cells of each sort a row has.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub values: usize,
    pub bad: usize,
    pub words: usize,
}

impl Tally {
    pub fn of<'a>(cells: impl IntoIterator<Item = &'a str>) -> Self {
        let mut tally = Self::default();
        for text in cells {
            match Cell::parse(&tidy(text)) {
                Cell::Empty => {}
                Cell::Bad => tally.bad += 1,
                Cell::Word => tally.words += 1,
                Cell::Number(_) | Cell::Stamp(_) => tally.values += 1,
            }
        }
        tally
    }
}
