//! S.ONF2 and S.ONF3.

use super::calculation::deviation;
use crate::q4ar::LoopTag;
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::scan::Scan;

const MV_CORRECTION: Step = Step(4);
const MV_OUTPUT: Step = Step(5);

/// The block supplies `corrected`, the manual's MV′, and `switch`, which sets the contacts from BW.
macro_rules! on_off_controller {
    ($(#[$attribute:meta])* $block:ident { $($members:tt)* }) => {
        controller! {
            $(#[$attribute])*
            $block {
                /// Manipulated value
                #[output(unit = "%")]
                pub bw: f32,
                $($members)*
                /// Action. Reverse raises MV while PV is below SV
                #[param(like = super::PN)]
                pub pn: i16,
            }
        }

        impl $block {
            fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
                if tag.stops(0) {
                    return Ok(());
                }
                if tag.is_due(scan)? {
                    self.set_value().take(tag)?;
                    let sv = self.set_value().track(tag)?;
                    deviation(tag, self.e1, sv, self.pn)?;
                    MV_CORRECTION.not_negative("HS0", tag.hs0)?;
                    let corrected = self.corrected(tag)?;
                    if !tag.is_manual() {
                        tag.mv = corrected;
                    }
                } else if !tag.is_manual() {
                    return Ok(());
                }
                MV_OUTPUT.numbers(&[("MV", tag.mv)])?;
                self.bw = tag.mv;
                self.switch();
                Ok(())
            }
        }
    };
}

on_off_controller! {
    /// Two-position control: switches one contact on and off around the set value.
    #[block(name = "q4ar/S.ONF2", tag = &["MV", "SV", "DV", "HS0", "CT"])]
    TwoPosition {
        /// The contact, on from 50 %
        #[output]
        pub bb1: bool,
    }
}

impl TwoPosition {
    fn corrected(&self, tag: &LoopTag) -> Outcome<f32> {
        Ok(match tag.dv {
            dv if dv >= tag.hs0 => 100.0,
            dv if dv <= -tag.hs0 => 0.0,
            _ => self.bw,
        })
    }

    fn switch(&mut self) {
        self.bb1 = self.bw.abs() >= 50.0;
    }
}

on_off_controller! {
    /// Three-position control: switches one of two contacts, or neither near the set value.
    #[block(name = "q4ar/S.ONF3", tag = &["MV", "SV", "DV", "HS0", "HS1", "CT"])]
    ThreePosition {
        /// The upper contact, on from 75 %
        #[output]
        pub bb1: bool,
        /// The lower contact, on below 25 %
        #[output]
        pub bb2: bool,
    }
}

impl ThreePosition {
    fn corrected(&self, tag: &LoopTag) -> Outcome<f32> {
        MV_CORRECTION.not_negative("HS1", tag.hs1)?;
        Ok(match tag.dv {
            dv if dv >= tag.hs1 + tag.hs0 => 100.0,
            dv if dv <= -(tag.hs1 + tag.hs0) => 0.0,
            dv if dv.abs() < tag.hs1 - tag.hs0 => 50.0,
            _ => self.bw,
        })
    }

    fn switch(&mut self) {
        (self.bb1, self.bb2) = (self.bw >= 75.0, self.bw < 25.0);
    }
}
