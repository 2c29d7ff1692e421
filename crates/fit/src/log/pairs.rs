//! Lines of `name:value` or `name=value`, as serial consoles and firmware write them.

use std::collections::HashMap;

use super::cell::Cell;
use super::limits::{MAX_LINE_BYTES, MAX_LOG_BYTES, MAX_TAGS, too_many_tags};
use super::vocabulary::is_unit;
use crate::{Error, Result, refuse};

/// The name for a time or a number that stands before the pairs of a line.
const STAMP: &str = "line stamp";
const DELIMITERS: [char; 6] = [',', ';', '|', '\t', '{', '}'];
/// Names beyond this many are a firmware's messages, not signals.
const MAX_NAMES: usize = 100 * MAX_TAGS;

/// How many values a line has, if any of them has a name.
pub(super) fn count(line: &str) -> usize {
    parse(line).len()
}

/// The names that recur, and their values as tab-separated text on the same line numbers.
/// A row may take several lines: it ends where one of its names comes again.
pub(super) fn to_table(text: &str) -> Result<(Vec<String>, String)> {
    let names = recurring_names(text);
    if names.len() > MAX_TAGS {
        return Err(too_many_tags());
    }
    if names.is_empty() {
        let message = "No line holds a pair such as pv=25.0.";
        return Err(Error::new(message).settled_by("separator"));
    }
    let fields: HashMap<&str, usize> = names.iter().map(String::as_str).zip(0..).collect();
    let mut table = String::new();
    let mut row = vec![""; names.len()];
    // The line ends that have passed since the row began.
    let mut line_ends = String::new();
    for line in text.lines() {
        let pairs = parse(line);
        let known = pairs.iter().filter_map(|(name, value)| Some((*fields.get(&**name)?, *value)));
        let known: Vec<(usize, &str)> = known.collect();
        if known.iter().any(|&(field, _)| !row[field].is_empty()) {
            table.push_str(&row.join("\t"));
            row.fill("");
        }
        if row.iter().all(|cell| cell.is_empty()) {
            table.extend(line_ends.drain(..));
        }
        known.into_iter().for_each(|(field, value)| row[field] = value);
        line_ends.push('\n');
        if table.len() > MAX_LOG_BYTES {
            refuse!("As a table, the log is larger than the limit of 100 MB.");
        }
    }
    table.push_str(&row.join("\t"));
    Ok((names, table))
}

/// In order of appearance. Settings and messages among the data come too seldom to count.
fn recurring_names(text: &str) -> Vec<String> {
    let mut seen: HashMap<String, (usize, usize)> = HashMap::new();
    for (name, _) in text.lines().flat_map(parse) {
        let order = if name == STAMP { 0 } else { seen.len() + 1 };
        if seen.len() < MAX_NAMES || seen.contains_key(&name) {
            seen.entry(name).or_insert((order, 0)).1 += 1;
        }
    }
    let most = seen.values().map(|&(_, count)| count).max().unwrap_or(0);
    let mut names: Vec<_> = seen.into_iter().filter(|(_, (_, count))| 10 * count >= most).collect();
    names.sort_by_key(|&(_, (order, _))| order);
    names.into_iter().map(|(name, _)| name).collect()
}

/// The pairs of a line. After `bed:`, the name `temp` becomes `bed.temp`.
fn parse(line: &str) -> Vec<(String, &str)> {
    if line.len() > MAX_LINE_BYTES {
        return Vec::new();
    }
    let (mut stamp, line) = split_leading_stamp(line);
    let mut pairs = Vec::new();
    let mut group = String::new();
    let pieces = pieces(line);
    let mut name = name_in(pieces[0]);
    for piece in &pieces[1..] {
        let (value, rest) = split_value(piece);
        let is_name = name.contains(|c: char| c.is_alphabetic() || c == '@');
        if is_name && !matches!(Cell::parse(value), Cell::Word | Cell::Empty) {
            pairs.push((format!("{group}{name}"), value));
        } else if rest.trim().is_empty() {
            // No value follows, only the next name.
            match name.rsplit(' ').next().filter(|last| last.len() > 2 && is_value(last)) {
                Some(time) => stamp = stamp.or(Some(time)),
                None => group = format!("{name}."),
            }
            name = name_in(piece);
            continue;
        }
        name = name_in(rest);
    }
    if let Some(stamp) = stamp.filter(|_| !pairs.is_empty()) {
        pairs.push((STAMP.to_owned(), stamp));
    }
    pairs
}

fn is_value(text: &str) -> bool {
    Cell::parse(text).is_value()
}

fn split_leading_stamp(line: &str) -> (Option<&str>, &str) {
    let line = line.trim_start_matches(['[', ' ']);
    let bytes = line.as_bytes();
    let in_stamp = |&at: &usize| match bytes[at] {
        b'T' => at > 0 && bytes[at - 1].is_ascii_digit(),
        byte => b"0123456789:/.,-+ ".contains(&byte),
    };
    let run = &line[..(0..bytes.len()).take_while(in_stamp).count()];
    let stamp = run.trim_end_matches(|c: char| !c.is_ascii_digit());
    if is_value(stamp) { (Some(stamp), &line[run.len()..]) } else { (None, line) }
}

/// Cuts at each `=`, and at each `:` that is not inside a clock time.
fn pieces(line: &str) -> Vec<&str> {
    let bytes = line.as_bytes();
    let is_digit = |at: usize| bytes.get(at).is_some_and(u8::is_ascii_digit);
    let in_clock = |at: usize| {
        let after_letter = at > 2 && bytes[at - 3].is_ascii_alphabetic();
        let ends_name = after_letter && !(at > 3 && is_digit(at - 4));
        at > 1 && [at - 2, at - 1, at + 1, at + 2].into_iter().all(is_digit) && !ends_name
    };
    let mut pieces = Vec::new();
    let mut start = 0;
    for (at, mark) in line.match_indices([':', '=']) {
        if mark == "=" || !in_clock(at) {
            pieces.push(&line[start..at]);
            start = at + 1;
        }
    }
    pieces.push(&line[start..]);
    pieces
}

/// The value at the start of a piece, and the rest.
fn split_value(piece: &str) -> (&str, &str) {
    let piece = piece.trim_start();
    if let Some(parts) = piece.strip_prefix('"').and_then(|inside| inside.split_once('"')) {
        return parts;
    }
    let bytes = piece.as_bytes();
    let is_decimal =
        |at: usize| bytes[at] == b',' && bytes.get(at + 1).is_some_and(u8::is_ascii_digit);
    let ends = |&(at, c): &(usize, char)| (c == ' ' || DELIMITERS.contains(&c)) && !is_decimal(at);
    piece.split_at(piece.char_indices().find(ends).map_or(piece.len(), |(at, _)| at))
}

/// The name at the end of a piece, without what is left of the value before it: `°C`, `/210.0`.
fn name_in(piece: &str) -> &str {
    let mut name = piece.rsplit(DELIMITERS).next().unwrap_or(piece).trim();
    while let Some((word, rest)) = name.split_once(' ') {
        if word.contains(char::is_alphabetic) && !is_unit(word) && word != "ok" {
            break;
        }
        name = rest.trim_start();
    }
    name.trim_matches(['"', '\'', '>'])
}
