//! Which columns are time, MV and PV.

use super::columns::{Column, Kind};
use super::quoted;
use crate::log::Selection;
use crate::{Error, Remarks};
use crate::{Result, refuse};

/// Names that suggest a role. Short ones must be a whole word; the others may be part of one.
struct Hints {
    words: &'static [&'static str],
    parts: &'static [&'static str],
}

const TIME: Hints = Hints {
    words: &["t", "ts", "s", "sec", "secs", "ms", "min", "temps", "seconds", "minutes", "hours"],
    parts: &["time", "date", "stamp", "epoch", "elapsed", "millis", "zeit", "tiempo", "時", "秒"],
};
const COUNTER: Hints =
    Hints { words: &["no", "nr", "n", "id", "row"], parts: &["index", "sample", "interval", "#"] };
const SET_POINT: Hints = Hints {
    words: &["sp", "sv", "set", "ref"],
    parts: &["setp", "soll", "target", "設定", "目標"],
};
/// For MV and for PV: symbols, which settle the matter, then words that lean towards it.
const SIGNALS: [[Hints; 2]; 2] = [
    [
        Hints { words: &["mv", "op", "co", "cv"], parts: &["manipulated", "stell", "操作"] },
        Hints {
            words: &["u", "q", "out", "pwm"],
            parts: &["control", "heater", "valve", "power", "duty", "出力"],
        },
    ],
    [
        Hints { words: &["pv"], parts: &["process", "istwert", "測定", "現在"] },
        Hints { words: &[], parts: &["temp", "level", "flow", "press", "meas", "speed", "温度"] },
    ],
];
pub(super) const SIGNAL_NAMES: [&str; 2] = ["MV", "PV"];
const SIGNAL_SETTINGS: [&str; 2] = ["mv", "pv"];

/// Indices into the list of columns.
pub(super) struct Roles {
    pub time: Option<usize>,
    /// MV, then PV.
    pub signals: [usize; 2],
}

impl Hints {
    fn fit(&self, column: &Column) -> bool {
        let name = column.name.to_lowercase();
        let name = without_unit(&name);
        let mut words = name.split(|c: char| !c.is_alphabetic());
        column.named && words.any(|word| self.words.contains(&word)) || column.name_has(self.parts)
    }
}

fn without_unit(name: &str) -> &str {
    name.split(['[', '(']).next().unwrap_or(name).trim()
}

pub(super) fn is_named_time(column: &Column) -> bool {
    TIME.fit(column)
}

pub(super) fn roles(
    columns: &[Column],
    selection: &Selection,
    remarks: &mut Remarks,
) -> Result<Roles> {
    let find =
        |wanted: &Option<String>| wanted.as_ref().map(|name| find(columns, name)).transpose();
    let given = [find(&selection.mv)?, find(&selection.pv)?];
    let time = find(&selection.time)?.or_else(|| guess_time(columns, given, selection));
    if time.is_none() && selection.period.is_none() {
        let message = "No column of times was found. Give the period between rows, or the column.";
        return Err(Error::new(message).settled_by("period"));
    }
    let signals = match selection.mv_after {
        Some(_) => [guess_signals(columns, [Some(usize::MAX), given[1]], time, remarks)?[1]; 2],
        None => guess_signals(columns, given, time, remarks)?,
    };
    for (index, role) in signals.into_iter().zip(SIGNAL_NAMES) {
        if columns[index].kind() != Kind::Numbers {
            refuse!("{} cannot be {role}: it does not hold numbers.", quoted(&columns[index].name));
        }
    }
    let time = time.filter(|_| selection.period.is_none());
    if signals[0] == signals[1] && selection.mv_after.is_none()
        || time.is_some_and(|time| signals.contains(&time))
    {
        refuse!("Time, MV and PV must be different columns.");
    }
    if let Some(column) = time.map(|time| &columns[time])
        && (column.kind() == Kind::Words || column.tag.is_some())
    {
        refuse!("{} does not hold times.", quoted(&column.name));
    }
    Ok(Roles { time, signals })
}

fn find(columns: &[Column], wanted: &str) -> Result<usize> {
    let wanted = super::cell::tidy(wanted);
    if let Ok(number) = wanted.parse::<usize>()
        && (1..=columns.len()).contains(&number)
    {
        return Ok(number - 1);
    }
    let lower = wanted.to_lowercase();
    let tests: [&dyn Fn(&str) -> bool; 3] =
        [&|name| name == wanted, &|name| name.to_lowercase() == lower, &|name| {
            without_unit(&name.to_lowercase()) == lower
        }];
    for test in tests {
        let mut matches = (0..columns.len()).filter(|&index| test(&columns[index].name));
        match (matches.next(), matches.next()) {
            (Some(index), None) => return Ok(index),
            (Some(_), Some(_)) => {
                refuse!("Several columns are named {}. Give its number.", quoted(&wanted))
            }
            _ => {}
        }
    }
    refuse!(
        "There is no column {}. The log has {}.",
        quoted(&wanted),
        list(columns, 0..columns.len())
    )
}

