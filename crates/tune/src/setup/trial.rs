//! Runs the project to see whether PV reaches SV.

use loopwright_sim::{Probe, Project, Simulation};

use super::Work;
use super::scaling::Scale;
use super::work::{Signals, amount};
use crate::controller::Signal;
use crate::scene::Scene;
use crate::{Error, LoopId};
use loopwright_fit::figures::significant;
use loopwright_fit::{Result, refuse};

/// How near to SV one kind of controller must keep PV.
pub(super) struct Demand {
    /// In percent of the range.
    lasting_error: f64,
    /// A run is judged in windows of half the time that the process takes to answer.
    most_windows: u64,
    /// What to look at if it does not.
    hint: &'static str,
}

pub(super) const CONTINUOUS: Demand = Demand {
    lasting_error: 3.0,
    most_windows: 160,
    hint: "Check the limits of MV, and the faults of any valve or sensor.",
};
/// For constants that may well not work.
pub(super) const GLANCE: Demand = Demand { most_windows: 30, ..CONTINUOUS };
pub(super) const SWITCHING: Demand = Demand {
    lasting_error: 12.0,
    most_windows: 30,
    hint: "An on/off controller needs a narrow hysteresis, and a process whose lag is long beside its dead time.",
};
/// In percent: PV is at SV while its mean stays this near.
const NEAR: f64 = 0.4;
const FEWEST_WINDOWS: usize = 6;
const MOST_SCANS: u64 = 200_000;

pub(super) struct Trial {
    /// The seconds until PV is as near to SV as it gets.
    pub settling: f64,
    /// A moment at which PV rests at SV, if it comes to that.
    pub rest: Option<f64>,
    pub sentence: String,
}

/// A project without the events that come after its start.
pub(super) fn undisturbed(project: &Project) -> Project {
    let mut calm = project.clone();
    calm.events.retain(|event| event.t <= 0.0);
    calm
}

struct Watch {
    simulation: Simulation,
    signals: [(Signal, Probe); 2],
}

/// The error over a part of the run, in percent.
#[derive(Clone, Copy, Default)]
struct Window {
    mean: f64,
    mean_size: f64,
}

impl Watch {
    fn new(work: &Work, id: &LoopId) -> Result<Self> {
        let project = undisturbed(&work.project);
        let scene = Scene::new(&project)?;
        let Signals { sv, pv, .. } = Signals::of(&scene, id)?;
        let simulation = scene.simulation;
        let probe = |signal: &Signal| simulation.probe(&signal.address).map_err(Error::from_cause);
        let (sv_probe, pv_probe) = (probe(&sv)?, probe(&pv)?);
        Ok(Self { simulation, signals: [(sv, sv_probe), (pv, pv_probe)] })
    }

    fn window(&mut self, scans: u64) -> Result<Window> {
        let mut window = Window::default();
        let add = |simulation: &Simulation| {
            let percent =
                |(signal, probe): &(Signal, Probe)| signal.range.percent(simulation.number(probe));
            let error = (percent(&self.signals[0]) - percent(&self.signals[1])) / scans as f64;
            window.mean += error;
            window.mean_size += error.abs();
        };
        self.simulation.run(scans, add).map_err(Error::from_cause)?;
        Ok(window)
    }
}

/// The mean size of a loop's error over the last quarter of a run, in percent.
pub(super) fn lasting_error(work: &Work, id: &LoopId, seconds: f64) -> Result<f64> {
    let quarter = ((seconds / work.project.scan) as u64).clamp(4, MOST_SCANS) / 4;
    let mut watch = Watch::new(work, id)?;
    let last = watch.window(3 * quarter).and_then(|_| watch.window(quarter));
    Ok(last.map_or(f64::INFINITY, |window| window.mean_size))
}

/// Refuses if PV stays too far from SV.
pub(super) fn run(
    work: &Work,
    id: &LoopId,
    reading: &Scale,
    pace: f64,
    demand: &Demand,
) -> Result<Trial> {
    let scan = work.project.scan;
    let scans = ((pace / 2.0 / scan) as u64).clamp(10, MOST_SCANS / 20);
    let seconds = |windows: usize| windows.max(1) as f64 * scans as f64 * scan;
    let mut watch = Watch::new(work, id)?;
    let (mut windows, mut last_off) = (Vec::new(), 0);
    for count in 1..=demand.most_windows.min(MOST_SCANS / scans) as usize {
        let window = watch.window(scans)?;
        windows.push(window);
        let is_at_sv = window.mean.abs() < NEAR && window.mean_size < 2.0 * NEAR;
        if !is_at_sv {
            last_off = count;
        } else if count - last_off >= FEWEST_WINDOWS.max(last_off / 2) {
            let settling = seconds(last_off + 1);
            let sentence = format!(
                "In a trial run, PV is at SV after about {} s, and stays there.",
                significant(settling, 2)
            );
            return Ok(Trial { settling, rest: Some(seconds(count)), sentence });
        }
    }

    let late = &windows[windows.len() * 2 / 3..];
    let lasting = late.iter().map(|window| window.mean_size).fold(0.0, f64::max);
    let distance = match reading.is_known {
        true => amount(significant(lasting / 100.0 * reading.range.width(), 2), reading.unit),
        false => amount(significant(lasting, 2), "% of its range"),
    };
    if lasting > demand.lasting_error || late.iter().any(|window| window.mean.is_nan()) {
        refuse!(
            "{id} cannot hold this process at its SV: after a trial run of {} s, PV is still up to \
             {distance} away. {}",
            significant(seconds(windows.len()), 2),
            demand.hint
        );
    }
    let last_far = windows.iter().rposition(|window| window.mean_size > 1.5 * lasting + NEAR);
    let settling = seconds(last_far.map_or(0, |index| index + 1) + FEWEST_WINDOWS / 2);
    let sentence = format!(
        "In a trial run, PV is near SV after about {} s. It then stays about {distance} from it or less.",
        significant(settling, 2)
    );
    Ok(Trial { settling, rest: None, sentence })
}
