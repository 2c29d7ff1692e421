//! S.PGS.

use alloc::vec::Vec;

use crate::q4ar::alarm::{MHA, MLA};
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::faceplate::faceplate;
use crate::q4ar::scan::{Scan, on_tag};
use crate::q4ar::{LoopTag, mode};
use crate::{Block, Context, Faceplate, TableId};

const CONSTANT_CHECK: Step = Step(1);
const COUNT_UP: Step = Step(2);
const INTERPOLATION: Step = Step(3);
const OUTPUT: Step = Step(4);

const RETURN: i32 = 1;

/// Program setter: plays a profile of up to 16 points against time, once or over and over.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.PGS", category = "Controllers")]
#[block(tag = &["PTNO", "MV", "SV", "TYPE", "MH", "ML"])]
#[non_exhaustive]
pub struct ProgramSetter {
    /// Manipulated value
    #[output(unit = "%")]
    pub bw: f32,
    /// At either limit
    #[output(folded)]
    pub bb1: bool,
    /// At the upper limit
    #[output(folded)]
    pub bb2: bool,
    /// At the lower limit
    #[output(folded)]
    pub bb3: bool,
    /// The loop tag.
    #[tag]
    pub tag: TableId,
    /// SV with more digits. Adding short scans to a REAL would lose minutes in a long program.
    clock: f64,
}

impl Block for ProgramSetter {
    fn step(&mut self, cx: &mut Context) {
        on_tag(cx, self.tag, |tag, scan| self.operate(tag, scan));
    }

    fn faceplates(&self, cx: &Context) -> Vec<Faceplate> {
        faceplate(cx, self.tag)
    }
}

impl ProgramSetter {
    fn operate(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome {
        if tag.stops(0) || tag.ptno == 0 {
            tag.mode = mode::MAN;
            self.show_limits(tag, (false, false));
            return Ok(());
        }
        check_constants(tag)?;
        let target = if tag.runs_program() { self.advance(tag, scan)? } else { None };
        OUTPUT.numbers(&[("MV", target.unwrap_or(tag.mv)), ("MH", tag.mh), ("ML", tag.ml)])?;
        let limits = target.map_or((false, false), |target| tag.limit_range(target));
        self.show_limits(tag, limits);
        self.bw = tag.mv;
        Ok(())
    }

    /// Counts SV up, and gives the profile's output unless the program has ended.
    fn advance(&mut self, tag: &mut LoopTag, scan: Scan) -> Outcome<Option<f32>> {
        COUNT_UP.numbers(&[("SV", tag.sv)])?;
        if self.clock as f32 != tag.sv {
            self.clock = tag.sv.into();
        }
        self.clock += scan.time.as_secs_f64();
        let time = self.clock as f32;
        if tag.program().last().is_some_and(|(end, _)| time <= end) {
            tag.sv = time;
            return INTERPOLATION.result("MV", output_at(tag, time)).map(Some);
        }
        if tag.is_cascaded() {
            tag.sv = 0.0;
            return Ok(Some(tag.point_outputs[0]));
        }
        tag.mode = mode::MAN;
        if tag.program_type == RETURN {
            tag.sv = 0.0;
        }
        Ok(None)
    }

    /// Unlike in the other instructions, INH masks only the tag's alarms and not the BB bits.
    fn show_limits(&mut self, tag: &mut LoopTag, (is_high, is_low): (bool, bool)) {
        (self.bb1, self.bb2, self.bb3) = (is_high || is_low, is_high, is_low);
        tag.set_alarm(MHA, is_high);
        tag.set_alarm(MLA, is_low);
    }
}

fn check_constants(tag: &LoopTag) -> Outcome {
    CONSTANT_CHECK.in_range("PTNO", (0..=16).contains(&tag.ptno))?;
    CONSTANT_CHECK.in_range("TYPE", (0..=RETURN).contains(&tag.program_type))?;
    tag.program().try_for_each(|(time, output)| {
        CONSTANT_CHECK.numbers(&[("A point's time", time), ("A point's output", output)])
    })
}

fn output_at(tag: &LoopTag, now: f32) -> f32 {
    let mut passed = None;
    for (time, output) in tag.program() {
        if now < time {
            let Some((start, from)) = passed else { return output };
            return (output - from) / (time - start) * (now - start) + from;
        }
        passed = Some((time, output));
    }
    passed.map_or(tag.mv, |(_, output)| output)
}
