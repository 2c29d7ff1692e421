//! What must be true of every lesson.

use std::collections::BTreeMap;

use loopwright_lessons::{Control, Input, Lesson, Setting, Step, Task, Verdict, judge};
use loopwright_sim::{Project, Simulation};

use crate::families::needs_full_lesson;
use crate::library::Library;
use crate::markdown::{Medium, Renderer};
use crate::page::{self, SCENARIO, TASK};
use crate::source::Source;

/// A sentence of this many words that three lessons share has come from a template.
const LONG_SENTENCE: usize = 12;

/// The outcome for one lesson.
#[derive(Default)]
pub struct Report {
    pub problems: Vec<String>,
    /// What each check measured, at the start and with the solution.
    pub measurements: Vec<String>,
}

pub fn audit(library: &Library, id: &str) -> Report {
    let mut report = Report::default();
    let renderer = Renderer::new(Medium::App, id);
    match library.source(id).and_then(|source| Ok((source, page::lesson(library, &renderer)?))) {
        Ok((source, lesson)) => report.examine(id, source, &lesson),
        Err(problem) => report.problems.push(problem),
    }
    let dead = renderer.into_links().into_iter().filter(|link| !library.has(link));
    report.problems.extend(dead.map(|link| format!("the link to `{link}` is dead")));
    report
}

impl Report {
    fn examine(&mut self, id: &str, source: &Source, lesson: &Lesson) {
        if needs_full_lesson(id) {
            let headings = [SCENARIO, TASK, "The usual mistake"];
            let missing = headings.iter().filter(|heading| source.section(heading).is_none());
            self.problems.extend(missing.map(|heading| format!("\"## {heading}\" is missing")));
            if !source.sections.iter().any(|section| section.markdown.contains("```math")) {
                self.problems.push("it needs its formula, in a ```math block".into());
            }
        }
        if source.sections[0].markdown.trim().is_empty() {
            self.problems.push("it does not say what it is for".into());
        }
        for step in &lesson.steps {
            if let Err(problem) = self.play(step) {
                self.problems.push(format!("\"{}\": {problem}", step.heading));
            }
        }
    }

    fn play(&mut self, step: &Step) -> Result<(), String> {
        let project = Project::from_json(&step.project).map_err(|problems| problems.to_string())?;
        judge(&project, &[]).map_err(|why| format!("the example does not run: {why}"))?;
        if step.controls.is_empty() && step.task.is_none() {
            return Err("there is nothing to play with".into());
        }
        for control in &step.controls {
            let address = &control.target.address;
            try_control(control, &project).map_err(|why| format!("control {address}: {why}"))?;
        }
        step.task.as_ref().map_or(Ok(()), |task| self.solve(task, step, &project))
    }

    fn solve(&mut self, task: &Task, step: &Step, project: &Project) -> Result<(), String> {
        let mut solved = project.clone();
        task.solution.apply(&mut solved)?;
        let (before, after) = (judge(project, &task.checks)?, judge(&solved, &task.checks)?);
        let outcome = |verdict: &Verdict| {
            format!(
                "{} {}",
                verdict.measured as f32,
                if verdict.passed { "passes" } else { "fails" }
            )
        };
        for ((check, before), after) in task.checks.iter().zip(&before).zip(&after) {
            let (label, start, end) = (&check.label, outcome(before), outcome(after));
            self.measurements.push(format!("{label}: start {start}, solution {end}"));
            if !after.passed {
                self.problems.push(format!("with the solution, \"{label}\" measures {end}"));
            }
        }
        if before.iter().all(|verdict| verdict.passed) {
            return Err("the task is passed before anything is changed".into());
        }
        let is_reachable = |setting| step.controls.iter().any(|control| reaches(control, setting));
        match task.solution.settings.iter().find(|setting| !is_reachable(setting)) {
            Some(Setting { target, value }) => {
                Err(format!("no control can set {} to {value}", target.address))
            }
            None => Ok(()),
        }
    }
}

/// A control must have an effect, start within its own range, and offer only values that fit.
fn try_control(control: &Control, project: &Project) -> Result<(), String> {
    let target = &control.target;
    let start = Simulation::new(project).map_err(|problems| problems.to_string())?;
    let value = target.read(project, &start).ok_or("no event sets it at that time")?;
    let mut at_once = project.events.iter().filter(|event| event.t <= 0.0);
    if target.time.is_none() && at_once.any(|event| event.set.get(&target.address).is_some()) {
        return Err("an event at time 0 overrides it".into());
    }
    if project.wires.iter().any(|wire| wire.to == target.address) {
        return Err("a wire overrides it".into());
    }
    let offered = match &control.input {
        Input::Slider { min, max, .. } => {
            if !value.to_string().parse().is_ok_and(|value| (*min..=*max).contains(&value)) {
                return Err(format!("it starts at {value}, outside its range"));
            }
            vec![min.to_string(), max.to_string()]
        }
        Input::Choice(choices) => choices.iter().map(|(value, _)| value.clone()).collect(),
        Input::Switch | Input::Field => vec![value.to_string()],
    };
    let apply = |value| Setting { target: target.clone(), value }.apply(&mut project.clone());
    offered.into_iter().try_for_each(apply)
}

fn reaches(control: &Control, setting: &Setting) -> bool {
    let is_offered = match &control.input {
        Input::Slider { min, max, step } => setting.value.parse::<f64>().is_ok_and(|value| {
            let stops = (value - min) / step;
            (*min..=*max).contains(&value) && (stops - stops.round()).abs() < 1e-6
        }),
        Input::Choice(choices) => choices.iter().any(|(value, _)| *value == setting.value),
        Input::Switch | Input::Field => true,
    };
    control.target == setting.target && is_offered
}

/// The long sentences that three or more lessons have in common, with those lessons.
pub fn shared_sentences(library: &Library) -> Vec<(String, Vec<&str>)> {
    let mut users: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for (id, source) in &library.sources {
        let sections = source.iter().flat_map(|source| &source.sections);
        let prose = sections.flat_map(|section| section.markdown.split("```").step_by(2));
        for paragraph in prose.flat_map(|prose| prose.split("\n\n")) {
            let paragraph = paragraph.split_whitespace().collect::<Vec<_>>().join(" ");
            for sentence in paragraph.split(". ").filter(|text| !text.starts_with('|')) {
                if sentence.split(' ').count() >= LONG_SENTENCE {
                    users.entry(sentence.trim_end_matches('.').into()).or_default().push(id);
                }
            }
        }
    }
    users.into_iter().filter(|(_, ids)| ids.len() >= 3).collect()
}

#[cfg(test)]
mod tests;
