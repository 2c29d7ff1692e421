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

/// 1 for `ON` or `TRUE`, and 0 for `OFF` or `FALSE`.
pub(super) fn switch_state(text: &str) -> Option<f64> {
    let states = [("on", 1.0), ("true", 1.0), ("off", 0.0), ("false", 0.0)];
    states.iter().find(|(word, _)| text.eq_ignore_ascii_case(word)).map(|state| state.1)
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
