//! A control valve and its faults.

use core::time::Duration;

use loopwright_blocks::{Block, Caveat, Context, Fault, Fidelity, Quiet};

const LINEAR: i32 = 0;
const EQUAL_PERCENTAGE: i32 = 1;
const QUICK_OPENING: i32 = 2;

/// A control valve with a flow characteristic, a travel time, backlash and stiction.
///
/// It starts where it is first told to be. A demand of 0 or 100 always drives it to that end.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/VALVE", label = "Control valve", category = "Field devices")]
#[block(fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct Valve {
    /// Demand
    #[input(range = 0..=100, unit = "%")]
    pub u: f64,
    /// Flow capacity, after the characteristic
    #[output(range = 0..=100, unit = "%")]
    pub y: f64,
    /// Stem position
    #[output(range = 0..=100, unit = "%")]
    pub pos: f64,
    /// Characteristic: linear, equal percentage or quick opening
    #[param(choices = &[("LINEAR", LINEAR), ("EQUAL", EQUAL_PERCENTAGE), ("QUICK", QUICK_OPENING)])]
    pub curve: i32,
    /// Rangeability of the equal percentage characteristic
    #[param(range = 2..=1000, default = 50)]
    pub r: f64,
    /// Time for a full stroke; 0 is at once
    #[param(range = 0..=1e5, unit = "s")]
    pub travel: f64,
    /// Demand that is lost at each reversal
    #[param(range = 0..=100, unit = "%")]
    pub backlash: f64,
    /// How far the demand must pull before the stem breaks free and jumps
    #[param(range = 0..=100, unit = "%")]
    pub stiction: f64,
    /// Where the linkage pulls the stem to.
    linkage: Option<f64>,
    is_sliding: bool,
}

impl Valve {
    fn characteristic(&self, lift: f64) -> f64 {
        match self.curve {
            EQUAL_PERCENTAGE if lift > 0.0 => libm::pow(self.r, lift - 1.0),
            QUICK_OPENING => libm::sqrt(lift),
            _ => lift,
        }
    }
}

impl Block for Valve {
    fn quieten(&mut self, _: Duration) -> Quiet {
        let is_ideal = self.travel + self.backlash + self.stiction == 0.0;
        (self.travel, self.backlash, self.stiction) = (0.0, 0.0, 0.0);
        let warning = "The figures leave out the travel time, backlash and stiction of {}.";
        Quiet { caveat: (!is_ideal).then_some(Caveat::Warning(warning)), ..Quiet::default() }
    }

    fn step(&mut self, cx: &mut Context) {
        if self.u.is_nan() {
            return cx.report(Fault::warning("U is not a number, so the valve stays where it is"));
        }
        let demand = self.u.clamp(0.0, 100.0);
        if self.linkage.is_none() {
            self.pos = demand;
        }
        let is_at_end = demand == 0.0 || demand == 100.0;
        let slack = if is_at_end { 0.0 } else { self.backlash / 2.0 };
        let linkage = self.linkage.unwrap_or(demand).max(demand - slack).min(demand + slack);
        self.linkage = Some(linkage);

        let pull = linkage - self.pos;
        if self.is_sliding || is_at_end || pull.abs() > self.stiction {
            let reach = 100.0 * cx.scan().as_secs_f64() / self.travel.abs();
            self.is_sliding = pull.abs() > reach;
            self.pos = if self.is_sliding { self.pos + reach.copysign(pull) } else { linkage };
        }
        self.y = 100.0 * self.characteristic(self.pos / 100.0);
    }
}
