//! The other loops of a project, which setting up one loop must leave as they are.

use loopwright_sim::Wire;

use super::route::Route;
use super::walk::{Finding, Side, walk};
use super::work::Signals;
use super::{Work, is_of_a_controller, trial};
use crate::controller::{Controller, Range};
use crate::scene::{Scene, owner};
use crate::{LoopId, Setting, vendors};
use loopwright_fit::{Result, refuse};

/// In percent: a loop whose mean error is larger has not reached its SV.
const WORKING: f64 = 3.0;

struct Neighbour {
    id: LoopId,
    /// The input of a process that it moves.
    driven: String,
    /// The wires to that input, while they are out because the loop is not scaled yet.
    cut: Vec<Wire>,
    /// Whether it moves another input of the same process.
    shares_process: bool,
    settings: (Vec<Setting>, Option<Range>),
}

pub(super) struct Neighbours {
    loops: Vec<Neighbour>,
    /// The project with no more than the unscaled loops taken out.
    before: Work,
}

fn settings(scene: &Scene, id: &LoopId) -> (Vec<Setting>, Option<Range>) {
    let controller = Controller::new(scene.project, &scene.simulation, id);
    (
        controller.map(|controller| controller.registers.settings()).unwrap_or_default(),
        Signals::of(scene, id).ok().map(|signals| signals.sv.range),
    )
}

/// Every loop that passes through a process, and whether its MV is scaled for that.
fn wired_loops(scene: &Scene) -> Vec<(LoopId, Route, bool)> {
    let simulation = &scene.simulation;
    let mut found = Vec::new();
    for block in &scene.project.blocks {
        let is_controller = simulation.faceplates(&block.id).iter().any(is_of_a_controller);
        let Some(fitting) = vendors::fitting(&block.type_name).filter(|_| is_controller) else {
            continue;
        };
        for id in LoopId::of_block(simulation, &block.id) {
            let Ok(ends) = fitting.ends(scene, &id) else { continue };
            let Ok(route) = Route::find(scene, &id, &ends) else { continue };
            let finding = walk(scene, &ends, &route, Side::Output, None);
            found.push((id, route, !matches!(finding, Ok(Finding::Misfit(_)))));
        }
    }
    found
}

impl Neighbours {
    /// Finds the loops other than `own`. One that is not scaled yet would drive its process far out
    /// of range, so it is disconnected for the time being.
    pub fn set_aside(work: &mut Work, own: &[LoopId]) -> Result<Self> {
        let original = work.clone();
        let scene = original.scene()?;
        let (own, others): (Vec<_>, Vec<_>) =
            wired_loops(&scene).into_iter().partition(|(id, ..)| own.contains(id));
        let mut loops = Vec::new();
        for (id, route, is_scaled) in others {
            let driven = route.driven().to_owned();
            let is_own_input = own.iter().any(|(_, route, _)| route.driven() == driven);
            loops.push(Neighbour {
                cut: if is_scaled || is_own_input { Vec::new() } else { work.cut(&driven) },
                shares_process: !is_own_input
                    && own.iter().any(|own| own.1.stops().any(|id| id == owner(&driven))),
                settings: settings(&scene, &id),
                driven,
                id,
            });
        }
        Ok(Self { loops, before: work.clone() })
    }

    pub fn is_empty(&self) -> bool {
        self.loops.is_empty()
    }

    pub fn drives(&self, input: &str) -> bool {
        self.loops.iter().any(|other| other.driven == input)
    }

    /// Refuses if another loop has come to harm, and connects again what was set aside.
    pub fn bring_back(&self, work: &mut Work, settling: f64) -> Result<()> {
        let scene = work.scene()?;
        if let Some(other) = self.loops.iter().find(|it| settings(&scene, &it.id) != it.settings) {
            refuse!(
                "{} uses the same constants or range as this loop, and would change with it. \
                 Give each loop a table of its own.",
                other.id
            );
        }
        for other in self.loops.iter().filter(|it| it.shares_process && it.cut.is_empty()) {
            let seconds = work.project.run_time().max(4.0 * settling);
            let error = |work: &Work| trial::lasting_error(work, &other.id, seconds);
            if error(work)? >= WORKING && error(&self.before)? < WORKING {
                refuse!(
                    "With this loop in automatic, {} no longer reaches its SV. Both act on {}. \
                     Try another pairing of inputs and outputs, or gentler constants there.",
                    other.id,
                    owner(&other.driven)
                );
            }
        }
        for other in self.loops.iter().filter(|other| !other.cut.is_empty()) {
            work.project.wires.extend(other.cut.iter().cloned());
            if other.shares_process {
                work.say(format!(
                    "{} is not set up, and was left out of the trial run. It upsets this loop \
                     through {} until you set it up too.",
                    other.id, other.driven
                ));
            }
        }
        Ok(())
    }
}
