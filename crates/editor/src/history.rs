//! The states that undo and redo return to, in bounded memory.

use std::collections::VecDeque;
use std::rc::Rc;

use loopwright_sim::{Project, Settings};

use crate::Selection;

const MOST_STEPS: usize = 500;
const MOST_BYTES: usize = 48_000_000;

#[derive(Clone, Debug)]
pub(crate) struct State {
    pub project: Rc<Project>,
    pub selection: Selection,
}

/// A stack that forgets its oldest states. It always keeps the newest, however large.
#[derive(Clone, Debug, Default)]
pub(crate) struct Stack {
    states: VecDeque<(State, usize)>,
    bytes: usize,
}

impl Stack {
    pub fn push(&mut self, state: State) {
        let bytes = estimate_bytes(&state.project);
        self.bytes += bytes;
        self.states.push_back((state, bytes));
        while self.states.len() > MOST_STEPS || self.bytes > MOST_BYTES && self.states.len() > 1 {
            self.bytes -= self.states.pop_front().map_or(0, |(_, bytes)| bytes);
        }
    }

    pub fn pop(&mut self) -> Option<State> {
        let (state, bytes) = self.states.pop_back()?;
        self.bytes -= bytes;
        Some(state)
    }

    pub fn is_empty(&self) -> bool {
        self.states.is_empty()
    }
}

pub(crate) fn estimate_bytes(project: &Project) -> usize {
    const ENTRY: usize = 160;
    const SETTING: usize = 80;
    let entry = |set: &Settings| ENTRY + SETTING * set.iter().count();
    let blocks = project.blocks.iter().map(|block| entry(&block.set));
    let tables = project.tables.iter().map(|table| entry(&table.set));
    let events = project.events.iter().map(|event| entry(&event.set));
    let comments = project.comments.iter().map(|comment| ENTRY + comment.text.len());
    let lists: usize = blocks.chain(tables).chain(events).chain(comments).sum();
    let addresses = SETTING * (2 * project.wires.len() + project.trend.len());
    lists + addresses + entry(&project.set) + project.name.len() + project.notes.len()
}
