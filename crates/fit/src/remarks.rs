//! What is said beside a result.

use serde::{Deserialize, Serialize};

/// What is worth telling about a result.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Remarks {
    /// How the result came about.
    pub notes: Vec<String>,
    /// Why it may be wrong.
    pub warnings: Vec<String>,
}

impl Remarks {
    /// Adds a note, unless it is there already.
    pub fn note(&mut self, text: impl Into<String>) {
        push_once(&mut self.notes, text.into());
    }

    /// Adds a warning, unless it is there already.
    pub fn warn(&mut self, text: impl Into<String>) {
        push_once(&mut self.warnings, text.into());
    }
}

fn push_once(list: &mut Vec<String>, text: String) {
    if !list.contains(&text) {
        list.push(text);
    }
}
