//! Changes a value, as a setting of the project or as an event of the run.

use loopwright_editor::settings::{is_setting, set_for_good};
use loopwright_sim::{Event, Problem, Project, Settings, Simulation, Value};

use super::{Bench, Topic};

impl Bench {
    /// While it runs, the change acts now: a setting becomes the project's value, and anything else
    /// an event. While it is stopped, it replaces the value that is in force, and the run is
    /// recomputed. A refused value changes nothing.
    pub fn set(&self, address: &str, value: Value) -> Result<(), Problem> {
        self.set_all(&Settings::from_iter([(address, value)]))
    }

    /// As [`set`](Self::set), for values that belong together.
    pub fn set_all(&self, settings: &Settings) -> Result<(), Problem> {
        let mut project = Project::clone(&self.project());
        let changes_cpu = settings.get("CPU").is_some();
        if self.is_running() && !changes_cpu {
            let is_setting = |(address, _)| is_setting(&project, &self.simulation(), address);
            if !settings.iter().all(is_setting) {
                return self.operate(settings);
            }
            let Some(block) = self.tuner_of(settings) else { return self.keep(project, settings) };
            self.keep_constants_and(&block, settings)?;
            self.remark(format!(
                "The other constants that {block} has tuned were kept too, so that all of them \
                 hold after Reset."
            ));
            return Ok(());
        }
        let until = {
            let run = self.0.run.borrow();
            run.simulation.time_of(run.target.saturating_sub(1))
        };
        for (address, value) in settings.iter() {
            replace_in_force(&mut project, address, value.clone(), until);
        }
        // Another CPU may well lack a device; that is listed as a problem, not refused.
        if !changes_cpu {
            self.check(&project)?;
        }
        let is_dragging = self.0.run.borrow().is_dragging;
        let replace = |old: &mut Project| *old = project;
        self.edit(
            |document| if is_dragging { document.amend(replace) } else { document.edit(replace) },
        );
        Ok(())
    }

    /// Takes `project`, with these settings as its own, in place of the present one.
    pub(super) fn keep(&self, mut project: Project, settings: &Settings) -> Result<(), Problem> {
        let now = self.simulation().next_time();
        let mut unscheduled = vec![];
        for (address, value) in settings.iter() {
            if set_for_good(&mut project, address, value, now) > 0 {
                unscheduled.push(address);
            }
        }
        self.check(&project)?;
        if self.is_running() {
            self.0.run.borrow_mut().simulation.set_all(settings)?;
            self.mark_setting(settings);
            self.note_done(|old| *old = project);
        } else {
            self.edit_project(|old| *old = project);
        }
        if !unscheduled.is_empty() {
            self.remark(format!(
                "The earlier events that set {} were removed, so that the new value holds after \
                 Reset. Undo brings them back.",
                unscheduled.join(", ")
            ));
        }
        Ok(())
    }

    fn remark(&self, sentence: String) {
        self.0.remark.set(Some(sentence));
        self.notify(&[Topic::Remark]);
    }

    fn mark_setting(&self, settings: &Settings) {
        let addresses: Vec<&str> = settings.iter().map(|(address, _)| address).collect();
        let what = if let [address] = addresses[..] { address } else { "Settings" };
        let mut run = self.0.run.borrow_mut();
        if !run.is_dragging {
            run.history.present.mark_edit(format!("{what} changed"));
        }
    }

    /// Refuses a project that has a problem which the present one has not.
    fn check(&self, project: &Project) -> Result<(), Problem> {
        let (known, (_, problems)) = (self.problems(), Simulation::lenient(project));
        // The place of a problem moves when an event before it goes.
        let is_known = |new: &Problem| {
            known.iter().any(|old| (&old.owner, &old.message) == (&new.owner, &new.message))
        };
        problems.iter().find(|problem| !is_known(problem)).cloned().map_or(Ok(()), Err)
    }

    /// Writes into the project what the simulation has already been told.
    fn note_done(&self, change: impl FnOnce(&mut Project)) {
        let (mut run, mut document) = (self.0.run.borrow_mut(), self.0.document.borrow_mut());
        if run.is_dragging {
            document.amend(change);
        } else {
            document.edit(change);
        }
        run.project = document.shared();
        drop((run, document));
        self.notify(&[Topic::Project, Topic::Frame]);
    }

    /// Acts on the next scan and is recorded as an event, whether or not it runs.
    pub fn operate(&self, settings: &Settings) -> Result<(), Problem> {
        self.document().check_room_for_event().map_err(|reason| Problem::new("events", reason))?;
        self.0.run.borrow_mut().simulation.set_all(settings)?;
        let time = self.simulation().next_time();
        self.note_done(|project| record(project, time, settings));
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
