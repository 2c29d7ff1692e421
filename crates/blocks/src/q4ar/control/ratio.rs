//! S.R.

use crate::q4ar::LoopTag;
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::scan::Scan;

const CONVERSION: Step = Step(2);
const TRACKING: Step = Step(3);
const RATE_LIMITER: Step = Step(4);
const RATIO: Step = Step(5);

controller! {
    /// Ratio: multiplies a measured flow by a set ratio that moves at a limited rate.
    #[block(name = "q4ar/S.R", tag = &["SPR", "BIAS", "CT", "DR", "RMAX", "RMIN", "Rn"])]
    Ratio {
        /// The input times the ratio, plus the bias
        #[output(unit = "%")]
        pub bw: f32,
    }
}

impl Ratio {
    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        if tag.stops(0) || !tag.is_due(scan)? {
            return Ok(());
        }
        CONVERSION.numbers(&[("RMAX", tag.rmax), ("RMIN", tag.rmin)])?;
        let mut set_value = self.set_value();
        tag.spr = set_value.cascaded(tag, tag.rmin, tag.rmax)?.unwrap_or(tag.spr);
        CONVERSION.numbers(&[("SPR", tag.spr)])?;
        if set_value.is_tracking(tag) {
            let percent = 100.0 * (tag.spr - tag.rmin) / span(tag, TRACKING)?;
            set_value.send_back(TRACKING.result("E2", percent)?);
        }
        limit_rate(tag)?;
        RATIO.numbers(&[("E1", self.e1), ("BIAS", tag.bias)])?;
        let share = (tag.rn - tag.rmin) / span(tag, RATIO)?;
        self.bw = RATIO.result("BW", share * self.e1 + tag.bias)?;
        Ok(())
    }
}

fn span(tag: &LoopTag, step: Step) -> Outcome<f32> {
    step.divisor("RMAX − RMIN", tag.rmax - tag.rmin)
}

fn limit_rate(tag: &mut LoopTag) -> Outcome {
    RATE_LIMITER.numbers(&[("Rn", tag.rn)])?;
    RATE_LIMITER.not_negative("DR", tag.dr)?;
    let gap = tag.spr - tag.rn;
    tag.rn_1 = tag.rn;
    tag.rn = if gap.abs() < tag.dr { tag.spr } else { tag.rn_1 + tag.dr.copysign(gap) };
    Ok(())
}
