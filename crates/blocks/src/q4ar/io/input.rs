//! S.IN.

use alloc::vec::Vec;

use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::scan::{HOLD_INPUT, Scan, on_tag, reading};
use crate::q4ar::{LoopTag, alarm};
use crate::{Block, Caution, Context, DeviceUse, Fidelity, TableId};

const RANGE_CHECK: Step = Step(1);
const CONVERSION: Step = Step(3);
const FILTER: Step = Step(4);

/// Analog input: checks a raw signal for sensor failure, scales it to percent and filters it.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.IN", category = "Input and output", fidelity = Fidelity::Reconstructed)]
#[block(tag = &["ALM", "INH", "ALPHA"])]
#[non_exhaustive]
pub struct AnalogInput {
    /// Raw input, such as the counts of an A/D module
    #[input]
    pub e1: f32,
    /// The scaled and filtered input
    #[output(unit = "%")]
    pub bw: f32,
    /// Sensor alarm
    #[output(folded)]
    pub bb1: bool,
    /// The input is above its range
    #[output(folded)]
    pub bb2: bool,
    /// The input is below its range
    #[output(folded)]
    pub bb3: bool,
    /// Output for an input of NMAX
    #[param(range = -999_999..=999_999, default = 100, unit = "%")]
    pub emax: f32,
    /// Output for an input of NMIN
    #[param(range = -999_999..=999_999, unit = "%")]
    pub emin: f32,
    /// Top of the input range
    #[param(range = -999_999..=999_999, default = 100)]
    pub nmax: f32,
    /// Bottom of the input range
    #[param(range = -999_999..=999_999)]
    pub nmin: f32,
    /// Input at which the high range error sets
    #[param(range = -999_999..=999_999, default = 110)]
    pub hh: f32,
    /// Input at which the high range error clears
    #[param(range = -999_999..=999_999, default = 100)]
    pub h: f32,
    /// Input at which the low range error clears
    #[param(range = -999_999..=999_999)]
    pub l: f32,
    /// Input at which the low range error sets
    #[param(range = -999_999..=999_999, default = -10)]
    pub ll: f32,
    /// The loop tag.
    #[tag]
    pub tag: TableId,
}

impl Block for AnalogInput {
    fn cautions(&self, _: &Context) -> Vec<Caution> {
        crate::q4ar::advice::of_input(self)
    }

    fn device_use(&self, _: &Context) -> DeviceUse {
        reading(HOLD_INPUT)
    }

    fn step(&mut self, cx: &mut Context) {
        on_tag(cx, self.tag, |tag, scan| self.operate(tag, scan));
    }
}

impl AnalogInput {
    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        self.check_range(tag)?;
        if self.bb1 && scan.holds_input {
            return Ok(());
        }
        let limited = self.e1.min(self.nmax.max(self.nmin)).max(self.nmin.min(self.nmax));
        let span = CONVERSION.divisor("NMAX − NMIN", self.nmax - self.nmin)?;
        let scaled = (self.emax - self.emin) * (limited - self.nmin) / span + self.emin;
        let scaled = CONVERSION.result("The scaled input", scaled)?;
        FILTER.numbers(&[("ALPHA", tag.alpha)])?;
        self.bw = FILTER.result("BW", scaled + tag.alpha * (self.bw - scaled))?;
        Ok(())
    }

    fn check_range(&mut self, tag: &mut LoopTag) -> Outcome {
        RANGE_CHECK.inputs(&[self.e1])?;
        let is_watched = !tag.is_inhibited(alarm::SEA);
        self.bb2 = is_watched && (self.e1 >= self.hh || (self.bb2 && self.e1 > self.h));
        self.bb3 = is_watched && (self.e1 <= self.ll || (self.bb3 && self.e1 < self.l));
        self.bb1 = tag.set_alarm(alarm::SEA, self.bb2 || self.bb3);
        Ok(())
    }
}
