//! Dates and clock times. Which field of a date is the day is decided later, for the whole column.

use chrono::{Datelike, NaiveDate};

use super::vocabulary::DAY;

/// The first letters of the months in the languages of western Europe.
const MONTHS: [&[&str]; 12] = [
    &["jan", "ene", "gen"],
    &["feb", "fév", "fev"],
    &["mar", "mär", "mrz", "mrt"],
    &["apr", "avr", "abr"],
    &["may", "mai", "mag", "mei"],
    &["jun", "juin", "giu"],
    &["jul", "juil", "lug"],
    &["aug", "aoû", "ago"],
    &["sep", "set"],
    &["oct", "okt", "out", "ott"],
    &["nov"],
    &["dec", "dez", "déc", "dic"],
];
const FILLERS: [&str; 14] =
    ["mon", "tue", "wed", "thu", "fri", "sat", "sun", "at", "年", "月", "日", "년", "월", "일"];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum DateOrder {
    Ymd,
    Dmy,
    Mdy,
}

/// Three numbers in the order written. A month given by name is in the middle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Date {
    fields: [u16; 3],
    month_named: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Clock {
    Absent,
    Full,
    /// `12:30`, read as hours and minutes, though it may be minutes and seconds.
    TwoFields,
    /// `52:00.0`, as a spreadsheet shortens a time.
    MinutesSeconds,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Stamp {
    pub date: Option<Date>,
    pub clock: Clock,
    /// Since midnight, less any offset from UTC.
    pub seconds: f64,
}

impl Date {
    pub fn from_digits(yyyymmdd: u32) -> Self {
        let fields = [yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100];
        Self { fields: fields.map(|field| field as u16), month_named: false }
    }

    /// Its three numbers as hours, minutes and seconds, if they can be: `12-43-04`.
    pub fn as_clock(self) -> Option<Stamp> {
        let [hours, minutes, seconds] = self.fields.map(f64::from);
        let is_clock = hours < 24.0 && minutes < 60.0 && seconds < 60.0 && !self.month_named;
        let seconds = hours * 3600.0 + minutes * 60.0 + seconds;
        is_clock.then_some(Stamp { date: None, clock: Clock::Full, seconds })
    }

    /// The number of the day, if the date exists when read in that order.
    pub fn day(self, order: DateOrder) -> Option<i32> {
        let [first, second, third] = self.fields.map(u32::from);
        let (year, month, day) = match order {
            DateOrder::Ymd => (first, second, third),
            DateOrder::Dmy => (third, second, first),
            DateOrder::Mdy if self.month_named => return None,
            DateOrder::Mdy => (third, first, second),
        };
        let year = if year < 100 { year + 2000 } else { year };
        Some(NaiveDate::from_ymd_opt(year as i32, month, day)?.num_days_from_ce())
    }

    fn parse(text: &str, year_optional: bool) -> Option<Self> {
        let mut month = None;
        for word in text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()) {
            let is_among = |starts: &[&str]| starts.iter().any(|start| word.starts_with(start));
            match MONTHS.iter().position(|names| is_among(names)) {
                Some(index) => month = Some(index as u16 + 1),
                None if is_among(&FILLERS) => {}
                None => return None,
            }
        }
        let groups = text.split(|c: char| !c.is_ascii_digit()).filter(|group| !group.is_empty());
        let numbers: Vec<u32> = groups.map(|group| group.parse().ok()).collect::<Option<_>>()?;
        let fields = match (&numbers[..], month) {
            (&[digits @ 19_000_101..=29_991_231], None) => return Some(Self::from_digits(digits)),
            (&[first, second, third], None) => [first, second, third],
            (&[first, third], Some(month)) => [first, month.into(), third],
            (&[first, second], None) if year_optional => [first, second, 0],
            (&[day], Some(month)) if year_optional => [day, month.into(), 0],
            _ => return None,
        };
        let plausible = fields.iter().all(|&field| field < 10_000);
        plausible.then(|| Self { fields: fields.map(|f| f as u16), month_named: month.is_some() })
    }
}

impl Stamp {
    pub fn from_seconds(seconds: f64) -> Self {
        Self { date: None, clock: Clock::Absent, seconds }
    }