fn list(columns: &[Column], indices: impl IntoIterator<Item = usize>) -> String {
    let names = indices.into_iter().take(20).map(|index| quoted(&columns[index].name));
    names.collect::<Vec<_>>().join(", ")
}

fn guess_time(
    columns: &[Column],
    taken: [Option<usize>; 2],
    selection: &Selection,
) -> Option<usize> {
    let numeric = columns.iter().filter(|column| column.kind() == Kind::Numbers).count()
        + usize::from(selection.mv_after.is_some());
    let rank = |column: &Column| match column.kind() {
        _ if column.tag.is_some() => None,
        Kind::DatesWithClocks => Some(0),
        Kind::Clocks => Some(1),
        Kind::Numbers if column.changes() == 0 || COUNTER.fit(column) && !TIME.fit(column) => None,
        Kind::Numbers if TIME.fit(column) && column.runs_one_way() => Some(2),
        // "T" may as well be a temperature.
        Kind::Numbers if column.name_has(TIME.parts) => Some(3),
        Kind::Numbers if numeric > 2 && column.runs_one_way() && !is_named_signal(column) => {
            Some(4)
        }
        Kind::Numbers if numeric > 2 && column.field == 0 && column.falls == 0 => {
            (!is_named_signal(column) && 20 * column.rises > column.numbers).then_some(5)
        }
        Kind::Dates => Some(6),
        Kind::Numbers | Kind::Words => None,
    };
    let free = (0..columns.len()).filter(|&index| !taken.contains(&Some(index)));
    free.filter_map(|index| Some((rank(&columns[index])?, index))).min().map(|(_, index)| index)
}

fn is_named_signal(column: &Column) -> bool {
    SIGNALS.iter().flatten().any(|hints| hints.fit(column))
}

/// How strongly the name speaks for a role, less how strongly it speaks for the other.
fn leaning(column: &Column, role: usize) -> i32 {
    let strength = |[symbols, words]: &[Hints; 2]| match symbols.fit(column) {
        true => 3,
        false => i32::from(words.fit(column)),
    };
    match strength(&SIGNALS[role]) - strength(&SIGNALS[1 - role]) {
        leaning if leaning < 2 && SET_POINT.fit(column) => -4,
        leaning => leaning,
    }
}

fn guess_signals(
    columns: &[Column],
    given: [Option<usize>; 2],
    time: Option<usize>,
    remarks: &mut Remarks,
) -> Result<[usize; 2]> {
    let is_candidate = |&index: &usize| {
        let column = &columns[index];
        let counts = (COUNTER.fit(column) || TIME.fit(column) || !column.named && index == 0)
            && (column.runs_one_way() || column.name_has(&["interval"]))
            && !is_named_signal(column);
        column.kind() == Kind::Numbers && Some(index) != time && !(counts && columns.len() > 2)
    };
    let candidates: Vec<usize> = (0..columns.len()).filter(is_candidate).collect();

    // By name first. Then MV is what moves in a few steps, and PV what moves all the time.
    let merit = |index: usize, role: usize| {
        let column = &columns[index];
        let leaning = leaning(column, role);
        (leaning > 1, column.changes() > 0, leaning)
    };
    let mut chosen = given;
    let named_role = usize::from(candidates.iter().all(|&index| leaning(&columns[index], 0) <= 0));
    for role in [named_role, 1 - named_role] {
        if chosen[role].is_some() {
            continue;
        }
        let mut best: Vec<usize> = candidates.clone();
        best.retain(|&index| chosen[1 - role] != Some(index));
        let Some(top) = best.iter().map(|&index| merit(index, role)).max() else {
            let numeric =
                (0..columns.len()).filter(|&index| columns[index].kind() == Kind::Numbers);
            match list(columns, numeric).as_str() {
                "" => refuse!(
                    "A column of numbers is needed for each of MV and PV. The log has none."
                ),
                names => refuse!(
                    "A column of numbers is needed for each of MV and PV. Numbers are only in {names}."
                ),
            }
        };
        best.retain(|&index| merit(index, role) == top);
        if top.2 <= 0 {
            keep_by_behaviour(&mut best, columns, role);
        }
        if best.len() > 1 {
            let (names, name) = (list(columns, best.iter().copied()), SIGNAL_NAMES[role]);
            if top.2 <= 0 && top.1 {
                let message = format!("Any of {names} could be {name}. Choose the columns.");
                return Err(Error::new(message).settled_by(SIGNAL_SETTINGS[role]));
            }
            remarks.warn(format!("Any of {names} could be {name}. The first is taken."));
        }
        chosen[role] = Some(best[0]);
    }
    Ok(chosen.map(Option::unwrap_or_default))
}

/// Keeps the columns that change least, for MV, or most, for PV, and any that come close.
fn keep_by_behaviour(indices: &mut Vec<usize>, columns: &[Column], role: usize) {
    let changes = indices.iter().map(|&index| columns[index].changes());
    let (fewest, most) = (changes.clone().min().unwrap_or(0), changes.max().unwrap_or(0));
    indices.retain(|&index| match role {
        0 => columns[index].changes() <= 2 * fewest,
        _ => 2 * columns[index].changes() >= most,
    });
}
