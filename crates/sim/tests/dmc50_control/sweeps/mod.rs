//! The four controllers with random features, on random plants.

mod case;
mod operator;
mod plants;
mod tuning;

use self::case::{CONTROLLERS, Case};
use crate::sweep::seeds;

/// Runs a check for each seed and controller, and lists all the cases that fail it.
fn sweep(cases: u64, check: impl Fn(u64, &'static str) -> Result<(), String>) {
    let mut failures = vec![];
    for seed in seeds(cases) {
        for controller in CONTROLLERS {
            if let Err(reason) = check(seed, controller) {
                failures.push(format!("seed {seed}, {controller}: {reason}"));
            }
        }
    }
    assert!(failures.is_empty(), "{} failed:\n{}", failures.len(), failures.join("\n"));
}

fn require(holds: bool, what: &str, case: &Case) -> Result<(), String> {
    if holds { Ok(()) } else { Err(format!("{what}; {case}")) }
}
