//! Changes a value, as an event of the run or as a starting value.

use loopwright_sim::{Event, Problem, Project, Settings, Simulation, Value};

use super::{Bench, Topic};

impl Bench {
    /// While it runs, the change acts now and becomes an event. While it is stopped, it replaces the
    /// setting that is in force, and the run is recomputed. A refused value changes nothing.
    pub fn set(&self, address: &str, value: Value) -> Result<(), Problem> {
        self.set_all(&Settings::from_iter([(address, value)]))
    }

    /// As [`set`](Self::set), for values that belong together.
    pub fn set_all(&self, settings: &Settings) -> Result<(), Problem> {
        if self.is_running() && settings.get("CPU").is_none() {
            return self.operate(settings);
        }
        let mut project = Project::clone(&self.project());
        let until = {
            let run = self.0.run.borrow();
            run.simulation.time_of(run.target.saturating_sub(1))
        };
        for (address, value) in settings.iter() {
            replace_in_force(&mut project, address, value.clone(), until);
        }
        let (_, problems) = Simulation::lenient(&project);
        let known = self.problems();
        // Another CPU may well lack a device; that is listed as a problem, not refused.
        if let Some(problem) = problems.iter().find(|problem| !known.contains(problem))
            && settings.get("CPU").is_none()
        {
            return Err(problem.clone());
        }
        let is_dragging = self.0.run.borrow().is_dragging;
        let replace = |old: &mut Project| *old = project;
        self.edit(
            |document| if is_dragging { document.amend(replace) } else { document.edit(replace) },
        );
        Ok(())
    }

    /// Acts on the next scan and is recorded as an event, whether or not it runs.
    pub fn operate(&self, settings: &Settings) -> Result<(), Problem> {
        self.document().check_room_for_event().map_err(|reason| Problem::new("events", reason))?;
        let mut run = self.0.run.borrow_mut();
        run.simulation.set_all(settings)?;
        let time = run.simulation.next_time();
        let mut document = self.0.document.borrow_mut();
        let record = |project: &mut Project| record(project, time, settings);
        if run.is_dragging {
            document.amend(record)
        } else {
            document.edit(record)
        };
        run.project = document.shared();
        drop((run, document));
        self.notify(&[Topic::Project, Topic::Frame]);
        Ok(())
    }

    /// As [`set`](Self::set), from a slider. All until [`end_drag`](Self::end_drag) is one undo step.
    pub fn drag(&self, address: &str, value: Value) -> Result<(), Problem> {
        self.set(address, value)?;
        self.begin_drag();
        Ok(())
    }

    /// Further changes keep the ghost that there is now.
    pub fn begin_drag(&self) {
        self.0.run.borrow_mut().is_dragging = true;
    }

    pub fn end_drag(&self) {
        self.0.run.borrow_mut().is_dragging = false;
    }
}

/// Changes the latest event up to `until` that sets the address, or else its starting value.
fn replace_in_force(project: &mut Project, address: &str, value: Value, until: f64) {
    let setters = project
        .events
        .iter_mut()
        .filter(|event| event.t <= until && event.set.get(address).is_some());
    match setters.max_by(|a, b| a.t.total_cmp(&b.t)) {
        Some(event) => event.set.insert(address, value),
        None => project.set_start(address, value),
    }
}

fn record(project: &mut Project, time: f64, settings: &Settings) {
    if project.events.last().is_none_or(|event| event.t != time) {
        project.events.push(Event::new(time, Settings::default()));
    }
    if let Some(event) = project.events.last_mut() {
        for (address, value) in settings.iter() {
            event.set.insert(address, value.clone());
        }
    }
    // A saved run must be long enough to replay what was done in it.
    if time > project.run_time() {
        project.duration = Some((time / 60.0).ceil() * 60.0);
    }
}
