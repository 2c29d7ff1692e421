//! The present run, and the earlier ones that it is compared with.

use std::rc::Rc;

use indexmap::IndexMap;
use loopwright_sim::{Project, Settings, Simulation};

use crate::chart::Stroke;
use crate::{Recording, Window};

/// More pinned runs could not be told apart by their dashes.
const MOST_PINS: usize = 3;

/// A run that is kept for comparison.
#[derive(Clone, Debug)]
pub struct PastRun {
    pub project: Rc<Project>,
    pub recording: Recording,
    pub stroke: Stroke,
}

/// The present run, its ghost and the pinned runs, and which part of them is on show.
#[derive(Debug, Default)]
pub struct History {
    pub present: Recording,
    /// The row that the user has picked on the chart.
    pub picked: Option<u64>,
    pub window: Window,
    /// The pens that the user has switched off.
    pub hidden: Vec<String>,
    past: Vec<PastRun>,
}

impl History {
    /// Starts a new recording. Given the project of the old one, it keeps that as the ghost.
    pub fn restart(
        &mut self,
        project: &Project,
        simulation: &Simulation,
        ghost: Option<Rc<Project>>,
    ) {
        let recording = std::mem::replace(&mut self.present, Recording::new(project, simulation));
        if let Some(project) = ghost.filter(|_| recording.rows() > 1) {
            self.forget(Stroke::Ghost);
            self.past.insert(0, PastRun { project, recording, stroke: Stroke::Ghost });
        }
    }

    /// Keeps a copy of the present run, whose project this is.
    pub fn pin(&mut self, project: Rc<Project>) -> Result<(), &'static str> {
        if self.present.rows() < 2 {
            return Err("There is no run to pin yet.");
        }
        let is_free = |stroke: &Stroke| self.past.iter().all(|run| run.stroke != *stroke);
        let stroke = (0..MOST_PINS).map(Stroke::Pinned).find(is_free);
        let stroke = stroke.ok_or("Three runs are pinned already. Remove one first.")?;
        self.past.push(PastRun { project, recording: self.present.clone(), stroke });
        Ok(())
    }

    pub fn forget(&mut self, stroke: Stroke) {
        self.past.retain(|run| run.stroke != stroke);
    }

    /// The ghost, then the pinned runs.
    pub fn past(&self) -> &[PastRun] {
        &self.past
    }
}

impl PastRun {
    /// `Before`, `Pin 1`, …
    pub fn name(&self) -> String {
        match self.stroke {
            Stroke::Pinned(number) => format!("Pin {}", number + 1),
            _ => "Before".into(),
        }
    }

    /// How it was set where `present` is set otherwise: `tic.KP 180, tic.TI standard`.
    pub fn differences(&self, present: &Project) -> String {
        const SHOWN: usize = 3;
        let (then, now) = (starting_values(&self.project), starting_values(present));
        let changed = then.iter().filter(|(address, value)| now.get(*address) != Some(value));
        let added = now.keys().filter(|address| !then.contains_key(*address));
        let mut parts: Vec<String> =
            changed.map(|(address, value)| format!("{address} {value}")).collect();
        parts.extend(added.map(|address| format!("{address} standard")));
        if self.project.events != present.events {
            parts.push("other events".into());
        }
        if self.project.wires != present.wires {
            parts.push("other wires".into());
        }
        if self.project.scan != present.scan {
            parts.push(format!("scan {} s", self.project.scan));
        }
        if parts.len() > SHOWN {
            parts.truncate(SHOWN);
            parts.push("…".into());
        }
        parts.join(", ")
    }
}

fn starting_values(project: &Project) -> IndexMap<String, String> {
    let blocks = project.blocks.iter().map(|block| (format!("{}.", block.id), &block.set));
    let tables = project.tables.iter().map(|table| (format!("{}.", table.id), &table.set));
    let owners: Vec<(String, &Settings)> =
        blocks.chain(tables).chain([(String::new(), &project.set)]).collect();
    let mut values = IndexMap::new();
    for (prefix, set) in owners {
        for (name, value) in set.iter() {
            values.insert(format!("{prefix}{name}"), value.to_string());
        }
    }
    values
}
