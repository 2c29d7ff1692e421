//! Numbers as they are written around the world.

use super::vocabulary::time_unit;

/// Larger values are a logger's mark for "no value", and would overflow a sum of squares.
const LARGEST: f64 = 1e30;

/// What a cell shows about the decimal mark of its column.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    None,
    Point,
    Comma,
    /// `1.234`: the point may group thousands.
    DoubtfulPoint,
    /// `1,234`: the comma may group thousands.
    DoubtfulComma,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Number<'a> {
    /// With a doubtful mark taken as the decimal mark.
    pub value: f64,
    pub mark: Mark,
    /// What was typed after it: `%`, `°C`.
    pub unit: &'a str,
}

impl<'a> Number<'a> {
    pub fn parse(text: &'a str) -> Option<Self> {
        let (figures, unit) = split_unit(text)?;
        let (sign, figures) = split_sign(figures);
        let (value, mark) = unsigned(figures)?;
        (value <= LARGEST).then_some(Self { value: sign * value, mark, unit })
    }

    pub fn resolve(&self, decimal_comma: bool) -> f64 {
        match (self.mark, decimal_comma) {
            (Mark::DoubtfulPoint, true) | (Mark::DoubtfulComma, false) => {
                (self.value * 1000.0).round()
            }
            _ => self.value,
        }
    }
}

fn split_unit(text: &str) -> Option<(&str, &str)> {
    let bytes = text.as_bytes();
    let is_exponent = |at: usize| {
        matches!(bytes[at], b'e' | b'E')
            && matches!(bytes.get(at + 1), Some(b'0'..=b'9' | b'+' | b'-'))
    };
    let starts_unit = |c: char| c.is_alphabetic() || "%°℃".contains(c);
    let Some((at, _)) = text.char_indices().find(|&(at, c)| starts_unit(c) && !is_exponent(at))
    else {
        return Some((text, ""));
    };
    let unit = &text[at..];
    let is_unit =
        unit.chars().count() <= 6 && unit.chars().all(|c| starts_unit(c) || "/23²³".contains(c));
    (is_unit || time_unit(unit).is_some()).then(|| (text[..at].trim_end(), unit))
}

fn split_sign(text: &str) -> (f64, &str) {
    let negative = text
        .strip_prefix('-')
        .or_else(|| text.strip_suffix('-'))
        .or_else(|| text.strip_prefix('(')?.strip_suffix(')'));
    match negative {
        Some(figures) => (-1.0, figures),
        None => (1.0, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn unsigned(text: &str) -> Option<(f64, Mark)> {
    const GROUPING: [char; 5] = ['.', ',', ' ', '\'', '’'];
    if !text.starts_with(|c: char| c.is_ascii_digit() || c == '.') || text.ends_with(',') {
        return None;
    }
    let Some(at) = text.rfind(GROUPING) else {
        return Some((text.parse().ok()?, Mark::None));
    };
    let (whole, rest) = text.split_at(at);
    let last = rest.chars().next()?;
    let only_mark = !whole.contains(GROUPING);
    let mark = match (last, is_grouped(text, last)) {
        ('.', true) if only_mark => Mark::DoubtfulPoint,
        (',', true) if only_mark => Mark::DoubtfulComma,
        ('.', true) => return Some((text.replace('.', "").parse().ok()?, Mark::Comma)),
        (',', true) => return Some((text.replace(',', "").parse().ok()?, Mark::Point)),
        (_, true) => return Some((text.replace(last, "").parse().ok()?, Mark::None)),
        ('.', false) => Mark::Point,
        (',', false) => Mark::Comma,
        _ => return None,
    };
    if only_mark && last == '.' {
        return Some((text.parse().ok()?, mark));
    }
    let well_grouped = GROUPING.iter().any(|&group| group != last && is_grouped(whole, group));
    if !only_mark && !well_grouped {
        return None;
    }
    let plain = format!("{}.{}", whole.replace(GROUPING, ""), &rest[1..]);
    Some((plain.parse().ok()?, mark))
}

/// Whether `text` is a whole number with `separator` between its thousands.
fn is_grouped(text: &str, separator: char) -> bool {
    let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
    let Some((first, rest)) = text.split_once(separator) else {
        return false;
    };
    (1..=3).contains(&first.len())
        && digits(first)
        && !first.starts_with('0')
        && rest.split(separator).all(|group| group.len() == 3 && digits(group))
}
