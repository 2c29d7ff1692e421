//! What is kept of a row of the table.

use super::name::Role;
use super::stamp::Stamp;
use crate::figures::median;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    /// The row is about the other signal.
    Elsewhere,
    Blank,
    Unreadable,
    Value(f64),
}

pub(super) struct Row {
    pub line: u32,
    pub time: Stamp,
    /// MV, then PV.
    pub readings: [Reading; 2],
}

impl Reading {
    pub fn value(self) -> Option<f64> {
        match self {
            Self::Value(value) => Some(value),
            _ => None,
        }
    }
}

impl Row {
    pub fn reading(&self, role: Role) -> Reading {
        self.readings[role as usize]
    }

    pub fn is_about(&self, role: Role) -> bool {
        self.reading(role) != Reading::Elsewhere
    }
}

pub(super) fn times(rows: &[Row]) -> impl Iterator<Item = f64> + Clone {
    rows.iter().map(|row| row.time.seconds)
}

/// The usual time from one row of PV to the next.
pub(super) fn usual_step(rows: &[Row]) -> f64 {
    let times = rows.iter().filter(|row| row.is_about(Role::Pv)).map(|row| row.time.seconds);
    let steps = times.clone().zip(times.skip(1)).map(|(earlier, later)| (later - earlier).abs());
    median(steps.filter(|&step| step > 0.0)).unwrap_or(0.0)
}

/// Whether rows that are neighbours may be far apart in time: all the rows of one signal come
/// before those of the other, or each signal has times of its own that differ by over a minute.
pub(super) fn signals_run_apart(rows: &[Row]) -> bool {
    let differ = |pair: &[Row]| {
        pair[0].line == pair[1].line && (pair[1].time.seconds - pair[0].time.seconds).abs() > 60.0
    };
    rows.chunk_by(|a, b| a.is_about(Role::Mv) == b.is_about(Role::Mv)).count() == 2
        || rows.windows(2).any(differ)
}
