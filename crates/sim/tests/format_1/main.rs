//! What the first release stored must open as it did then. See `tests/format-1/README.md`.

mod names;
mod traces;

use std::fs;
use std::path::Path;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/format-1");

/// Says where two lists of lines differ: the recorded one, and today's.
type Differences = fn(&[&str], &[&str]) -> Vec<String>;

/// How today's lines depart from a record, or nothing. If they do, a copy is left for `diff`.
fn departure(record: &Path, today: &[String], differences: Differences) -> String {
    let recorded = fs::read_to_string(record).unwrap_or_default();
    let lines: Vec<&str> = today.iter().map(String::as_str).collect();
    let found = differences(&recorded.lines().collect::<Vec<_>>(), &lines);
    if found.is_empty() {
        return String::new();
    }
    let name = record.file_name().unwrap();
    let copy = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    fs::write(&copy, today.join("\n") + "\n").unwrap();
    format!(
        "{} has {} differences. Read tests/format-1/README.md; today's result is in {}\n{}\n",
        name.display(),
        found.len(),
        copy.display(),
        found[..found.len().min(20)].join("\n")
    )
}