    pub fn parse(text: &str) -> Option<Self> {
        if text.len() > 60 || !text.contains(|c: char| c.is_ascii_digit()) {
            return None;
        }
        let text = with_colons(text.to_lowercase());
        let Some(colon) = text.find(':') else {
            return Some(Self {
                date: Some(Date::parse(&text, false)?),
                ..Self::from_seconds(0.0)
            });
        };
        let before = text[..colon].trim_end_matches(|c: char| c.is_ascii_digit());
        let rest = &text[before.len()..];
        let after = rest.trim_start_matches(|c: char| c.is_ascii_digit() || ":.,;".contains(c));
        let (mut seconds, mut clock) = parse_clock(&rest[..rest.len() - after.len()])?;

        let (before, after, afternoon) = split_half_day(before.trim(), after.trim());
        if let Some(afternoon) = afternoon {
            seconds = seconds % (DAY / 2.0) + if afternoon { DAY / 2.0 } else { 0.0 };
        }
        let before = before.strip_suffix('t').filter(|date| !date.is_empty()).unwrap_or(before);
        let date = match utc_offset(after) {
            Some(offset) if before.is_empty() => {
                seconds -= offset;
                None
            }
            Some(offset) => {
                seconds -= offset;
                Some(Date::parse(before, true)?)
            }
            None => Some(Date::parse(&format!("{before} {after}"), true)?),
        };
        if clock == Clock::TwoFields && (date.is_some() || afternoon.is_some()) {
            clock = Clock::Full;
        }
        Some(Self { date, clock, seconds })
    }
}

/// Spells out `20260313t235200`, `2026-03-13_23-52-00` and `23時52分00秒`.
fn with_colons(mut text: String) -> String {
    let digits =
        |range| text.get(range).is_some_and(|s: &str| s.bytes().all(|b| b.is_ascii_digit()));
    if digits(0..8) && !digits(8..9) && digits(9..15) {
        text.insert(13, ':');
        text.insert(11, ':');
    }
    if text.contains(['時', '时']) {
        text = text.replace(['時', '时', '分'], ":").trim_end_matches(['秒', ':']).to_owned();
    }
    if !text.contains(':') {
        let marks: Vec<_> = text.match_indices(|c: char| !c.is_ascii_digit()).collect();
        if let [_, _, (_, " " | "_" | "t"), (first, "-" | "."), (second, "-" | "."), ..] = marks[..]
        {
            text.replace_range(first..=first, ":");
            text.replace_range(second..=second, ":");
        }
    }
    text
}

fn parse_clock(text: &str) -> Option<(f64, Clock)> {
    // Only milliseconds follow a semicolon. Anything else after one is the next cell.
    if text.split_once(';').is_some_and(|(_, millis)| millis.len() != 3) {
        return None;
    }
    let text = text.trim_end_matches(',').replace(',', ".").replace(';', ":");
    let fields: Vec<f64> = text.split(':').map(|f| f.parse().ok()).collect::<Option<_>>()?;
    if fields[0] > 1e6 || fields.iter().skip(1).take(2).any(|&field| field > 60.0) {
        return None;
    }
    Some(match fields[..] {
        [minutes, seconds] if text.contains('.') => {
            (minutes * 60.0 + seconds, Clock::MinutesSeconds)
        }
        [hours, minutes] => (hours * 3600.0 + minutes * 60.0, Clock::TwoFields),
        [hours, minutes, seconds] => (hours * 3600.0 + minutes * 60.0 + seconds, Clock::Full),
        [hours, minutes, seconds, millis] if millis < 1000.0 => {
            (hours * 3600.0 + minutes * 60.0 + seconds + millis / 1000.0, Clock::Full)
        }
        _ => return None,
    })
}

/// Takes AM or PM from either side of the clock time.
fn split_half_day<'a>(before: &'a str, after: &'a str) -> (&'a str, &'a str, Option<bool>) {
    let morning = ["am", "a.m.", "a. m.", "午前", "上午", "오전"];
    let later = ["pm", "p.m.", "p. m.", "午後", "下午", "오후"];
    for (marks, afternoon) in [(morning, false), (later, true)] {
        for mark in marks {
            if let Some(after) = after.strip_prefix(mark) {
                return (before, after.trim(), Some(afternoon));
            }
            if let Some(before) = before.strip_suffix(mark) {
                return (before.trim(), after, Some(afternoon));
            }
        }
    }
    (before, after, None)
}

/// Seconds east of UTC. The name of a zone counts for nothing: only differences matter.
fn utc_offset(text: &str) -> Option<f64> {
    let text = text.trim_matches(|c: char| c.is_ascii_alphabetic() || c == ' ');
    let sign = match text.chars().next() {
        None => return Some(0.0),
        Some('+') => 1.0,
        Some('-') => -1.0,
        Some(_) => return None,
    };
    let digits = text[1..].replace(':', "");
    let number: u16 = digits.parse().ok()?;
    let minutes = if digits.len() <= 2 { number * 60 } else { number / 100 * 60 + number % 100 };
    Some(sign * 60.0 * f64::from(minutes))
}
