//! The live part of a lesson: its controls, its readouts and its task.

use loopwright_blocks::{Field, Kind, Role};
use loopwright_lessons::{Control, Input, Readout, Solution, Task};
use loopwright_sim::{BlockEntry, Project, Shape, Simulation};

use crate::markdown::Renderer;
use crate::notation;
use crate::source::{Entries, labelled};

/// More of them than this would crowd out the example.
const MOST_READOUTS: usize = 10;

/// The controls of the `play` lines. Without any, one for each unwired input of the `subject`.
pub fn controls(
    entries: &Entries,
    project: &Project,
    subject: Option<&BlockEntry>,
) -> Result<Vec<Control>, String> {
    let is_free = |address: &String| {
        let is_scripted = project.events.iter().any(|event| event.set.get(address).is_some());
        !is_scripted && !project.wires.iter().any(|wire| wire.to == *address)
    };
    let mut lines = items(entries, "play");
    if lines.is_empty() {
        lines.extend(pins(subject, Role::Input).into_iter().filter(is_free));
    }
    let simulation = Simulation::new(project).map_err(|problems| problems.to_string())?;
    let control = |line: &String| control(line, &simulation).map_err(within("play", line));
    lines.iter().map(control).collect()
}

fn control(line: &str, simulation: &Simulation) -> Result<Control, String> {
    let (definition, label) = labelled(line);
    let words: Vec<&str> = definition.split_whitespace().collect();
    let (target, rest) = words.split_first().ok_or("the address is missing")?;
    let target = notation::target(target)?;
    let field = field(&target.address, simulation)?;
    let input = notation::input(rest, field.kind.whole_range().is_some())?;
    let input = input.unwrap_or_else(|| standard_input(field));
    Ok(Control { target, label: label.unwrap_or(field.doc).replace('`', ""), input })
}

fn standard_input(field: &Field) -> Input {
    let choice = |(name, value): &(&str, i32)| (value.to_string(), name.to_string());
    match field.kind {
        Kind::Bool => Input::Switch,
        _ if !field.choices.is_empty() && field.max.is_infinite() => {
            Input::Choice(field.choices.iter().map(choice).collect())
        }
        _ => Input::Field,
    }
}

/// The readouts of the `watch` lines. Without any, the outputs of the `subject`.
pub fn readouts(
    entries: &Entries,
    project: &Project,
    subject: Option<&BlockEntry>,
) -> Result<Vec<Readout>, String> {
    let mut lines = items(entries, "watch");
    if lines.is_empty() {
        lines.extend(pins(subject, Role::Output).into_iter().take(MOST_READOUTS));
    }
    let simulation = Simulation::new(project).map_err(|problems| problems.to_string())?;
    let readout = |line: &String| {
        let (address, label) = labelled(line);
        let field = field(address, &simulation).map_err(within("watch", line))?;
        Ok(Readout { address: address.into(), label: label.unwrap_or(field.doc).replace('`', "") })
    };
    lines.iter().map(readout).collect()
}

pub fn task(entries: &Entries, text: String, renderer: &Renderer) -> Result<Task, String> {
    let check = |line| notation::check(line).map_err(within("check", line));
    let wire = |line: &str| match line.split_once("->") {
        Some((from, to)) => Ok((from.trim().to_owned(), to.trim().to_owned())),
        None => Err(format!("`wire: {line}` needs `FROM -> TO`")),
    };
    let solution = Solution {
        settings: entries.list("solution", ';').map(notation::setting).collect::<Result<_, _>>()?,
        wires: entries.list("wire", ';').map(wire).collect::<Result<_, _>>()?,
    };
    Ok(Task {
        text,
        checks: entries.all("check").map(check).collect::<Result<_, _>>()?,
        hints: entries.all("hint").map(|hint| renderer.line(hint)).collect::<Result<_, _>>()?,
        solution,
        conclusion: renderer.line(entries.first("done").unwrap_or_default())?,
    })
}

fn items(entries: &Entries, key: &'static str) -> Vec<String> {
    entries.list(key, ';').map(str::to_owned).collect()
}

/// The addresses of a block's inputs or outputs, less the seldom used.
fn pins(block: Option<&BlockEntry>, role: Role) -> Vec<String> {
    let Some((block, Ok(shape))) = block.map(|block| (block, Shape::of(block))) else {
        return Vec::new();
    };
    let ports = shape.ports_in(role).filter(|port| !port.field.folded);
    ports.map(|port| format!("{}.{}", block.id, port.name())).collect()
}

fn field(address: &str, simulation: &Simulation) -> Result<&'static Field, String> {
    simulation.probe(address).map(|probe| probe.field()).map_err(|problem| problem.message)
}

fn within(key: &str, line: &str) -> impl Fn(String) -> String {
    move |why| format!("`{key}: {line}`: {why}")
}
