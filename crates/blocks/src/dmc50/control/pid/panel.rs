//! The pins and the faceplate that the controllers have in common.

use alloc::vec;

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

/// The faceplate of a loop with these symbols for its mode, SP and PV, and this mode word.
pub(crate) fn faceplate(
    [mode, sp, pv]: [&'static str; 3],
    (low, high): (f32, f32),
    is_manual: bool,
    word: u32,
) -> Faceplate {
    let states =
        [(status::ERROR, "error"), (status::TUNING, "tuning"), (status::LEARNING, "learning")];
    let choice = |label, value| Choice::new(label, Place::Own(mode), value);
    let meaning = "Execution error: MV is MV_IN";
    Faceplate {
        sv: Some(Gauge::new(Place::Own(sp), low, high)),
        pv: Some(Gauge::new(Place::Own(pv), low, high)),
        mv: Some(Gauge::new(Place::Own("MV"), 0, 100)),
        modes: vec![choice("AUTO", 0), choice("MANUAL", 1)],
        manual_mv: (is_manual || word & status::ERROR != 0).then_some(Place::Own("MV_IN")),
        lamps: vec![Lamp::new("ERR", meaning, Place::Own("STATUS"), status::ERROR)],
        auto_tune: Some(Place::Own("AT")),
        status: states.iter().find(|(bit, _)| word & bit != 0).map_or("", |(_, state)| state),
        ..Faceplate::default()
    }
}
