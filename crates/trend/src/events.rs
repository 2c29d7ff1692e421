//! Edits to a project's events, from what the user typed. A refused edit changes nothing.

use loopwright_blocks::Field;
use loopwright_sim::{Event, Project, Settings, Simulation, Value, limits};

const TIME: Field = Field::new("t").unit("s").range(0.0, limits::SECONDS);

/// One change to the events. `event` is an index, and `address` names one of that event's values.
#[derive(Clone, Debug, PartialEq)]
pub enum EventEdit {
    Add { time: String, address: String, value: String },
    Move { event: usize, time: String },
    Set { event: usize, address: String, value: String },
    Remove { event: usize, address: String },
    RemoveAll,
}

impl EventEdit {
    pub fn apply(&self, project: &mut Project) -> Result<(), String> {
        let (simulation, known) = Simulation::lenient(project);
        let seconds = |text: &str| Value::from(text).number_for(&TIME);
        let typed = |address: &str, text: &str| {
            let probe = simulation.probe(address).map_err(|problem| problem.message)?;
            Value::typed(text, probe.field())
        };
        let mut edited = project.clone();
        let events = &mut edited.events;
        let gone = "that event is gone";
        match self {
            EventEdit::Add { time, address, value } => {
                let set = Settings::from_iter([(address.trim(), typed(address.trim(), value)?)]);
                events.push(Event::new(seconds(time)?, set));
            }
            EventEdit::Move { event, time } => {
                events.get_mut(*event).ok_or(gone)?.t = seconds(time)?
            }
            EventEdit::Set { event, address, value } => {
                events.get_mut(*event).ok_or(gone)?.set.insert(address, typed(address, value)?);
            }
            EventEdit::Remove { event, address } => {
                events.get_mut(*event).ok_or(gone)?.set.retain(|other, _| other != address);
                events.retain(|event| !event.set.is_empty());
            }
            EventEdit::RemoveAll => events.clear(),
        }
        let (_, problems) = Simulation::lenient(&edited);
        if problems.len() > known.len() {
            let is_new = |message: &&String| known.iter().all(|old| old.message != **message);
            let mut messages = problems.iter().map(|problem| &problem.message);
            return Err(messages.find(is_new).unwrap_or(&problems[0].message).clone());
        }
        *project = edited;
        Ok(())
    }
}
