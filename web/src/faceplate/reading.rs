//! A block's faceplate with its values looked up.

use loopwright_blocks::{Field, Gauge, Lamp, Place, Role};
use loopwright_sim::{Project, Simulation};
use loopwright_trend::Loop;

use crate::bench::Bench;

#[derive(PartialEq)]
pub struct Reading {
    pub bars: Vec<Bar>,
    pub modes: Vec<Button>,
    pub auto_tune: Option<Button>,
    pub lamps: Vec<Light>,
    pub status: &'static str,
}

#[derive(Clone, PartialEq)]
pub struct Bar {
    pub label: &'static str,
    pub class: &'static str,
    pub gauge: Gauge,
    pub field: &'static Field,
    pub value: f64,
    /// Where the operator writes, and what stands there.
    pub setting: Option<(String, f64)>,
}

#[derive(Clone, PartialEq)]
pub struct Button {
    pub label: &'static str,
    pub is_on: bool,
    /// Where it writes `value`, unless a wire does.
    pub target: Option<String>,
    pub value: f64,
}

#[derive(Clone, PartialEq)]
pub struct Light {
    pub label: &'static str,
    pub meaning: &'static str,
    pub is_lit: bool,
    /// The write that clears a latched alarm.
    pub reset: Option<(String, f64)>,
}

impl Reading {
    pub fn take(bench: &Bench, of: &Loop) -> Option<Reading> {
        let (simulation, project) = (bench.simulation(), bench.project());
        let plate = simulation.faceplates(&of.block).into_iter().nth(of.index)?;
        let reader = Reader { simulation: &simulation, project: &project, block: &of.block };
        let bars = [
            reader.bar("SV", "ink-sv", plate.sv, plate.sv.map(|gauge| gauge.place)),
            reader.bar("PV", "ink-pv", plate.pv, None),
            reader.bar("MV", "ink-mv", plate.mv, plate.manual_mv),
        ];
        let modes =
            plate.modes.iter().map(|mode| reader.button(mode.label, mode.place, mode.value.into()));
        let auto_tune = plate.auto_tune.map(|place| {
            let start = reader.button("Auto-tune", place, 1.0);
            Button { value: f64::from(!start.is_on), ..start }
        });
        Some(Reading {
            bars: bars.into_iter().flatten().collect(),
            modes: modes.collect(),
            auto_tune,
            lamps: plate.lamps.iter().map(|lamp| reader.light(lamp)).collect(),
            status: plate.status,
        })
    }
}

struct Reader<'a> {
    simulation: &'a Simulation,
    project: &'a Project,
    block: &'a str,
}

impl Reader<'_> {
    fn read(&self, place: Place) -> Option<(&'static Field, f64)> {
        let probe = self.simulation.probe(&self.simulation.address(self.block, place)).ok()?;
        Some((probe.field(), self.simulation.number(&probe)))
    }

    /// The address and value of a place that the operator can write to.
    fn setting(&self, place: Place) -> Option<(String, f64)> {
        let (address, (field, value)) =
            (self.simulation.address(self.block, place), self.read(place)?);
        let is_wired = self.project.wires.iter().any(|wire| wire.to == address);
        let is_settable = matches!(field.role, Role::Input | Role::Param) || field.writable;
        (is_settable && !is_wired).then_some((address, value))
    }

    fn bar(
        &self,
        label: &'static str,
        class: &'static str,
        gauge: Option<Gauge>,
        target: Option<Place>,
    ) -> Option<Bar> {
        let (field, value) = self.read(gauge?.place)?;
        let setting = target.and_then(|place| self.setting(place));
        Some(Bar { label, class, gauge: gauge?, field, value, setting })
    }

    fn button(&self, label: &'static str, place: Place, value: f64) -> Button {
        let is_on = self.read(place).is_some_and(|(_, present)| present == value);
        Button { label, is_on, target: self.setting(place).map(|(address, _)| address), value }
    }

    fn light(&self, lamp: &Lamp) -> Light {
        let word = self.read(lamp.place).map_or(0, |(_, value)| value as i64);
        let is_lit = word & i64::from(lamp.mask) != 0;
        let setting = self.setting(lamp.place).filter(|_| is_lit && lamp.latches);
        let reset = setting.map(|(address, _)| (address, (word & !i64::from(lamp.mask)) as f64));
        Light { label: lamp.label, meaning: lamp.meaning, is_lit, reset }
    }
}
