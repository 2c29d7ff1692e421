//! RAMP_GEN.

use crate::dmc50::runtime::{
    Outcome, cycle_seconds, defined, finite, is_ok, require, require_cycle,
};
use crate::{Block, Context};

/// Moves from a starting value to a target at a set rate, and then follows the target at that rate.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/RAMP_GEN", category = "Generators")]
#[non_exhaustive]
pub struct RampGen {
    /// True ramps, false holds OUT at IN1
    #[input]
    pub run: bool,
    /// Freezes the ramp
    #[input]
    pub hold: bool,
    /// Rate going up; 0 jumps
    #[input(min = 0)]
    pub rmp_u: f32,
    /// Rate going down; 0 jumps
    #[input(min = 0)]
    pub rmp_d: f32,
    /// Time unit of the rates
    #[input(choices = &[("per second", 0), ("per minute", 1), ("per hour", 2)])]
    pub unit: i32,
    /// Starting value
    #[input]
    pub in1: f32,
    /// Target
    #[input]
    pub in2: f32,
    /// False while a rate is negative or UNIT is wrong
    #[output]
    pub e_ok: bool,
    /// The ramp
    #[output]
    pub out: f32,
    is_running: bool,
    slope: Slope,
}

/// Multiplying by a count keeps steps that are too small to add to a REAL one at a time.
#[derive(Clone, Copy, Debug, Default)]
struct Slope {
    start: f64,
    delta: f64,
    count: f64,
}

impl RampGen {
    fn verdict(&self, cx: &Context) -> Outcome<()> {
        require(self.rmp_u >= 0.0 && self.rmp_d >= 0.0, "RMP_U or RMP_D is negative")?;
        require((0..=2).contains(&self.unit), "UNIT is not 0, 1 or 2")?;
        require_cycle(cx)
    }

    fn next_value(&mut self, cx: &Context) -> f32 {
        let rises = self.in2 > self.out;
        let rate = if rises { self.rmp_u } else { -self.rmp_d };
        let unit = [1.0, 60.0, 3600.0][self.unit as usize];
        let delta = f64::from(rate) * cycle_seconds(cx) / unit;
        if delta != self.slope.delta {
            self.slope = Slope { start: self.out.into(), delta, count: 0.0 };
        }
        self.slope.count += 1.0;
        let value = (self.slope.start + delta * self.slope.count) as f32;
        let is_short = if rises { value < self.in2 } else { value > self.in2 };
        if is_short && rate != 0.0 {
            return value;
        }
        self.slope = Slope::default();
        self.in2
    }
}

impl Block for RampGen {
    fn step(&mut self, cx: &mut Context) {
        self.e_ok = is_ok(self.verdict(cx), cx);
        let was_running = core::mem::replace(&mut self.is_running, self.run && self.e_ok);
        if !(was_running && self.is_running) {
            self.slope = Slope::default();
            self.out = self.in1;
        } else if !self.hold {
            self.out = defined(finite(self.next_value(cx)), cx);
        }
    }
}
