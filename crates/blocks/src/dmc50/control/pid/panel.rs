//! The pins and the faceplate that the controllers have in common.

use alloc::vec;

use crate::control_loop::Gauges;
use crate::dmc50::control::tables::status;
use crate::{Choice, Faceplate, Gauge, Lamp, Place};

pub(crate) mod pin {
    use crate::Field;

    pub const MODE: Field = Field::new("MODE").doc("On is MANUAL, off is AUTO");
    pub const PID: Field = Field::new("PID").doc("Group ID of the constants").default(1.0).folded();
    pub const PARA: Field = Field::new("PARA").doc("Group ID of the options").default(1.0).folded();
    pub const MONI: Field = Field::new("MONI").doc("Group ID of the monitor; 0 is none").folded();
    pub const AT: Field =
        Field::new("AT").doc("Starts auto tuning when it rises, and stops it when it falls");
    pub const MV_IN: Field = Field::new("MV_IN")
        .doc("Output in MANUAL and during an execution error")
        .unit("%")
        .written_back();
    pub const E_OK: Field = Field::new("E_OK").doc("Off during an execution error");
    pub const MV: Field = Field::new("MV").doc("Manipulated variable").unit("%");
    pub const P_TERM: Field = Field::new("P_TERM").doc("Proportional share of MV").unit("%");
    pub const I_TERM: Field =
        Field::new("I_TERM").doc("Integral share of MV, or the manual reset").unit("%");
    pub const D_TERM: Field = Field::new("D_TERM").doc("Derivative share of MV").unit("%");
}

/// The pin of one loop's mode, and its signals.
#[derive(Clone, Copy)]
pub(crate) struct Pins {
    pub mode: &'static str,
    pub gauges: Gauges,
}

impl Pins {
    /// From the symbols of the mode, SP, PV and MV, and the range of PV.
    pub fn new([mode, sp, pv, mv]: [&'static str; 4], low: f32, high: f32) -> Self {
        let ranged = |symbol| Gauge::new(Place::Own(symbol), low, high);
        Pins {
            mode,
            gauges: Gauges {
                sv: ranged(sp),
                pv: ranged(pv),
                mv: Gauge::new(Place::Own(mv), 0, 100),
            },
        }
    }
}

/// The faceplate of a loop with this mode word.
pub(crate) fn faceplate(Pins { mode, gauges }: Pins, is_manual: bool, word: u32) -> Faceplate {
    let states =
        [(status::ERROR, "error"), (status::TUNING, "tuning"), (status::LEARNING, "learning")];
    let choice = |label, value| Choice::new(label, Place::Own(mode), value);
    let meaning = "Execution error: MV is MV_IN";
    Faceplate {
        modes: vec![choice("AUTO", 0), choice("MANUAL", 1)],
        manual_mv: (is_manual || word & status::ERROR != 0).then_some(Place::Own("MV_IN")),
        lamps: vec![Lamp::new("ERR", meaning, Place::Own("STATUS"), status::ERROR)],
        auto_tune: Some(Place::Own("AT")),
        status: states.iter().find(|(bit, _)| word & bit != 0).map_or("", |(_, state)| state),
        ..gauges.faceplate()
    }
}
