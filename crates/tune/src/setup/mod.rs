//! Makes a working loop of a controller that is wired to a process.

mod constants;
mod fitting;
mod neighbours;
mod route;
mod scaling;
mod set_value;
mod survey;
mod timing;
mod trial;
mod walk;
mod wants;
mod work;

pub(crate) use fitting::{Ends, Fitting, Pins, ScalerType};
pub(crate) use route::is_field;
pub(crate) use work::Work;

use loopwright_blocks::Faceplate;
use loopwright_sim::{Project, Simulation};

use crate::controller::Controller;
use crate::{LoopId, vendors};
use loopwright_fit::{Result, refuse};
use neighbours::Neighbours;
use route::Route;
use survey::Survey;
use trial::Trial;
use work::Signals;

/// Every trial runs the whole project, so its size bounds the work.
const MOST_BLOCKS: usize = 200;
const MOST_WIRES: usize = 600;

/// A project with a working loop.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SetUp {
    /// The changed project.
    pub project: Project,
    /// How many times faster than real time the run is best watched.
    pub speed: u32,
    /// What was done and why, in sentences. The last tells how a trial run went.
    pub steps: Vec<String>,
}

/// Whether a block is a controller, in a project that has a process for it.
pub fn can_set_up(project: &Project, simulation: &Simulation, block: &str) -> bool {
    let has_process = project.blocks.iter().any(route::is_process);
    has_process && simulation.faceplates(block).iter().any(is_of_a_controller)
}

fn is_of_a_controller(plate: &Faceplate) -> bool {
    plate.sv.is_some() && plate.pv.is_some() && plate.mv.is_some()
}

/// Sets up a loop, or says why that cannot be done. An `id` without a part stands for every loop of
/// its block that is wired to a process.
pub fn set_up(project: &Project, id: &LoopId) -> Result<SetUp> {
    if project.blocks.len() > MOST_BLOCKS || project.wires.len() > MOST_WIRES {
        refuse!(
            "A loop is set up only in a project of at most {MOST_BLOCKS} blocks and {MOST_WIRES} \
             wires. Copy it into a project of its own."
        );
    }
    let Some(block) = project.block(&id.block) else { refuse!("There is no block {}.", id.block) };
    let mut work = Work::new(project);
    let is_controller =
        work.scene()?.simulation.faceplates(&id.block).iter().any(is_of_a_controller);
    let Some(fitting) = vendors::fitting(&block.type_name).filter(|_| is_controller) else {
        refuse!("{} is a {}, which is not a controller.", id.block, block.type_name);
    };

    let loops = fitting.complete(&mut work, id)?;
    let loops = wired_loops(&work, fitting, loops)?;
    let neighbours = Neighbours::set_aside(&mut work, &loops)?;
    let mut settling: f64 = 0.0;
    let mut outcome = String::new();
    for (index, id) in loops.iter().enumerate() {
        // A later loop must not change the scan that an earlier one was tuned for.
        let owns_scan = index == 0 && neighbours.is_empty();
        let trial = set_up_one(&mut work, fitting, id, &neighbours, owns_scan)?;
        settling = settling.max(trial.settling);
        outcome = trial.sentence;
    }
    neighbours.bring_back(&mut work, settling)?;
    let speed = timing::fit_run(&mut work, settling, neighbours.is_empty());
    if work.project == *project {
        work.say("The loop is set up already, so nothing was changed.");
    }
    work.say(outcome);
    if !project.events.is_empty() {
        work.say("The trial run left out the project's events. They act on the loop as before.");
    }
    work.scene()?;
    Ok(SetUp { project: work.project, speed, steps: work.steps })
}

/// Those of `loops` that pass through a process. Without any, the first one's reason is the error.
fn wired_loops(work: &Work, fitting: &dyn Fitting, loops: Vec<LoopId>) -> Result<Vec<LoopId>> {
    let scene = work.scene()?;
    let (mut wired, mut reason) = (Vec::new(), None);
    for id in loops {
        match fitting.ends(&scene, &id).and_then(|ends| Route::find(&scene, &id, &ends)) {
            Ok(_) => wired.push(id),
            Err(error) => reason = reason.or(Some(error)),
        }
    }
    reason.filter(|_| wired.is_empty()).map_or(Ok(wired), Err)
}

fn set_up_one(
    work: &mut Work,
    fitting: &dyn Fitting,
    id: &LoopId,
    neighbours: &Neighbours,
    owns_scan: bool,
) -> Result<Trial> {
    start(work, fitting, id)?;
    let mut in_service = Vec::new();
    for (address, value) in fitting.on_own_sv(&work.project, id) {
        let old = work.starting(&address)?;
        if work.change(&address, value)? {
            in_service.push((address, old));
        }
    }
    let before = set_value::Before::read(work, fitting, id)?;
    let remote_wires = work.cut(&before.signals.sv.address);

    let drive = scaling::fit_output(work, fitting, id)?;
    let survey = Survey::take(work, fitting, id, &drive, neighbours)?;
    let reading = scaling::fit_input(work, fitting, id, &survey, &before)?;
    let pace = survey.pace(reading.range);
    timing::fit_sampling(work, fitting, id, &survey, pace, owns_scan)?;

    let mut first_error = None;
    for target in set_value::targets(work, id, &before, &survey, &reading)? {
        let mut attempt = work.clone();
        let tried = target
            .apply(&mut attempt, id, &before, &reading)
            .and_then(|()| constants::fit(&mut attempt, fitting, id, &survey, &reading, pace));
        match tried {
            Ok(trial) => {
                *work = attempt;
                work.project.wires.extend(remote_wires);
                in_service.iter().for_each(|(address, value)| work.set(address, *value));
                add_pens(work, id)?;
                return Ok(trial);
            }
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    Err(first_error.unwrap_or_else(|| crate::Error::new("No set value is within reach of MV.")))
}

fn start(work: &mut Work, fitting: &dyn Fitting, id: &LoopId) -> Result<()> {
    let scene = work.scene()?;
    let mut values = fitting.running(&scene, id)?;
    if let Ok(controller) = Controller::new(&work.project, &scene.simulation, id)
        && !controller.declared.mode.is_automatic
    {
        let address = |place| scene.simulation.address(&id.block, place);
        let declared = controller.declared.mode.to_automatic;
        values.extend(declared.into_iter().map(|(place, value)| (address(place), value)));
    }
    let mut changed = Vec::new();
    for (address, value) in &values {
        if work.change(address, *value)? {
            changed.push(address.as_str());
        }
    }
    if !changed.is_empty() {
        work.say(format!(
            "Set {} so that the loop runs in automatic. Otherwise it does not control PV.",
            changed.join(" and ")
        ));
    }
    Ok(())
}

/// Adds SV, PV and MV as the operator sees them.
fn add_pens(work: &mut Work, id: &LoopId) -> Result<()> {
    let (project, scene) = (&work.project, work.scene()?);
    let own = Signals::of(&scene, id)?;
    let shown = Signals::shown(&scene.simulation, id).find(|it| it.sv.address == own.sv.address);
    let Signals { sv, pv, mv } = shown.unwrap_or(own);
    let is_new = |pen: &String| !project.trend.iter().any(|old| project.holds(pen, old));
    let new: Vec<String> =
        [sv.address, pv.address, mv.address].into_iter().filter(is_new).collect();
    if !new.is_empty() {
        work.say(format!("Added {} to the trend, to show how the loop does.", new.join(", ")));
        work.project.trend.extend(new);
    }
    Ok(())
}
