//! Chooses the moment of a project's run at which a loop is measured.

use loopwright_sim::{Project, Simulation};

use super::stand::Stand;
use crate::controller::{self, Controller};
use crate::{Error, LoopId, Remarks};
use loopwright_fit::figures::{brief, significant};
use loopwright_fit::{Result, refuse};

/// The run is looked at in this many parts, and for at most so many scans.
const WINDOWS: u64 = 60;
const LONGEST_SURVEY: u64 = 300_000;
/// The most settled stretches that are tried.
const TRIES: usize = 5;
/// The most scans before a moment that the user chooses.
const LATEST: f64 = 5e7;

/// A loop that is ready to be measured.
pub(super) struct Moment {
    pub seconds: f64,
    pub controller: Controller,
    pub stand: Stand,
    /// The PV to measure at, in percent.
    pub level: f64,
    /// The run as it stands then.
    pub simulation: Simulation,
}

impl Moment {
    fn new(project: &Project, simulation: &Simulation, id: &LoopId) -> Result<Self> {
        let controller = Controller::new(project, simulation, id)?;
        let mut stand = Stand::new(simulation, &controller, project.run_time())?;
        let level = stand.pv;
        stand.wait(0)?;
        let (seconds, simulation) = (simulation.time(), simulation.duplicate());
        Ok(Self { seconds, controller, stand, level, simulation })
    }

    /// Notes whether the controller is in manual or at a limit.
    fn describe(&self, remarks: &mut Remarks) {
        let id = &self.controller.id;
        if !self.controller.declared.mode.is_automatic {
            remarks.note(format!(
                "{id} is not in automatic at that moment. It is measured where it is, as if it were."
            ));
        } else if is_at_limit(self.stand.mv, self.stand.limits) {
            remarks.note(format!(
                "The MV of {id} is at a limit at that moment. The figures hold once it leaves the limit."
            ));
        }
    }

    /// Changes the other loops' modes, or else MV, until the controller's output reaches PV.
    fn put_in_charge(mut self, project: &Project, remarks: &mut Remarks) -> Option<Self> {
        let id = &self.controller.id;
        let mut stand = self.stand.clone();
        for other in controller::others(project, &self.simulation, id) {
            for &(place, value) in &other.declared.mode.to_automatic {
                let simulation = stand.rig.simulation_mut();
                // A mode that a wire sets stays as it is.
                let _ = simulation.set(&simulation.address(&other.id.block, place), value);
            }
        }
        if stand.wait(1).is_ok() && stand.is_in_charge() {
            remarks.note(format!(
                "Another loop's mode keeps the MV of {id} from PV at that moment. \
                 It is measured as if the other loops were in automatic or in cascade."
            ));
            self.stand = stand;
            return Some(self);
        }
        let mut levels = [stand.mv - 8.0, stand.mv + 8.0, 2.0, 15.0, 40.0, 60.0, 85.0, 98.0];
        levels.sort_by(|a, b| (a - stand.mv).abs().total_cmp(&(b - stand.mv).abs()));
        let levels = levels.into_iter().filter(|&mv| stand.limited(mv) == mv);
        let moved = levels.into_iter().find_map(|mv| {
            let mut moved = stand.clone();
            moved.mv = mv;
            (moved.wait(moved.patience / 2).is_ok() && moved.is_in_charge()).then_some(moved)
        })?;
        remarks.note(format!(
            "{id} is overridden or held by a limit outside it at that moment. It is measured as if it \
             were in charge, with its MV moved to {}.",
            brief(self.controller.mv.range.value(moved.mv))
        ));
        (self.level, self.stand) = (moved.pv, moved);
        Some(self)
    }
}

fn is_at_limit(mv: f64, limits: [f64; 2]) -> bool {
    mv < limits[0] + 0.5 || mv > limits[1] - 0.5
}

/// The means of a part of the run, in percent.
#[derive(Clone, Copy, Default)]
struct Window {
    sv: f64,
    pv: f64,
    mv: f64,
    deviation: f64,
    is_automatic: bool,
}

impl Window {
    fn run(simulation: &mut Simulation, controller: &Controller, scans: u64) -> Result<Self> {
        let signals = [&controller.sv, &controller.pv, &controller.mv];
        let probes = signals.iter().map(|signal| simulation.probe(&signal.address));
        let probes: Vec<_> =
            probes.collect::<std::result::Result<_, _>>().map_err(Error::from_cause)?;
        let is_automatic = controller.declared.mode.is_automatic;
        let mut window = Window { is_automatic, ..Window::default() };
        let add = |simulation: &Simulation| {
            let [sv, pv, mv] = [0, 1, 2]
                .map(|at| signals[at].range.percent(simulation.number(&probes[at])) / scans as f64);
            window.sv += sv;
            window.pv += pv;
            window.mv += mv;
            window.deviation += (sv - pv).abs();
        };
        simulation.run(scans, add).map_err(Error::from_cause)?;
        Ok(window)
    }

