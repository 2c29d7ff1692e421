//! S.SEL.

use alloc::vec::Vec;

use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::faceplate::faceplate;
use crate::q4ar::io::{NMAX, NMIN, limited_output};
use crate::q4ar::scan::on_tag;
use crate::q4ar::tag::{Limited, OUTPUT_ALARMS};
use crate::q4ar::tracking::Upper;
use crate::q4ar::{LoopTag, mode};
use crate::{Block, Caution, Context, Faceplate, Link, Refusal, TableId};

const TO_UNITS: Step = Step(1);
const TO_PERCENT: Step = Step(3);
const LIMITERS: Step = Step(4);
const CONVERSION: Step = Step(5);

const INPUTS: [&str; 2] = ["E1", "E2"];
const PATTERN_BITS: &[&str] =
    &["select E2", "E1 unused", "E2 unused", "E1 not an upper MV", "E2 not an upper MV"];

limited_output! {
    /// Loop selector: gives one output to either of two controllers, and makes them track it.
    #[block(name = "q4ar/S.SEL", category = "Controllers")]
    #[block(tag = &["PV", "MV", "PV1", "PV2", "MH", "ML", "RH", "RL", "SLNO", "DML"])]
    LoopSelector {
        /// Input value
        #[input(unit = "%", written_back)]
        pub e: [f32; 2],
        /// Off selects E1 and on selects E2
        #[input(name = "e1")]
        pub selects_e2: bool,
    } {
        /// Whether MV is written back to the inputs in manual and at a limit
        #[param(range = 0..=1, choices = &[("off", 0), ("track", 1)])]
        pub trk: i16,
        /// Which input is selected, which are used, and which are an upper loop's MV
        #[param(range = 0..=0x1F, default = 0x1E, bits = PATTERN_BITS)]
        pub svptn: u16,
        uppers: [Upper; 2],
        is_switched_by_wire: bool,
    }
}

impl Block for LoopSelector {
    fn step(&mut self, cx: &mut Context) {
        on_tag(cx, self.tag, |tag, _| self.operate(tag).inspect_err(|_| self.bw = 0.0));
        for upper in &mut self.uppers {
            upper.deliver(cx);
        }
    }

    fn sent_back(&self, input: usize) -> Option<f32> {
        self.uppers.get(input)?.sent
    }

    fn link(&mut self, link: &Link) -> Result<(), Refusal> {
        for (upper, input) in self.uppers.iter_mut().zip(INPUTS) {
            upper.link(link.source(input));
        }
        self.is_switched_by_wire = link.source("e1").is_some();
        Ok(())
    }

    fn cautions(&self, _: &Context) -> Vec<Caution> {
        crate::q4ar::advice::of_selector(self)
    }

    fn faceplates(&self, cx: &Context) -> Vec<Faceplate> {
        faceplate(cx, self.tag)
    }
}

impl LoopSelector {
    fn operate(&mut self, tag: &mut LoopTag) -> Outcome {
        if tag.stops(OUTPUT_ALARMS) {
            [self.bb1, self.bb2, self.bb3, self.bb4] = Limited::default().bits();
            return Ok(());
        }
        tag.pv1 = self.in_units(tag, 0)?.unwrap_or(tag.pv1);
        tag.pv2 = self.in_units(tag, 1)?.unwrap_or(tag.pv2);
        let input = self.selected_input();
        let (selected, number) = [(tag.pv1, 1), (tag.pv2, 2)][input];
        TO_UNITS.numbers(&[("The selected value", selected)])?;
        (tag.pv, tag.slno) = (selected, number);

        let limited = if tag.is_manual() {
            tag.alm &= !OUTPUT_ALARMS;
            Limited::default()
        } else {
            let percent = tag.to_percent(TO_PERCENT, "PV", tag.pv)?;
            // Rounding on the way to engineering units and back must not carry an input past a limit.
            tag.limit(LIMITERS, if self.uses(input) { self.e[input] } else { percent })?
        };
        [self.bb1, self.bb2, self.bb3, self.bb4] = limited.bits();
        self.bw = tag.output(CONVERSION, self.nmin, self.nmax)?;
        if self.trk == 1 && (tag.is_manual() || tag.mode & mode::LCC != 0 || self.bb1) {
            self.track(tag.mv);
        }
        Ok(())
    }

    /// A wire into e1 decides alone. Without one, e1 or bit 0 of SVPTN selects E2.
    fn selected_input(&self) -> usize {
        let by_pattern = !self.is_switched_by_wire && self.svptn & 1 != 0;
        usize::from(self.selects_e2 || by_pattern)
    }

    fn uses(&self, input: usize) -> bool {
        self.svptn & (0b10 << input) == 0
    }

    fn in_units(&self, tag: &LoopTag, input: usize) -> Outcome<Option<f32>> {
        if !self.uses(input) {
            return Ok(None);
        }
        TO_UNITS.numbers(&[(INPUTS[input], self.e[input])])?;
        tag.to_units(TO_UNITS, INPUTS[input], self.e[input]).map(Some)
    }

    fn track(&mut self, mv: f32) {
        for input in 0..INPUTS.len() {
            if self.uses(input) {
                self.e[input] = mv;
                self.uppers[input].send(mv, self.svptn & (0b1000 << input) == 0);
            }
        }
    }
}
