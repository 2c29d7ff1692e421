//! MCHG and MINH.

use crate::q4ar::mode;
use crate::q4ar::scan::on_tag;
use crate::{Block, Context, Fault, TableId};

const NUMBERS: &[(&str, i32)] = &[("MAN", 1), ("AUT", 2), ("CAS", 3), ("CMV", 4), ("CSV", 5)];

/// The bit of MODE and MDIH that a mode number stands for.
fn mode_bit(cx: &mut Context, number: i16) -> Option<u16> {
    let modes = [mode::MAN, mode::AUT, mode::CAS, mode::CMV, mode::CSV];
    let bit = (1..).zip(modes).find_map(|(known, bit)| (known == number).then_some(bit));
    if bit.is_none() {
        let sentence = "E1 is {}, which names no mode: 1 is MAN, 2 AUT, 3 CAS, 4 CMV and 5 CSV";
        cx.report(Fault::warning(sentence).with(number));
    }
    bit
}

/// Changes a loop's mode from the program, unless MDIH forbids the new mode.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/MCHG", category = "Modes", tag = &["MODE", "MDIH"])]
#[non_exhaustive]
pub struct ModeChange {
    /// While on, the mode is changed
    #[input(name = "e1")]
    pub change: bool,
    /// The new mode
    #[input(choices = NUMBERS, default = 1)]
    pub e1: i16,
    /// e1 as 0 or 1
    #[output]
    pub bw: i16,
    /// The loop tag.
    #[tag]
    pub tag: TableId,
}

impl Block for ModeChange {
    fn step(&mut self, cx: &mut Context) {
        self.bw = self.change.into();
        if self.change
            && let Some(bit) = mode_bit(cx, self.e1)
        {
            on_tag(cx, self.tag, |tag, _| {
                if tag.mdih & bit == 0 {
                    tag.mode = bit;
                }
                Ok(())
            });
        }
    }
}

/// Forbids or allows the change to one mode, by its bit in MDIH.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/MINH", category = "Modes", tag = &["MDIH"])]
#[non_exhaustive]
pub struct ModeInhibit {
    /// On forbids the mode and off allows it
    #[input(name = "e1")]
    pub forbid: bool,
    /// The mode
    #[input(choices = NUMBERS, default = 1)]
    pub e1: i16,
    /// e1 as 0 or 1
    #[output]
    pub bw: i16,
    /// The loop tag.
    #[tag]
    pub tag: TableId,
}

impl Block for ModeInhibit {
    fn step(&mut self, cx: &mut Context) {
        self.bw = self.forbid.into();
        let Some(bit) = mode_bit(cx, self.e1) else { return };
        on_tag(cx, self.tag, |tag, _| {
            tag.mdih = if self.forbid { tag.mdih | bit } else { tag.mdih & !bit };
            Ok(())
        });
    }
}
