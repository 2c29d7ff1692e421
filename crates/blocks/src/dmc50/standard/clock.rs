//! The time keeping of timers and generators, in microseconds.

use crate::Context;
use crate::dmc50::runtime::cycle_micros;

/// Reads 0 on the cycle that starts it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stopwatch(Option<u64>);

impl Stopwatch {
    /// Starts, or adds one cycle, and stops at `limit`.
    pub fn run_to(&mut self, limit: u64, cx: &Context) -> u64 {
        let elapsed = self.0.map_or(0, |time| time.saturating_add(cycle_micros(cx)).min(limit));
        *self.0.insert(elapsed)
    }

    /// Runs, and tells whether a period has ended. The excess counts toward the next, so a period
    /// that is no multiple of the cycle is still right on average.
    pub fn tick(&mut self, period: u64, cx: &Context) -> bool {
        let period = period.max(1);
        let elapsed = self.run_to(u64::MAX, cx);
        self.0 = Some(elapsed % period);
        elapsed >= period
    }

    /// Runs, and once `period` has passed gives the time that it really took and starts again.
    pub fn lap(&mut self, period: u64, cx: &Context) -> Option<u64> {
        let elapsed = self.run_to(u64::MAX, cx);
        (elapsed >= period.max(1)).then(|| {
            self.restart();
            elapsed
        })
    }

    pub fn elapsed(self) -> Option<u64> {
        self.0
    }

    pub fn restart(&mut self) {
        self.0 = Some(0);
    }

    pub fn stop(&mut self) {
        self.0 = None;
    }
}
