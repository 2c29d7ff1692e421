//! The full trial of the way from a log to constants. Each miss goes to standard error.

use loopwright_fit::Confidence;
use loopwright_trial::{Outcome, TROUBLES, try_plant, try_unrelated};

use crate::report;

/// Far from the seeds of the tests, on which the fit was developed.
const FIRST_SEED: u64 = 100_000 * TROUBLES;
const EACH_TROUBLE: u64 = 30;
const UNRELATED: u64 = 200;

pub fn measure() {
    let outcomes: Vec<Outcome> =
        (FIRST_SEED..FIRST_SEED + EACH_TROUBLE * TROUBLES).map(try_plant).collect();
    outcomes
        .iter()
        .filter(|outcome| !outcome.ends_well())
        .for_each(|outcome| eprintln!("{outcome:?}"));
    let count = |counts: &dyn Fn(&Outcome) -> bool| {
        outcomes.iter().filter(|outcome| counts(outcome)).count()
    };
    let is_high = |outcome: &Outcome| outcome.confidence == Confidence::High;
    for (what, least, count) in [
        ("Trial: tests that end well", 97, count(&Outcome::ends_well)),
        (
            "Trial: tests that end well with `high`",
            80,
            count(&|outcome| is_high(outcome) && outcome.ends_well()),
        ),
    ] {
        let measured = format!(
            "{:.1}% ({count} of {})",
            100.0 * count as f64 / outcomes.len() as f64,
            outcomes.len()
        );
        report(what, &format!("{least}%"), measured, 100 * count >= least * outcomes.len());
    }
    let dangerous = count(&|outcome| is_high(outcome) && outcome.is_dangerous());
    let measured =
        format!("{dangerous} ({} with `low`)", count(&Outcome::is_dangerous) - dangerous);
    report("Trial: dangerous constants with `high`", "0", measured, dangerous == 0);

    let confidences: Vec<Confidence> = try_unrelated(FIRST_SEED..FIRST_SEED + UNRELATED).collect();
    let [high, low] = [Confidence::High, Confidence::Low]
        .map(|level| confidences.iter().filter(|&&own| own == level).count());
    report(
        "Trial: `high` where PV ignores MV",
        "0",
        format!("{high} of {UNRELATED} ({low} with `low`)"),
        high == 0,
    );
}
