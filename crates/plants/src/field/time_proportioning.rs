//! A relay output that stands in for an analogue one.

use core::time::Duration;

use loopwright_blocks::engine::Slot;
use loopwright_blocks::{Block, Caveat, Context, Fidelity, Quiet};

use crate::dead_time::DeadTime;

/// The most scans by which the mean output is delayed, which bounds its memory.
const LONGEST_DELAY: f64 = 1e6;

/// A time-proportioning output: a relay that is on for the demanded share of each period.
///
/// The demand is read at the start of each period.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/TPO", label = "Time-proportioning output", category = "Field devices")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct TimeProportioning {
    /// Demand
    #[input(range = 0..=100, unit = "%")]
    pub u: f64,
    /// The relay
    #[output]
    pub on: bool,
    /// 100 while the relay is on, else 0
    #[output(range = 0..=100, unit = "%")]
    pub y: f64,
    /// Period, rounded to whole scans
    #[param(range = 0.001..=1e5, default = 10, unit = "s")]
    pub period: f64,
    /// Shorter pulses and shorter gaps are left out
    #[param(range = 0..=1e5, unit = "s")]
    pub min_pulse: f64,
    scans_left: u64,
    scans_left_on: u64,
    /// Only while a loop is measured: the demands that have not acted yet.
    waiting: DeadTime<Option<f64>>,
}

impl TimeProportioning {
    fn start_period(&mut self, scan: f64) {
        let period = libm::round(self.period / scan).max(1.0);
        let pulse = libm::round(period * crate::share(self.u));
        let is_short = |scans: f64| crate::micros(scans * scan) < crate::micros(self.min_pulse);
        let gap = period - pulse;
        let pulse = match is_short(pulse.min(gap)) {
            true if pulse > gap => period,
            true => 0.0,
            false => pulse,
        };
        (self.scans_left, self.scans_left_on) = (period as u64, pulse as u64);
    }
}

impl Block for TimeProportioning {
    fn quieten(&mut self, scan: Duration) -> Quiet {
        let scans = libm::round(self.period / 2.0 / scan.as_secs_f64()).min(LONGEST_DELAY);
        self.waiting.configure(scans * scan.as_secs_f64(), scan);
        let note = "{} counts as its mean output, half a period late.";
        Quiet { caveat: Some(Caveat::Note(note)), ..Quiet::UNROUNDED }
    }

    fn step_unrounded(&mut self, pins: &mut [Slot]) {
        if let [u, on, y, ..] = pins {
            let (_, demand) = self.waiting.push(Some(u.number()));
            let share = crate::share(demand.unwrap_or(self.u));
            (*on, *y) = (Slot::new(share), Slot::new(100.0 * share));
        }
    }

    fn step(&mut self, cx: &mut Context) {
        if self.scans_left == 0 {
            self.start_period(cx.scan().as_secs_f64());
        }
        self.on = self.scans_left_on > 0;
        self.y = if self.on { 100.0 } else { 0.0 };
        self.scans_left -= 1;
        self.scans_left_on = self.scans_left_on.saturating_sub(1);
    }
}
