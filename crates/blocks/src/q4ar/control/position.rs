//! S.PIDP.

use super::calculation::{Calculation, check_deviation};
use super::control_loop::Algorithm;
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::io::{NMAX, NMIN};
use crate::q4ar::scan::Scan;
use crate::q4ar::tag::{Limited, OUTPUT_ALARMS};
use crate::q4ar::{LoopTag, alarm};

const LIMITERS: Step = Step(7);
const CONVERSION: Step = Step(8);

pid_controller! {
    /// Position-form PID with its own limiters and output conversion.
    #[block(name = "q4ar/S.PIDP")]
    #[block(tag = &["MV", "SV", "DV", "MH", "ML", "CT", "DML", "DVL", "P", "I", "D", "GW", "GG"])]
    PositionPid {
        /// MV on the scale from NMIN to NMAX
        #[output]
        pub bw: f32,
        /// Any of its alarms
        #[output(folded)]
        pub bb1: bool,
        /// Deviation alarm, DVLA
        #[output(folded)]
        pub bb2: bool,
        /// At the upper limit, MHA
        #[output(folded)]
        pub bb3: bool,
        /// At the lower limit, MLA
        #[output(folded)]
        pub bb4: bool,
        /// At the rate limit, DMLA
        #[output(folded)]
        pub bb5: bool,
        /// Output for an MV of 100 %
        #[param(like = NMAX)]
        pub nmax: f32,
        /// Output for an MV of 0 %
        #[param(like = NMIN)]
        pub nmin: f32,
        /// Derivative gain
        #[param(like = super::MTD)]
        pub mtd: f32,
    }
}

impl PositionPid {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Position(self.mtd)
    }

    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        if tag.stops(OUTPUT_ALARMS | alarm::DVLA) {
            self.show_alarms(false, Limited::default());
            return Ok(());
        }
        if !tag.is_due(scan)? {
            return Ok(());
        }
        self.set_value().take(tag)?;
        let deviation = self.deviation(tag)?;
        let target = self.record(Calculation::position(tag, deviation, self.mtd)?);
        let deviates = check_deviation(tag, self.dvls)?;
        let limited = if tag.is_manual() {
            tag.alm &= !OUTPUT_ALARMS;
            Limited::default()
        } else {
            tag.limit(LIMITERS, target)?
        };
        self.show_alarms(deviates, limited);
        self.bw = tag.output(CONVERSION, self.nmin, self.nmax)?;
        Ok(())
    }

    fn show_alarms(&mut self, deviates: bool, limited: Limited) {
        [self.bb1, self.bb3, self.bb4, self.bb5] = limited.bits();
        self.bb2 = deviates;
        self.bb1 |= deviates;
    }
}
