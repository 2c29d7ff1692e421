//! Checks the events and applies them when they come due.

use super::Simulation;
use super::access::Changes;
use super::build::Builder;
use crate::problem::shortened;
use crate::project::microseconds;
use crate::{Event, Problem, limits};

#[derive(Clone, Default)]
pub(super) struct Schedule {
    /// Each event's row and changes, with the next to come due at the end.
    waiting: Vec<(u64, Changes)>,
}

impl Schedule {
    #[inline]
    pub fn is_due(&self, row: u64) -> bool {
        self.waiting.last().is_some_and(|(due, _)| *due <= row)
    }

    /// Drops the events of the rows before `row`.
    pub fn skip_to(&mut self, row: u64) {
        self.waiting.retain(|(due, _)| *due >= row);
    }
}

impl Builder {
    pub fn schedule(&mut self, events: &[Event]) {
        if events.len() > limits::EVENTS {
            self.problems
                .push(Problem::new("events", "the project is over the limit of 200,000 events"));
        }
        let scan = self.simulation.cx.scan().as_micros() as u64;
        let mut timed = vec![];
        for (index, event) in events.iter().enumerate() {
            let changes = event.set.iter().filter_map(|(address, value)| {
                let place = || format!("events[{index}].set.{}", shortened(address));
                self.attempt(place, address, |simulation| simulation.change(address, value))
            });
            let changes: Changes = changes.collect();
            if (0.0..=limits::SECONDS).contains(&event.t) {
                timed.push((microseconds(event.t).div_ceil(scan), index, changes));
            } else {
                let reason = "an event's time is from 0 to the limit of 1e9 seconds";
                self.problems.push(Problem::new(format!("events[{index}].t"), reason));
            }
        }
        timed.sort_by_cached_key(|&(row, ..)| row as i64);
        self.rehearse(timed);
    }

    /// Plays the events through without scanning, to check the ranges that depend on other values.
    fn rehearse(&mut self, timed: Vec<(u64, usize, Changes)>) {
        let simulation = &mut self.simulation;
        let mut undoing = vec![];
        for (row, index, mut changes) in timed {
            changes.retain(|(probe, _)| {
                probe.node().is_none_or(|node| simulation.nodes[node].is_sound)
            });
            match simulation.try_changes(&changes) {
                Ok(undo) => {
                    undoing.push(undo);
                    simulation.schedule.waiting.push((row, changes));
                }
                Err(problem) => {
                    let place = format!("events[{index}].set.{}", problem.place);
                    self.problems.push(Problem { place, ..problem });
                }
            }
        }
        for undo in undoing.iter().rev() {
            simulation.write_all(undo);
            simulation.recount_storage(undo);
        }
        simulation.schedule.waiting.reverse();
    }
}

impl Simulation {
    #[inline(never)]
    pub(super) fn apply_due_events(&mut self) {
        let row = self.rows;
        while let Some((_, changes)) = self.schedule.waiting.pop_if(|(due, _)| *due <= row) {
            self.write_all(&changes);
            self.configure(&changes);
        }
    }
}
