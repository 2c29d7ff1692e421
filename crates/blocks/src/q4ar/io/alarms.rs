//! S.PHPL.

use alloc::vec::Vec;

use crate::q4ar::alarm::{DPNA, DPPA, HHA, LLA, PHA, PLA};
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::faceplate::faceplate;
use crate::q4ar::scan::{Scan, on_tag};
use crate::q4ar::{LoopTag, SMONI};
use crate::{Block, Context, Faceplate, Fidelity, TableId};

const LIMITS_TO_PERCENT: Step = Step(1);
const LIMIT_CHECK: Step = Step(2);
const RATE_CHECK: Step = Step(3);
const CONVERSION: Step = Step(4);

const ALARMS: u16 = HHA | PHA | PLA | LLA | DPPA | DPNA;

/// High, low and rate-of-change alarms on the process value, which it also stores in the tag.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.PHPL", category = "Input and output", fidelity = Fidelity::Reconstructed)]
#[block(tag = &["ALM", "INH", "PV", "RH", "RL", "PH", "PL", "HH", "LL", "HS", "CTIM", "DPL"])]
#[non_exhaustive]
pub struct ProcessAlarms {
    /// Process value
    #[input(unit = "%")]
    pub e1: f32,
    /// The process value, passed on
    #[output(unit = "%")]
    pub bw: f32,
    /// Any of its alarms
    #[output(folded)]
    pub bb1: bool,
    /// High alarm, PHA
    #[output(folded)]
    pub bb2: bool,
    /// Low alarm, PLA
    #[output(folded)]
    pub bb3: bool,
    /// Rising too fast, DPPA
    #[output(folded)]
    pub bb4: bool,
    /// Falling too fast, DPNA
    #[output(folded)]
    pub bb5: bool,
    /// The loop tag.
    #[tag]
    pub tag: TableId,
    /// The input that the rate check compares with, and its age in scans.
    reference: Option<(f32, i32)>,
}

impl Block for ProcessAlarms {
    fn step(&mut self, cx: &mut Context) {
        on_tag(cx, self.tag, |tag, scan| self.operate(tag, scan));
    }

    fn faceplates(&self, cx: &Context) -> Vec<Faceplate> {
        let is_whole_loop = cx.tables.table_type(self.tag) == Some(&SMONI);
        if is_whole_loop { faceplate(cx, self.tag) } else { Vec::new() }
    }
}

impl ProcessAlarms {
    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        self.check_limits(tag)?;
        self.check_rate(tag, scan)?;
        tag.pv = tag.to_units(CONVERSION, "PV", self.e1)?;
        self.bw = self.e1;
        tag.stops(ALARMS);
        [self.bb1, self.bb2, self.bb3, self.bb4, self.bb5] =
            [ALARMS, PHA, PLA, DPPA, DPNA].map(|bits| tag.has_alarm(bits));
        Ok(())
    }

    fn check_limits(&self, tag: &mut LoopTag) -> Outcome {
        let percent = |name, limit| tag.to_percent(LIMITS_TO_PERCENT, name, limit);
        let (ph, hh) = (percent("PH", tag.ph)?, percent("HH", tag.hh)?);
        let (pl, ll) = (percent("PL", tag.pl)?, percent("LL", tag.ll)?);
        LIMIT_CHECK.inputs(&[self.e1])?;
        LIMIT_CHECK.not_negative("HS", tag.hs)?;
        let up = if tag.has_reversed_alarms() { -1.0 } else { 1.0 };
        for (bit, limit, side) in [(PHA, ph, up), (HHA, hh, up), (PLA, pl, -up), (LLA, ll, -up)] {
            tag.alarm_above(bit, side * self.e1, side * limit, tag.hs);
        }
        Ok(())
    }

    fn check_rate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        RATE_CHECK.not_negative("CTIM", tag.ctim)?;
        RATE_CHECK.not_negative("DPL", tag.dpl)?;
        let period = scan.whole_scans(tag.ctim);
        let change = self.reference.filter(|_| period > 0).map(|(value, _)| self.e1 - value);
        tag.set_alarm(DPPA, change.is_some_and(|change| change >= tag.dpl));
        tag.set_alarm(DPNA, change.is_some_and(|change| change <= -tag.dpl));
        self.reference = match self.reference {
            Some((value, age)) if age + 1 < period => Some((value, age + 1)),
            _ => Some((self.e1, 0)),
        };
        Ok(())
    }
}
