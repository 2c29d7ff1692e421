//! S.PID, S.IPD, S.BPI and S.SPI, which hand a change of MV to S.OUT1.

use super::calculation::{Calculation, Deviation, check_deviation};
use super::control_loop::Algorithm;
use crate::Fidelity;
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::scan::Scan;
use crate::q4ar::{LoopTag, alarm};

macro_rules! velocity_controller {
    ($(#[$attribute:meta])* $block:ident { $($members:tt)* }) => {
        pid_controller! {
            $(#[$attribute])*
            $block {
                /// Change of MV, for S.OUT1
                #[output(unit = "%")]
                pub bw: f32,
                /// Deviation alarm, DVLA
                #[output(folded)]
                pub bb1: bool,
                $($members)*
            }
        }

        impl $block {
            fn stops(&mut self, tag: &mut LoopTag) -> bool {
                let is_stopped = tag.stops(alarm::DVLA);
                if is_stopped {
                    (self.bw, self.bb1) = (0.0, false);
                }
                is_stopped
            }

            /// Everything from the SV setting to the deviation check.
            fn control(
                &mut self,
                tag: &mut LoopTag,
                operation: impl FnOnce(&mut LoopTag, Deviation) -> Outcome<Calculation>,
            ) -> Outcome {
                self.set_value().take(tag)?;
                let deviation = self.deviation(tag)?;
                let calculation = operation(tag, deviation)?;
                self.bb1 = check_deviation(tag, self.dvls)?;
                self.bw = self.record(calculation);
                Ok(())
            }
        }
    };
}

velocity_controller! {
    /// Velocity-form PID with gap gain and an incomplete derivative on the process value.
    #[block(name = "q4ar/S.PID", fidelity = Fidelity::Reconstructed)]
    #[block(tag = &["SV", "DV", "CT", "DVL", "P", "I", "D", "GW", "GG", "MVP"])]
    Pid {
        /// Derivative gain
        #[param(like = super::MTD)]
        pub mtd: f32,
    }
}

impl Pid {
    fn algorithm(&self) -> Algorithm {
        Algorithm::Pid(self.mtd)
    }

    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        self.bw = 0.0;
        if self.stops(tag) || !tag.is_due(scan)? {
            return Ok(());
        }
        let mtd = self.mtd;
        self.control(tag, |tag, deviation| Calculation::pid(tag, deviation, mtd))
    }
}

velocity_controller! {
    /// I-PD control: only the integral sees the set value, so a step in SV gives MV no kick.
    #[block(name = "q4ar/S.IPD")]
    #[block(tag = &["SV", "DV", "CT", "DVL", "P", "I", "D", "GW", "GG", "MVP"])]
    IPd {
        /// Derivative gain
        #[param(like = super::MTD)]
        pub mtd: f32,
    }
}

impl IPd {
    fn algorithm(&self) -> Algorithm {
        Algorithm::IPd(self.mtd)
    }

    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        self.bw = 0.0;
        if self.stops(tag) || !tag.is_due(scan)? {
            return Ok(());
        }
        let mtd = self.mtd;
        self.control(tag, |tag, deviation| Calculation::i_pd(tag, deviation, mtd))
    }
}

velocity_controller! {
    /// Blend PI control: drives the running total of the deviation to zero, so a shortfall is made up.
    #[block(name = "q4ar/S.BPI", tag = &["SV", "DV", "CT", "DVL", "P", "I", "SDV", "GW", "GG"])]
    BlendPi {}
}

impl BlendPi {
    fn algorithm(&self) -> Algorithm {
        Algorithm::BlendPi
    }

    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        self.bw = 0.0;
        if self.stops(tag) || !tag.is_due(scan)? {
            return Ok(());
        }
        self.control(tag, |tag, deviation| Calculation::blend_pi(tag, deviation, scan.dt()))
    }
}

velocity_controller! {
    /// Sample PI control: acts for a short time, then waits for a long dead time to pass.
    #[block(name = "q4ar/S.SPI")]
    #[block(tag = &["SV", "DV", "ST", "STHT", "DVL", "P", "I", "GW", "GG", "MVP"])]
    SamplePi {}
}

impl SamplePi {
    fn algorithm(&self) -> Algorithm {
        Algorithm::SamplePi
    }

    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        const TIME_MONITOR: Step = Step(1);
        if self.stops(tag) {
            return Ok(());
        }
        let previous_bw = core::mem::take(&mut self.bw);
        TIME_MONITOR.not_negative("ST", tag.st)?;
        TIME_MONITOR.not_negative("STHT", tag.stht)?;
        let sample_scans = scan.whole_scans(tag.stht);
        if sample_scans == 0 {
            self.bw = previous_bw;
        } else if is_operation_time(tag, scan.whole_scans(tag.st), sample_scans) {
            self.control(tag, |tag, deviation| Calculation::sample_pi(tag, deviation, scan.dt()))?;
        } else {
            self.deviation(tag)?;
            self.bb1 = check_deviation(tag, self.dvls)?;
        }
        Ok(())
    }
}

/// Counts this scan. Each sample begins with its operation time.
fn is_operation_time(tag: &mut LoopTag, operation_scans: i32, sample_scans: i32) -> bool {
    let next = tag.count.saturating_add(1);
    tag.count = if tag.started && next < sample_scans { next } else { 0 };
    tag.started = true;
    tag.operation_count = operation_scans.min(tag.count + 1);
    tag.hold_count = tag.count + 1 - tag.operation_count;
    tag.hold_count == 0
}
