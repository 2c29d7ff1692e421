//! The operator's view of one loop.

use alloc::vec;
use core::ops::RangeInclusive;

use super::control_loop::gauges;
use super::operation::{MV_ALARM, PV_ALARM};
use crate::{Choice, Faceplate, Gauge, Lamp, Place};

/// `place` finds an I/O word by its symbol, and `output` is the one that goes to the D/A module.
pub(super) fn faceplate(
    place: impl Fn(&'static str) -> Place,
    output: &'static str,
    manual: bool,
    range: RangeInclusive<i16>,
) -> Faceplate {
    let gauges = gauges(&place, range);
    let mode = |label, value| Choice::new(label, place("MAN"), value);
    let lamp =
        |label, meaning, bit: u16| Lamp::new(label, meaning, place("ALARM"), bit.into()).latching();
    Faceplate {
        mv: Some(Gauge { place: place(output), ..gauges.mv }),
        modes: vec![mode("AUTO", 0), mode("MAN", 1)],
        manual_mv: manual.then(|| place("MVMAN")),
        lamps: vec![
            lamp("ΔPV", "PV changed by more than DPVL", PV_ALARM),
            lamp("ΔMV", "MV changed by more than DMVL", MV_ALARM),
        ],
        ..gauges.faceplate()
    }
}
