//! What the blocks of one DMC50 share besides their parameter tables.

use super::pattern::SubLinks;
use crate::{Context, Fault, Time};

#[derive(Clone)]
pub(crate) struct Runtime {
    pub(super) random: fastrand::Rng,
    /// Whether any block has had to replace an undefined result.
    pub(super) has_run_time_error: bool,
    pub(super) statistics: Statistics,
    pub(super) sub_links: SubLinks,
}

/// What SYSTEM knows of the cycles since its last SYS_TRESET.
#[derive(Clone, Default)]
pub(super) struct Statistics {
    pub reset_at_scan: u64,
    pub counted_to_scan: u64,
    pub overflows: u64,
}

impl Default for Runtime {
    fn default() -> Self {
        Runtime {
            random: fastrand::Rng::with_seed(50),
            has_run_time_error: false,
            statistics: Statistics::default(),
            sub_links: SubLinks::default(),
        }
    }
}

/// A result, or why the manual leaves it undefined.
pub(super) type Outcome<T> = Result<T, &'static str>;

/// Replaces an undefined result with zero or the empty string, and says so on the block.
pub(super) fn defined<T: Default>(outcome: Outcome<T>, cx: &mut Context) -> T {
    outcome.unwrap_or_else(|reason| {
        report_undefined(reason, cx);
        T::default()
    })
}

#[cold]
#[inline(never)]
fn report_undefined(reason: &'static str, cx: &mut Context) {
    cx.dmc50.has_run_time_error = true;
    cx.report(Fault::warning("{}, so the result is undefined and has been cleared").with(reason));
}

pub(super) fn finite(value: f32) -> Outcome<f32> {
    if value.is_finite() { Ok(value) } else { Err("The result is not a finite REAL") }
}

/// The E_OK of a block whose settings gave this verdict. The reason shows on the block.
pub(super) fn is_ok(verdict: Outcome<()>, cx: &mut Context) -> bool {
    if let Err(reason) = verdict {
        cx.report(Fault::warning("Execution error: {}").with(reason));
    }
    verdict.is_ok()
}

pub(super) fn require(condition: bool, otherwise: &'static str) -> Outcome<()> {
    if condition { Ok(()) } else { Err(otherwise) }
}

pub(super) fn require_cycle(cx: &Context) -> Outcome<()> {
    require(!cx.cycle_setting().is_zero(), "the cycle time setting is 0")
}

#[cold]
#[inline(never)]
pub(super) fn warn(sentence: &'static str, cx: &mut Context) {
    cx.report(Fault::warning(sentence));
}

/// The time between two cycles in microseconds, never 0.
#[inline(never)]
pub(super) fn cycle_micros(cx: &Context) -> u64 {
    (cx.cycle().as_micros() as u64).max(1)
}

pub(super) fn cycle_seconds(cx: &Context) -> f64 {
    cycle_micros(cx) as f64 / 1e6
}

/// A negative time counts as zero.
pub(super) fn micros(time: Time) -> u64 {
    u64::try_from(time.0).unwrap_or(0) * 1000
}
