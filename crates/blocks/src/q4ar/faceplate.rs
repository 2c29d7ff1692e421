//! The operator's view of a loop tag.

use alloc::vec;
use alloc::vec::Vec;

use super::{LoopTag, alarm, mode};
use crate::control_loop::Gauges;
use crate::{Choice, Context, Faceplate, Gauge, Lamp, Place, TableId};

/// Each lamp with its meaning, its bit, and the items that mark a loop as able to raise it.
const LAMPS: [(&str, &str, u16, &[&str]); 11] = [
    ("HHA", "PV is above HH", alarm::HHA, &["HH"]),
    ("PHA", "PV is above PH", alarm::PHA, &["PH"]),
    ("PLA", "PV is below PL", alarm::PLA, &["PL"]),
    ("LLA", "PV is below LL", alarm::LLA, &["LL"]),
    ("DPPA", "The input rose by DPL or more", alarm::DPPA, &["DPL"]),
    ("DPNA", "The input fell by DPL or more", alarm::DPNA, &["DPL"]),
    ("SEA", "The sensor is out of range", alarm::SEA, &["ALPHA"]),
    ("DVLA", "The deviation is beyond DVL", alarm::DVLA, &["DVL"]),
    ("MHA", "MH limits the output", alarm::MHA, &["DML", "PTNO"]),
    ("MLA", "ML limits the output", alarm::MLA, &["DML", "PTNO"]),
    ("DMLA", "DML limits the change of the output", alarm::DMLA, &["DML"]),
];

/// SV and PV run from RL at 0 % to RH at 100 %, whichever is the higher.
pub(super) fn gauges(id: TableId, tag: &LoopTag) -> Gauges {
    let gauge = |symbol, low: f32, high: f32| Gauge::new(Place::Item(id, symbol), low, high);
    Gauges {
        sv: gauge("SV", tag.rl, tag.rh),
        pv: gauge("PV", tag.rl, tag.rh),
        mv: gauge("MV", 0.0, 100.0),
    }
}

/// One instruction of each loop type shows this, so that a loop has one faceplate.
pub(super) fn faceplate(cx: &Context, id: TableId) -> Vec<Faceplate> {
    let (Some(tag), Some(loop_type)) = (cx.tables.get::<LoopTag>(id), cx.tables.table_type(id))
    else {
        return Vec::new();
    };
    let has = |name: &str| loop_type.fields.iter().any(|field| field.name == name);
    let item = |name| Place::Item(id, name);
    let gauge = |name, low: f32, high: f32| has(name).then(|| Gauge::new(item(name), low, high));
    let Gauges { sv, pv, mv } = gauges(id, tag);
    let upright = |gauge: Gauge| {
        Gauge::new(gauge.place, gauge.low.min(gauge.high), gauge.low.max(gauge.high))
    };

    let mut plate = Faceplate {
        sv: gauge("SPR", tag.rmin, tag.rmax).or(has("SV").then(|| upright(sv))),
        pv: has("PV").then(|| upright(pv)),
        mv: has("MV").then_some(mv),
        ..Faceplate::default()
    };
    let mut is_manual = tag.is_manual();
    if has("PTNO") {
        plate.sv = gauge("SV", 0.0, tag.program().last().map_or(1.0, |(time, _)| time.max(1.0)));
        is_manual = !tag.runs_program();
    }
    if has("MV") {
        let usual = match has("SV") || has("SPR") {
            true => mode::MAN | mode::AUT | mode::CAS,
            false => mode::MAN | mode::AUT,
        };
        let offered = (usual & !tag.mdih) | tag.mode;
        let modes = mode::NAMES.iter().filter(|(_, bit)| *bit & i32::from(offered) != 0);
        plate.modes = modes.map(|&(name, bit)| Choice::new(name, item("MODE"), bit)).collect();
        plate.manual_mv = is_manual.then_some(item("MV"));
    }

    let lamp = |name, meaning, bit: u16| Lamp::new(name, meaning, item("ALM"), bit.into());
    let raised = LAMPS.iter().filter(|(.., items)| items.iter().any(|name| has(name)));
    plate.lamps = raised.map(|&(name, meaning, bit, _)| lamp(name, meaning, bit)).collect();
    plate.lamps.push(lamp("SPA", "The loop is stopped", alarm::SPA).latching());
    if tag.has_alarm(alarm::SPA) {
        plate.status = "stopped";
    }
    vec![plate]
}
