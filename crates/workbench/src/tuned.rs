//! Constants that a block has tuned itself, which a reset would lose.

use loopwright_editor::settings::{constants_of, is_wired, set_for_good};
use loopwright_sim::{Problem, Project, Settings, Value};

use super::Bench;
use super::run::Run;

/// A constant that the run has changed, and that neither the project nor its events hold.
#[derive(Clone, Debug, PartialEq)]
pub struct Tuned {
    pub address: String,
    pub value: Value,
}

impl Bench {
    /// The constants of a block's loops that the run has changed.
    pub fn tuned_constants(&self, block: &str) -> Vec<Tuned> {
        let run = self.0.run.borrow();
        let tuned = |address: String| {
            let value = run.simulation.get(&address).ok()?;
            (!is_given(&run, &address, &value)).then_some(Tuned { address, value })
        };
        constants_of(&run.project, &run.simulation, block).into_iter().filter_map(tuned).collect()
    }

    /// Makes the [tuned constants](Self::tuned_constants) the project's own, as one undo step.
    pub fn keep_constants(&self, block: &str) -> Result<(), Problem> {
        self.keep_constants_and(block, &Settings::default())
    }

    /// The block whose tuning has set one of these addresses, and would set it again in a replay.
    pub(super) fn tuner_of(&self, settings: &Settings) -> Option<String> {
        let project = self.project();
        let has_tuned = |block: &&String| {
            self.tuned_constants(block).iter().any(|tuned| settings.get(&tuned.address).is_some())
        };
        project.blocks.iter().map(|block| &block.id).find(has_tuned).cloned()
    }

    /// Keeps the tuned constants, with `changes` over them.
    pub(super) fn keep_constants_and(
        &self,
        block: &str,
        changes: &Settings,
    ) -> Result<(), Problem> {
        let tuned = self.tuned_constants(block).into_iter();
        let mut settings: Settings = tuned.map(|tuned| (tuned.address, tuned.value)).collect();
        for (address, value) in changes.iter() {
            settings.insert(address, value.clone());
        }
        let mut project = Project::clone(&self.project());
        // A replay of the tuning would overwrite what is kept.
        let simulation = self.simulation();
        for place in simulation.faceplates(block).iter().filter_map(|plate| plate.auto_tune) {
            let start = simulation.address(block, place);
            if !is_wired(&project, &start) {
                set_for_good(&mut project, &start, &false.into(), simulation.next_time());
            }
        }
        drop(simulation);
        self.keep(project, &settings)
    }
}

/// Whether the project gave the address this value, at the start or by an event so far.
fn is_given(run: &Run, address: &str, value: &Value) -> bool {
    if run.starting_value(address).as_ref() == Some(value) {
        return true;
    }
    let Ok(probe) = run.simulation.probe(address) else { return true };
    let (field, now) = (probe.field(), run.simulation.next_time());
    let past = run.project.events.iter().filter(|event| event.t <= now);
    past.flat_map(|event| event.set.iter()).any(|(other, given)| {
        run.project.holds(address, other)
            && given
                .number_for(field)
                .is_ok_and(|number| field.kind.coerce(number) == run.simulation.number(&probe))
    })
}