    fn is_settled_after(&self, before: &Window, controller: &Controller) -> bool {
        let limits = controller.declared.limits.map(|limit| controller.mv.range.percent(limit));
        self.is_automatic
            && controller.declared.mode.is_automatic
            && self.deviation < 1.0
            && (self.pv - before.pv).abs() < 0.2
            && (self.mv - before.mv).abs() < 0.5
            && !is_at_limit(self.mv, limits)
    }
}

/// The first moment at which the loop is settled and in charge, or else the best that there is.
fn survey(project: &Project, id: &LoopId, remarks: &mut Remarks) -> Result<Moment> {
    let mut simulation = run_until(project, 0.0)?;
    let start = Moment::new(project, &simulation, id);
    let scans = (project.rows().min(LONGEST_SURVEY) / WINDOWS).max(1);
    let (mut before, mut was_settled, mut tries) = (None, false, 0);
    let (mut first_set_point, mut between) = (None, Vec::new());
    for index in 1..=WINDOWS {
        let Ok(controller) = Controller::new(project, &simulation, id) else {
            // Its constants may be loaded later.
            simulation.run(scans, |_| {}).map_err(Error::from_cause)?;
            continue;
        };
        let Ok(window) = Window::run(&mut simulation, &controller, scans) else { break };
        first_set_point = first_set_point.or(window.is_automatic.then_some(window.sv));
        let is_settled = before.replace(window).is_some_and(|before| {
            let now = Controller::new(project, &simulation, id);
            now.is_ok_and(|controller| window.is_settled_after(&before, &controller))
        });
        if is_settled && !was_settled && tries < TRIES {
            tries += 1;
            let moment = Moment::new(project, &simulation, id)?;
            if moment.stand.is_in_charge() {
                return Ok(moment);
            }
        }
        was_settled = is_settled;
        // A program may run the loop for only a part of the time.
        if index.is_multiple_of(WINDOWS / 6) && index < WINDOWS {
            let moment = Moment::new(project, &simulation, id);
            let level =
                |moment: &Moment| if window.is_automatic { window.sv } else { moment.level };
            between.extend(moment.map(|moment| Moment { level: level(&moment), ..moment }));
        }
    }

    let end = Moment::new(project, &simulation, id);
    let start =
        start.map(|start| Moment { level: first_set_point.unwrap_or(start.level), ..start });
    let mut moments: Vec<Moment> = match (start, end) {
        (Err(error), Err(_)) if between.is_empty() => return Err(error),
        (start, end) => start.into_iter().chain(between).chain(end).collect(),
    };
    // Bad constants may have ruined the end of the run. A loop in manual has come to rest there.
    if first_set_point.is_none() {
        moments.reverse();
    }
    remarks.note(format!("{id} is never settled in automatic and off its limits during the run."));
    if let Some(index) = moments.iter().position(|moment| moment.stand.is_in_charge()) {
        return Ok(moments.swap_remove(index));
    }
    let moment = moments.swap_remove(0);
    let pv = moment.controller.pv.address.clone();
    match moment.put_in_charge(project, remarks) {
        Some(moment) => Ok(moment),
        None => refuse!(
            "The loop of {id} is not closed: its MV does not reach {pv}. \
             Wire a plant between them, and check that the plant has a gain."
        ),
    }
}

/// The project's run after the scan at `seconds`.
pub(super) fn run_until(project: &Project, seconds: f64) -> Result<Simulation> {
    let mut simulation = Simulation::new(project).map_err(Error::from_cause)?;
    if !(0.0..=LATEST * project.scan).contains(&seconds) {
        let latest = significant(LATEST * project.scan, 6);
        return Err(
            Error::new(format!("The moment must be from 0 to {latest} s.")).settled_by("at")
        );
    }
    let scans = libm::floor(seconds / project.scan + 1e-9) as u64 + 1;
    simulation.run(scans, |_| {}).map_err(|problem| Error::from_cause(problem).settled_by("at"))?;
    Ok(simulation)
}

/// The loop at the moment `at`, or without one where it is first settled.
pub(super) fn choose(
    project: &Project,
    id: &LoopId,
    at: Option<f64>,
    remarks: &mut Remarks,
) -> Result<Moment> {
    let Some(seconds) = at else {
        return survey(project, id, remarks).inspect(|moment| moment.describe(remarks));
    };
    let moment = Moment::new(project, &run_until(project, seconds)?, id)?;
    if moment.stand.is_in_charge() {
        moment.describe(remarks);
        return Ok(moment);
    }
    if let Some(moment) = moment.put_in_charge(project, remarks) {
        return Ok(moment);
    }
    remarks.warn(format!(
        "{id} is overridden at {seconds} s: no value of its MV reaches PV. It is measured at another moment."
    ));
    choose(project, id, None, remarks)
}
