//! How `fit`, `tune` and `convert` speak on standard error.

use std::io::{self, Write};

use loopwright_tune::{Error, Remarks};

pub fn print(remarks: &Remarks) -> io::Result<()> {
    let mut stderr = io::stderr().lock();
    remarks.notes.iter().try_for_each(|note| writeln!(stderr, "note: {note}"))?;
    remarks.warnings.iter().try_for_each(|warning| writeln!(stderr, "warning: {warning}"))
}

/// The message, with the flag that would settle it.
pub fn with_flag(error: Error) -> String {
    match error.setting() {
        Some(flag) => format!("{error} See --{flag}."),
        None => error.to_string(),
    }
}
