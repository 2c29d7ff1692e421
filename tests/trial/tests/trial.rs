//! A small run of the trial. `scripts/bench trial` runs it in full, on other seeds.

use loopwright_fit::Confidence;
use loopwright_trial::{Outcome, TROUBLES, try_plant, try_unrelated};

#[test]
fn tests_with_every_trouble_end_in_a_good_loop() {
    let outcomes: Vec<Outcome> = (0..3 * TROUBLES).map(try_plant).collect();
    let is_high = |outcome: &&Outcome| outcome.confidence == Confidence::High;
    let misses: Vec<_> = outcomes.iter().filter(|outcome| !outcome.ends_well()).collect();
    assert!(100 * misses.len() <= 3 * outcomes.len(), "{misses:#?}");
    assert!(100 * outcomes.iter().filter(is_high).count() >= 80 * outcomes.len(), "{outcomes:#?}");
    assert!(!outcomes.iter().filter(is_high).any(Outcome::is_dangerous), "{misses:#?}");
}

#[test]
fn a_pv_that_ignores_mv_never_gets_high_confidence() {
    let confidences: Vec<Confidence> = try_unrelated(0..60).collect();
    assert!(!confidences.contains(&Confidence::High), "{confidences:?}");
}
