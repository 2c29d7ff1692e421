//! A project under edit.

use std::mem;
use std::rc::Rc;

use loopwright_sim::{Project, limits};

use crate::history::{Stack, State, estimate_bytes};
use crate::{Item, Selection, edit, layout, selection};

// A project past a limit could be saved but never opened again.
const TOO_LARGE: &str = "a project holds at most 10 MB";
const TOO_MANY_EVENTS: &str = "a project holds at most 200,000 events";
/// Room for an event that sets a whole table.
const EVENT_BYTES: usize = 10_000;

/// A project with its selection and its undo history. Every block in it has a position.
#[derive(Clone, Debug)]
pub struct Document {
    now: State,
    undo: Stack,
    redo: Stack,
    /// Whether [`amend`](Self::amend) may join the latest step.
    step_is_open: bool,
}

impl Document {
    /// A document with no history.
    pub fn new(mut project: Project) -> Self {
        layout::place_missing(&mut project);
        Document {
            now: State { project: Rc::new(project), selection: Selection::new() },
            undo: Stack::default(),
            redo: Stack::default(),
            step_is_open: false,
        }
    }

    /// The project as it stands.
    pub fn project(&self) -> &Project {
        &self.now.project
    }

    /// The project as it stands. The pointer changes only when the project does.
    pub fn shared(&self) -> Rc<Project> {
        self.now.project.clone()
    }

    /// Makes a change as one undo step. A change that changes nothing leaves no step.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Project) -> T) -> T {
        self.step_is_open = false;
        self.amend(change)
    }

    /// Makes a change as part of the latest step, as each move of a slider is.
    pub fn amend<T>(&mut self, change: impl FnOnce(&mut Project) -> T) -> T {
        let mut project = self.project().clone();
        let result = change(&mut project);
        self.commit(project);
        result
    }

    /// Makes a change as one undo step, or not at all if it fails or passes a limit.
    pub fn try_edit<T>(
        &mut self,
        change: impl FnOnce(&mut Project) -> Result<T, String>,
    ) -> Result<T, String> {
        let was_open = mem::replace(&mut self.step_is_open, false);
        self.try_amend(change).inspect_err(|_| self.step_is_open = was_open)
    }

    /// As [`try_edit`](Self::try_edit), as part of the latest step.
    pub fn try_amend<T>(
        &mut self,
        change: impl FnOnce(&mut Project) -> Result<T, String>,
    ) -> Result<T, String> {
        let mut project = self.project().clone();
        let result = change(&mut project)?;
        check_counts(&project)?;
        let bytes = bytes_if_large(&project);
        if bytes > limits::PROJECT_BYTES && bytes > bytes_if_large(self.project()) {
            return Err(TOO_LARGE.into());
        }
        self.commit(project);
        Ok(result)
    }

    /// Whether one more event can be recorded.
    pub fn check_room_for_event(&self) -> Result<(), &'static str> {
        if self.project().events.len() >= limits::EVENTS {
            return Err(TOO_MANY_EVENTS);
        }
        let has_room = bytes_if_large(self.project()) + EVENT_BYTES <= limits::PROJECT_BYTES;
        if has_room { Ok(()) } else { Err(TOO_LARGE) }
    }

    fn commit(&mut self, mut project: Project) {
        layout::place_missing(&mut project);
        if project == *self.project() {
            return;
        }
        if !mem::replace(&mut self.step_is_open, true) {
            self.undo.push(self.now.clone());
        }
        self.redo = Stack::default();
        selection::prune(&mut self.now.selection, &project);
        self.now.project = Rc::new(project);
    }

    /// Takes back the latest step. False if there is none.
    pub fn undo(&mut self) -> bool {
        self.step_is_open = false;
        let earlier = self.undo.pop();
        earlier.map(|state| self.redo.push(mem::replace(&mut self.now, state))).is_some()
    }

    /// Repeats the step that was taken back last. False if there is none.
    pub fn redo(&mut self) -> bool {
        self.step_is_open = false;
        let later = self.redo.pop();
        later.map(|state| self.undo.push(mem::replace(&mut self.now, state))).is_some()
    }

    /// Whether there is a step to take back.
    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty()
    }

    /// Whether there is a step to repeat.
    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty()
    }

    /// The selected items.
    pub fn selection(&self) -> &Selection {
        &self.now.selection
    }

    /// The id of the selected block or table, if exactly one is selected.
    pub fn selected_id(&self) -> Option<&str> {
        let ids = selection::ids(self.selection());
        ids.first().copied().filter(|_| ids.len() == 1)
    }

    /// Selects these items and no others.
    pub fn select(&mut self, mut selection: Selection) {
        selection::prune(&mut selection, self.project());
        self.now.selection = selection;
    }

    /// Selects one block or table.
    pub fn select_id(&mut self, id: &str) {
        self.select([Item::Node(id.to_owned())].into());
    }

    /// Renames a block or table. Every reference follows, and so does the selection.
    pub fn rename(&mut self, id: &str, new_id: &str) -> Result<(), String> {
        let was_selected = self.selection().contains(&Item::Node(id.to_owned()));
        let new_id = new_id.trim();
        self.try_edit(|project| edit::rename(project, id, new_id))?;
        if was_selected {
            self.now.selection.insert(Item::Node(new_id.to_owned()));
        }
        Ok(())
    }

    /// Adds blocks, tables or notes as one undo step, and selects them.
    pub fn add(
        &mut self,
        add: impl FnOnce(&mut Project) -> Result<Selection, String>,
    ) -> Result<(), String> {
        let added = self.try_edit(add)?;
        self.select(added);
        Ok(())
    }

    /// Deletes the selected items, with everything that refers to them.
    pub fn delete_selection(&mut self) {
        let selection = self.selection().clone();
        self.edit(|project| edit::delete(project, &selection));
        self.now.selection.clear();
    }
}

fn check_counts(project: &Project) -> Result<(), String> {
    let counts = [
        ("blocks", project.blocks.len()),
        ("tables", project.tables.len()),
        ("notes", project.comments.len()),
        ("trended values", project.trend.len()),
    ];
    match counts.into_iter().find(|(_, count)| *count > limits::BLOCKS) {
        Some((what, _)) => Err(format!("a project holds at most 5,000 {what}")),
        None if project.events.len() > limits::EVENTS => Err(TOO_MANY_EVENTS.into()),
        None => Ok(()),
    }
}

/// The size of its file, or 0 if that is too far below the limit to be worth writing out.
fn bytes_if_large(project: &Project) -> usize {
    if estimate_bytes(project) > limits::PROJECT_BYTES / 10 { project.to_json().len() } else { 0 }
}
