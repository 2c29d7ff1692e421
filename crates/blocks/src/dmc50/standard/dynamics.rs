//! Dead time and lead/lag.

use super::history::History;
use crate::dmc50::runtime::{
    Outcome, cycle_micros, cycle_seconds, defined, finite, is_ok, micros, require, require_cycle,
};
use crate::{Block, Context, Time};

const DEAD_TIME_SLOTS: u64 = 100;

/// Delays a value. Beyond 100 cycles of dead time the output moves in steps.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/DED", category = "Filters and dynamics")]
#[non_exhaustive]
pub struct Ded {
    /// True delays, false passes IN through
    #[input]
    pub run: bool,
    /// Dead time
    #[input]
    pub dedtm: Time,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// False while the cycle time setting is 0
    #[output]
    pub e_ok: bool,
    /// IN as it was DEDTM ago
    #[output]
    pub out: f32,
    /// Gains the number of slots each cycle and pays the number of cycles for a sample, which spreads
    /// the samples evenly over the dead time.
    credit: u64,
    history: History,
}

impl Block for Ded {
    fn step(&mut self, cx: &mut Context) {
        self.e_ok = is_ok(require_cycle(cx), cx);
        let cycles = micros(self.dedtm).div_ceil(cycle_micros(cx));
        if !(self.run && self.e_ok) || cycles == 0 {
            self.history.fill(self.input);
            self.out = self.input;
            return;
        }
        let slots = cycles.min(DEAD_TIME_SLOTS);
        self.credit = if self.history.len() == 0 { cycles } else { self.credit + slots };
        if self.credit >= cycles {
            self.credit %= cycles;
            self.history.push(self.input);
            self.out = self.history.get(slots as usize);
        }
    }
}

/// A lead and a lag. With LEAD at 0 it is a first-order filter.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LEAD_LAG", category = "Filters and dynamics")]
#[non_exhaustive]
pub struct LeadLag {
    /// True filters, false passes IN through
    #[input]
    pub run: bool,
    /// Lead time constant
    #[input(unit = "s", min = 0)]
    pub lead: f32,
    /// Lag time constant
    #[input(unit = "s", min = 0)]
    pub lag: f32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// False while LEAD or LAG is negative
    #[output]
    pub e_ok: bool,
    /// Filtered value
    #[output]
    pub out: f32,
    previous_input: Option<f32>,
}

impl LeadLag {
    fn verdict(&self, cx: &Context) -> Outcome<()> {
        require(self.lead >= 0.0 && self.lag >= 0.0, "LEAD or LAG is negative")?;
        require_cycle(cx)
    }
}

impl Block for LeadLag {
    fn step(&mut self, cx: &mut Context) {
        self.e_ok = is_ok(self.verdict(cx), cx);
        let filters = self.run && self.e_ok && (self.lead, self.lag) != (0.0, 0.0);
        let Some(previous) = self.previous_input.replace(self.input).filter(|_| filters) else {
            self.out = self.input;
            return;
        };
        let ts = cycle_seconds(cx) as f32;
        let (a, b) = (ts / (ts + self.lag), self.lead / (ts + self.lag));
        let out = finite(self.out + (a * (self.input - self.out) + b * (self.input - previous)));
        if out.is_err() {
            // Start afresh from the next input, or one bad sample would stay for good.
            self.previous_input = None;
        }
        self.out = defined(out, cx);
    }
}
