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

pub(super) fn usual_step(rows: &[Row]) -> f64 {
    let steps = rows.windows(2).map(|pair| (pair[1].time.seconds - pair[0].time.seconds).abs());
    median(steps.filter(|&step| step > 0.0)).unwrap_or(0.0)
}

/// Whether all the rows of one signal come before those of the other.
pub(super) fn is_one_tag_after_the_other(rows: &[Row]) -> bool {
    rows.chunk_by(|a, b| a.is_about(Role::Mv) == b.is_about(Role::Mv)).count() == 2
}
