//! A project that is being changed, with the sentences that tell of it.

use loopwright_blocks::{Gauge, Kind};
use loopwright_sim::{BlockEntry, Project, Simulation, Value, Wire};

use super::{Pins, is_of_a_controller};
use crate::controller::{Controller, Range, Signal, read};
use crate::scene::{Scene, canonical, owner};
use crate::{Error, LoopId};
use loopwright_fit::figures::significant;
use loopwright_fit::{Result, refuse};

/// The width that a new block is given on the diagram, with the gap beside it.
const ROOM: f64 = 220.0;
/// The width of the widest block, with that gap.
const WIDEST: f64 = 360.0;

#[derive(Clone)]
pub(crate) struct Work {
    pub project: Project,
    pub steps: Vec<String>,
}

/// The signals of a loop, whether it declares a law or only a faceplate.
pub(super) struct Signals {
    pub sv: Signal,
    pub pv: Signal,
    pub mv: Signal,
}

impl Signals {
    pub fn of(scene: &Scene, id: &LoopId) -> Result<Self> {
        let simulation = &scene.simulation;
        if !simulation.loops(&id.block).is_empty() {
            let Controller { sv, pv, mv, .. } = Controller::new(scene.project, simulation, id)?;
            return Ok(Self { sv, pv, mv });
        }
        match Self::shown(simulation, id).next() {
            Some(signals) => Ok(signals),
            None => refuse!("{id} has no SV, PV and MV."),
        }
    }

    /// What each faceplate of the loop's block shows.
    pub fn shown(simulation: &Simulation, id: &LoopId) -> impl Iterator<Item = Self> {
        let signal = move |gauge: Gauge| Signal {
            address: simulation.address(&id.block, gauge.place),
            range: gauge.into(),
        };
        let plates = simulation.faceplates(&id.block).into_iter().filter(is_of_a_controller);
        plates.filter_map(move |plate| {
            Some(Self { sv: signal(plate.sv?), pv: signal(plate.pv?), mv: signal(plate.mv?) })
        })
    }
}

impl Work {
    pub fn new(project: &Project) -> Self {
        Self { project: project.clone(), steps: Vec::new() }
    }

    pub fn scene(&self) -> Result<Scene<'_>> {
        Scene::new(&self.project)
    }

    pub fn say(&mut self, sentence: impl Into<String>) {
        self.steps.push(sentence.into());
    }

    /// The value at an address before the first scan.
    pub fn starting(&self, address: &str) -> Result<f64> {
        Ok(read(&Simulation::new(&self.project).map_err(Error::from_cause)?, address)?.1)
    }

    /// Gives an address a starting value, in the form that its field takes.
    pub fn set(&mut self, address: &str, number: f64) {
        let port = address.split_once('.').and_then(|(id, name)| self.project.port(id, name));
        let choices = port.map_or(&[][..], |port| port.field.choices);
        let choice = choices.iter().find(|choice| f64::from(choice.1) == number);
        let value = match (port.map(|port| port.field.kind), choice) {
            (_, Some(choice)) => Value::from(choice.0),
            (Some(Kind::Bool), _) => Value::from(number != 0.0),
            (Some(Kind::Real | Kind::Float), _) => Value::Number(significant(number, 7) + 0.0),
            _ => Value::Number(libm::round(number) + 0.0),
        };
        self.project.set_start(address, value);
    }

    /// Sets a value unless it stands already or a wire gives it. Tells whether it did.
    pub fn change(&mut self, address: &str, number: f64) -> Result<bool> {
        let stands = (self.starting(address)? - number).abs() <= 1e-6 * number.abs();
        let is_changed = !stands && self.wires_into(address).is_empty();
        if is_changed {
            self.set(address, number);
        }
        Ok(is_changed)
    }

    pub fn set_range(&mut self, id: &str, pins: Pins, range: Range) {
        for (symbol, percent) in pins {
            self.set(&format!("{id}.{symbol}"), range.value(*percent));
        }
    }

    pub fn wires_into(&self, address: &str) -> Vec<Wire> {
        let is_into = |wire: &&Wire| canonical(&self.project, &wire.to) == address;
        self.project.wires.iter().filter(is_into).cloned().collect()
    }

    pub fn wires_from(&self, address: &str) -> Vec<Wire> {
        let is_from = |wire: &&Wire| canonical(&self.project, &wire.from) == address;
        self.project.wires.iter().filter(is_from).cloned().collect()
    }

    /// Takes out the wires into an address, and gives them.
    pub fn cut(&mut self, address: &str) -> Vec<Wire> {
        let cut = self.wires_into(address);
        self.project.wires.retain(|wire| !cut.contains(wire));
        cut
    }

    /// Makes `to` take its value from `from` alone.
    pub fn connect(&mut self, from: &str, to: &str) {
        self.cut(&canonical(&self.project, to));
        self.project.wires.push(Wire::new(from, to));
    }

    /// Puts a new block into a wire, and gives its id. `ports` are its input and its output.
    pub fn insert(&mut self, wire: &Wire, stem: &str, type_name: &str, ports: [&str; 2]) -> String {
        let project = &self.project;
        let is_free = |id: &String| project.block(id).is_none() && project.table(id).is_none();
        let id = (1..).map(|number| format!("{stem}{number}")).find(is_free).unwrap_or_default();
        let mut block = BlockEntry::new(&id, type_name);
        block.at = self.make_room(wire);
        // The file then reads in the order of the signal.
        let blocks = &mut self.project.blocks;
        let next = blocks.iter().position(|block| block.id == owner(&wire.to));
        blocks.insert(next.unwrap_or(blocks.len()), block);
        self.connect(&wire.from, &format!("{id}.{}", ports[0]));
        self.connect(&format!("{id}.{}", ports[1]), &wire.to);
        id
    }

    /// Opens a column before the block at which a wire ends, or else after the one where it starts.
    fn make_room(&mut self, wire: &Wire) -> Option<[f64; 2]> {
        let at = |address: &str| self.project.block(owner(address))?.at;
        let (place, first_moved, by) = match (at(&wire.from), at(&wire.to)) {
            (_, Some(next)) => (next, next[0], ROOM),
            (Some([x, y]), None) => ([x + WIDEST, y], x + 1.0, WIDEST + ROOM),
            (None, None) => return None,
        };
        let Project { blocks, tables, comments, .. } = &mut self.project;
        let places = (blocks.iter_mut().filter_map(|block| block.at.as_mut()))
            .chain(tables.iter_mut().filter_map(|table| table.at.as_mut()))
            .chain(comments.iter_mut().map(|comment| &mut comment.at));
        places.filter(|at| at[0] >= first_moved).for_each(|at| at[0] += by);
        Some(place)
    }
}

/// A value with its unit, for a sentence.
pub(super) fn amount(value: f64, unit: &str) -> String {
    format!("{} {unit}", significant(value, 4) + 0.0).trim_end().to_owned()
}

pub(super) fn span(range: Range, unit: &str) -> String {
    let step = round_below(range.width().max(1e-9) / 500.0);
    let [low, high] = [range.0, range.1].map(|end| significant(libm::round(end / step) * step, 7));
    format!("{} to {} {unit}", low + 0.0, high + 0.0).trim_end().to_owned()
}

/// The largest of 1, 2 and 5 times a power of ten that does not exceed `value`.
pub(super) fn round_below(value: f64) -> f64 {
    let decade = libm::pow(10.0, libm::floor(libm::log10(value) + 1e-9));
    let factor = [5.0, 2.0].into_iter().find(|factor| factor * decade <= value * (1.0 + 1e-9));
    significant(factor.unwrap_or(1.0) * decade, 1)
}
