//! The changes that a control or a stored solution makes to a project.

use loopwright_sim::{Event, Project, Settings, Simulation, Value, Wire};
use serde::{Deserialize, Serialize};

/// The starting value of an address or, with a time, what the event at that time sets it to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Target {
    pub address: String,
    pub time: Option<f64>,
}

impl Target {
    /// Its value in a project. `start` is a simulation of that project which has not run yet.
    pub fn read(&self, project: &Project, start: &Simulation) -> Option<Value> {
        let Some(time) = self.time else { return start.get(&self.address).ok() };
        let mut events = project.events.iter().filter(|event| event.t == time);
        let value = events.rfind(|event| event.set.get(&self.address).is_some())?;
        let value = value.set.get(&self.address)?;
        let field = start.probe(&self.address).ok()?.field();
        Some(value.number_for(field).map_or(value.clone(), |number| Value::of(field.kind, number)))
    }

    pub fn write(&self, project: &mut Project, value: Value) {
        let Some(time) = self.time else { return project.set_start(&self.address, value) };
        match project.events.iter_mut().rfind(|event| event.t == time) {
            Some(event) => event.set.insert(&self.address, value),
            None => {
                let place = project.events.partition_point(|event| event.t < time);
                let set = Settings::from_iter([(&self.address, value)]);
                project.events.insert(place, Event::new(time, set));
            }
        }
    }
}

/// A value as it would be typed, and where it goes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setting {
    pub target: Target,
    pub value: String,
}

impl Setting {
    /// Makes the change, unless the value does not fit its pin or parameter.
    pub fn apply(&self, project: &mut Project) -> Result<(), String> {
        let probe = Simulation::lenient(project).0.probe(&self.target.address);
        let value = Value::typed(&self.value, probe.map_err(|problem| problem.message)?.field())?;
        self.target.write(project, value);
        Ok(())
    }
}

/// One way to pass a task.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Solution {
    pub settings: Vec<Setting>,
    /// Wires to draw, as the addresses of their two ends.
    pub wires: Vec<(String, String)>,
}

impl Solution {
    pub fn apply(&self, project: &mut Project) -> Result<(), String> {
        project.wires.extend(self.wires.iter().map(|(from, to)| Wire::new(from, to)));
        self.settings.iter().try_for_each(|setting| {
            setting.apply(project).map_err(|why| format!("{}: {why}", setting.target.address))
        })
    }
}
