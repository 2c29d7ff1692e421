//! Runs the process alone with its input at each end, to see how far and how fast it moves.

use loopwright_blocks::Role;
use loopwright_sim::{Project, Simulation};

use super::neighbours::Neighbours;
use super::route::{Route, is_field, is_process};
use super::scaling::Scale;
use super::wants::{Tolerance, Want};
use super::work::{round_below, span};
use super::{Fitting, Work};
use crate::controller::{Range, read};
use crate::scene::{Scene, canonical, owner};
use crate::{Error, LoopId};
use loopwright_fit::{Result, refuse};

/// Ever longer runs are made until the process settles: each has a scan and a number of steps.
const RUNS: [(f64, u64); 5] = [(0.05, 400), (0.5, 400), (4.0, 400), (30.0, 400), (60.0, 4000)];
/// No process counts as faster than this many seconds.
const QUICKEST: f64 = 0.2;
/// The least range, to each side, of a process that never settles.
const FREE_REACH: f64 = 50.0;

/// The output with the input at 0 %, and at 100 %.
struct Runs {
    scan: f64,
    steps: u64,
    outputs: [Vec<f64>; 2],
}

pub(super) struct Survey {
    /// From the shortest scan to the longest that was needed.
    runs: Vec<Runs>,
    unit: &'static str,
    pub start: f64,
    /// Where the output settles with the input at 0 and at 100 %, if it does.
    pub reach: Option<Range>,
    /// Whether more MV raises the output.
    pub rises: bool,
    /// The seconds that valves, relays and sensors add.
    pub field_lag: f64,
    /// The shortest period of a relay in the loop.
    pub relay_period: Option<f64>,
}

impl Runs {
    fn take(
        alone: &mut Project,
        route: &Route,
        drive: Range,
        (scan, steps): (f64, u64),
    ) -> Result<Self> {
        alone.scan = scan;
        let mut run = |input: f64| {
            alone.set_start(route.driven(), input.into());
            let mut simulation = Simulation::lenient(alone).0;
            let probe = simulation.probe(route.measured()).map_err(Error::from_cause)?;
            let mut outputs = Vec::new();
            // A process that diverges ends its run early, and so does not settle.
            let _ = simulation.run(steps, |simulation| outputs.push(simulation.number(&probe)));
            match outputs.is_empty() {
                true => Err(Error::new(format!("{} has no value.", route.measured()))),
                false => Ok(outputs),
            }
        };
        Ok(Self { scan, steps, outputs: [run(drive.0)?, run(drive.1)?] })
    }

    fn ends(&self) -> Range {
        let [low, high] = self.outputs.each_ref().map(|outputs| outputs[outputs.len() - 1]);
        Range(low, high)
    }

    fn is_settled(&self) -> bool {
        let near = 0.002 * self.ends().width();
        let is_still = |outputs: &Vec<f64>| {
            let (late, last) = (&outputs[outputs.len() * 2 / 3..], outputs[outputs.len() - 1]);
            outputs.len() as u64 == self.steps
                && late.iter().all(|value| (value - last).abs() < near)
        };
        self.outputs.iter().all(is_still)
    }

    /// The first step at which the two runs are more than `distance` apart.
    fn parting(&self, distance: f64) -> Option<usize> {
        let [low, high] = &self.outputs;
        low.iter().zip(high).position(|(low, high)| (high - low).abs() > distance)
    }
}

/// The blocks from the driven input to the measured output. Their other inputs stand still.
fn process_alone(scene: &Scene, route: &Route, neighbours: &Neighbours) -> Result<Project> {
    let between = route.between.iter().map(|wire| owner(&wire.to));
    let kept: Vec<&str> = between.chain([owner(route.driven())]).collect();
    let mut alone = scene.project.clone();
    alone.blocks.retain(|block| kept.contains(&block.id.as_str()));
    (alone.wires, alone.events, alone.trend) = Default::default();
    for wire in scene.project.wires.iter().filter(|wire| kept.contains(&owner(&wire.to))) {
        let input = canonical(scene.project, &wire.to);
        if input == route.driven() || neighbours.drives(&input) {
            continue;
        } else if kept.contains(&owner(&wire.from)) {
            alone.wires.push(wire.clone());
        } else {
            alone.set_start(&input, scene.simulation.get(&input).map_err(Error::from_cause)?);
        }
    }
    Ok(alone)
}

