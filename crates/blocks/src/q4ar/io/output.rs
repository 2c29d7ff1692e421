//! S.OUT1, S.OUT2 and S.MOUT.

use alloc::vec::Vec;

use crate::q4ar::error::{ONLY_STEP, Outcome, Step};
use crate::q4ar::faceplate::faceplate;
use crate::q4ar::scan::{HOLD_OUTPUT, Scan, on_tag, reading};
use crate::q4ar::tag::{Limited, OUTPUT_ALARMS};
use crate::q4ar::{LoopTag, alarm};
use crate::{Block, Context, DeviceUse, Faceplate, Fidelity, Field, TableId};

const ADDITION: Step = Step(1);
const LIMITERS: Step = Step(2);
const RESET_WINDUP: Step = Step(3);
const CONVERSION: Step = Step(4);

pub const NMAX: Field =
    Field::new("NMAX").doc("Output for an MV of 100 %").range(-999_999.0, 999_999.0).default(100.0);
pub const NMIN: Field = NMAX.name("NMIN").doc("Output for an MV of 0 %").default(0.0);

/// Declares a block that ends in the two limiters and the output conversion.
macro_rules! limited_output {
    ($(#[$attribute:meta])* $block:ident { $($inputs:tt)* } { $($members:tt)* }) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[non_exhaustive]
        pub struct $block {
            $($inputs)*
            /// MV on the scale from NMIN to NMAX
            #[output]
            pub bw: f32,
            /// Any of its alarms
            #[output(folded)]
            pub bb1: bool,
            /// At the upper limit, MHA
            #[output(folded)]
            pub bb2: bool,
            /// At the lower limit, MLA
            #[output(folded)]
            pub bb3: bool,
            /// At the rate limit, DMLA
            #[output(folded)]
            pub bb4: bool,
            /// Output for an MV of 100 %
            #[param(like = NMAX)]
            pub nmax: f32,
            /// Output for an MV of 0 %
            #[param(like = NMIN)]
            pub nmin: f32,
            $($members)*
            /// The loop tag.
            #[tag]
            pub tag: TableId,
        }
    };
}
pub(crate) use limited_output;

macro_rules! output_block {
    ($(#[$attribute:meta])* $block:ident, $(#[$input:meta])* e1) => {
        limited_output! {
            $(#[$attribute])*
            #[block(category = "Input and output")]
            $block {
                $(#[$input])*
                #[input(unit = "%")]
                pub e1: f32,
            } {}
        }

        impl Block for $block {
            fn device_use(&self, _: &Context) -> DeviceUse {
                reading(HOLD_OUTPUT)
            }

            fn step(&mut self, cx: &mut Context) {
                on_tag(cx, self.tag, |tag, scan| {
                    let mut limited = Limited::default();
                    if !holds(tag, scan) {
                        limited = self.move_mv(tag, scan)?;
                        self.bw = tag.output(CONVERSION, self.nmin, self.nmax)?;
                    }
                    [self.bb1, self.bb2, self.bb3, self.bb4] = limited.bits();
                    Ok(())
                });
            }
        }
    };
}

/// Whether the loop is stopped, or a failed sensor freezes its automatic output.
fn holds(tag: &mut LoopTag, scan: Scan) -> bool {
    tag.stops(OUTPUT_ALARMS) || (!tag.is_manual() && tag.has_alarm(alarm::SEA) && scan.holds_output)
}

output_block! {
    /// Output for a velocity-form controller: adds up the changes of MV, limits the sum and keeps
    /// it from winding up.
    #[block(name = "q4ar/S.OUT1", fidelity = Fidelity::Reconstructed)]
    #[block(tag = &["MODE", "ALM", "INH", "MV", "MH", "ML", "DML", "I", "MVP"])]
    VelocityOutput,
    /// Change of MV
    e1
}

impl VelocityOutput {
    fn move_mv(&self, tag: &mut LoopTag, scan: Scan) -> Outcome<Limited> {
        if tag.is_manual() {
            tag.inh |= alarm::TRKF;
            tag.alm &= !OUTPUT_ALARMS;
            return Ok(Limited::default());
        }
        self.add_input(tag)?;
        let limited = tag.limit(LIMITERS, tag.mvp)?;
        reset_windup(tag, limited, scan)?;
        Ok(limited)
    }

    fn add_input(&self, tag: &mut LoopTag) -> Outcome {
        if tag.inh & alarm::TRKF != 0 {
            ADDITION.numbers(&[("MV", tag.mv)])?;
            tag.mvp = tag.mv;
            tag.inh &= !alarm::TRKF;
        } else {
            ADDITION.numbers(&[("E1", self.e1), ("MVP", tag.mvp)])?;
            tag.mvp = ADDITION.result("MVP", tag.mvp + self.e1)?;
        }
        Ok(())
    }
}

/// Lets MVP fall back to the limit that holds MV, with the integral time as its time constant.
fn reset_windup(tag: &mut LoopTag, limited: Limited, scan: Scan) -> Outcome {
    RESET_WINDUP.not_negative("I", tag.i)?;
    if (limited.high || limited.low) && tag.i >= scan.dt() {
        tag.mvp = RESET_WINDUP.result("MVP", tag.mvp + scan.dt() / tag.i * (tag.mv - tag.mvp))?;
    }
    Ok(())
}

output_block! {
    /// Output for a finished MV: limits its rate and range in the automatic modes, and passes the
    /// operator's MV in the manual ones.
    #[block(name = "q4ar/S.OUT2", tag = &["MODE", "ALM", "INH", "MV", "MH", "ML", "DML"])]
    PositionOutput,
    /// The MV asked for
    e1
}

impl PositionOutput {
    fn move_mv(&self, tag: &mut LoopTag, _: Scan) -> Outcome<Limited> {
        if tag.is_manual() {
            tag.alm &= !OUTPUT_ALARMS;
            return Ok(Limited::default());
        }
        LIMITERS.inputs(&[self.e1])?;
        tag.limit(LIMITERS, self.e1)
    }
}

/// Manual output: sends the tag's MV to the field in the manual modes and holds in the others.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.MOUT", category = "Input and output", tag = &["MODE", "ALM", "MV"])]
#[non_exhaustive]
pub struct ManualOutput {
    /// MV on the scale from NMIN to NMAX
    #[output]
    pub bw: f32,
    /// Output for an MV of 100 %
    #[param(like = NMAX)]
    pub nmax: f32,
    /// Output for an MV of 0 %
    #[param(like = NMIN)]
    pub nmin: f32,
    /// The loop tag.
    #[tag]
    pub tag: TableId,
}

impl Block for ManualOutput {
    fn step(&mut self, cx: &mut Context) {
        on_tag(cx, self.tag, |tag, _| {
            if !tag.stops(0) && tag.is_manual() {
                self.bw = tag.output(ONLY_STEP, self.nmin, self.nmax)?;
                tag.alm &= !OUTPUT_ALARMS;
            }
            Ok(())
        });
    }

    fn faceplates(&self, cx: &Context) -> Vec<Faceplate> {
        faceplate(cx, self.tag)
    }
}