/// The symbol and the value of each time that a field device of the loop has.
fn field_times(scene: &Scene, route: &Route) -> Vec<(&'static str, f64)> {
    let blocks = route.stops().filter_map(|id| scene.project.block(id));
    let devices = blocks.filter(|block| is_field(block) && !is_process(block));
    let fields = devices.flat_map(|block| scene.fields(&block.id));
    let times = fields.filter(|(_, field)| field.role == Role::Param && field.unit == "s");
    times.filter_map(|(address, field)| Some((field.name, scene.at(&address).ok()?))).collect()
}

impl Survey {
    pub fn take(
        work: &Work,
        fitting: &dyn Fitting,
        id: &LoopId,
        drive: &Scale,
        neighbours: &Neighbours,
    ) -> Result<Self> {
        let scene = work.scene()?;
        let route = Route::find(&scene, id, &fitting.ends(&scene, id)?)?;
        let mut alone = process_alone(&scene, &route, neighbours)?;
        let (mut runs, mut reach, mut rises) = (Vec::new(), None, None);
        for run in RUNS {
            let latest = Runs::take(&mut alone, &route, drive.range, run)?;
            let ends = latest.ends();
            rises = (ends.width() > 1e-9 * ends.0.abs()).then_some(ends.1 > ends.0);
            reach = latest.is_settled().then_some(ends);
            runs.push(latest);
            if reach.is_some() {
                break;
            }
        }
        let Some(rises) = rises else {
            refuse!(
                "{} comes to the same value whatever {} is, from {}. So {id} cannot control it.",
                route.measured(),
                route.driven(),
                span(drive.range, drive.unit)
            );
        };
        let times = field_times(&scene, &route);
        let periods = times.iter().filter(|time| time.0 == "PERIOD").map(|time| time.1);
        Ok(Self {
            unit: read(&scene.simulation, route.measured())?.0.unit,
            start: runs[0].outputs[0][0],
            runs,
            reach,
            rises,
            field_lag: times.iter().map(|time| time.1).sum(),
            relay_period: periods.reduce(f64::min),
        })
    }

    /// The seconds until the two runs are more than `distance` apart.
    fn time_to_part(&self, distance: f64) -> Option<f64> {
        self.runs.iter().find_map(|runs| Some(runs.parting(distance)? as f64 * runs.scan))
    }

    /// How far a process that never settles goes to each side in three dead times.
    fn overrun(&self) -> f64 {
        let distance = |runs: &Runs| {
            let [low, high] = &runs.outputs;
            let step = 4 * runs.parting(0.0)?;
            Some((high.get(step)? - low.get(step)?).abs() / 2.0)
        };
        self.runs.iter().find_map(distance).unwrap_or(0.0)
    }

    /// What the output wants of the range of PV.
    pub fn want(&self) -> Want {
        let (start, unit) = (self.start, self.unit);
        let free = FREE_REACH.max(self.overrun());
        let values = self.reach.map_or(Range(start - free, start + free), Range::rising);
        let (low, high) = (values.0.min(start), values.1.max(start));
        let step = round_below((high - low) / if self.reach.is_some() { 5.0 } else { 10.0 });
        // What settles a hair past a round number does not need a further step.
        let range =
            Range(libm::floor(low / step + 0.02) * step, libm::ceil(high / step - 0.02) * step);
        let rule = self.reach.map_or(Tolerance::HoldsRest(10.0), Tolerance::Shows);
        Want { range, unit, rest: start, rule }
    }

    /// The seconds in which the process makes most of its answer to MV, within the range of PV.
    pub fn pace(&self, range: Range) -> f64 {
        let distance = self.reach.map_or(range.width() / 2.0, |reach| 0.63 * reach.width());
        let (scan, steps) = RUNS[RUNS.len() - 1];
        self.time_to_part(distance).unwrap_or(scan * steps as f64).max(QUICKEST)
    }
}
