//! What the keys, the toolbar and the menu can do.

use std::cell::RefCell;
use std::rc::Rc;

use loopwright_editor::edit::{Shift, shift_in_order};
use loopwright_editor::{Document, Item, Selection, clipboard, layout};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;

use super::Canvas;
use super::adding::{self, Addition};
use super::export::export_svg;
use super::input::Focus;
use crate::{dom, widgets};

const ZOOM_STEP: f64 = 1.25;

thread_local! {
    /// What was copied last. The menu's Paste uses it, as it may not read the system's clipboard.
    static CLIP: RefCell<String> = RefCell::default();
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Command {
    Add,
    Note,
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
    Duplicate,
    Delete,
    SelectAll,
    Cancel,
    Rename,
    Inspect,
    Fold,
    Lasso,
    Order,
    Earlier,
    Later,
    Tidy,
    Fit,
    ZoomIn,
    ZoomOut,
    Export,
    Run,
    Menu,
    Keys,
}

/// Each command with its name and its key.
pub const COMMANDS: [(Command, &str, &str); 26] = [
    (Command::Add, "Add a block", "/"),
    (Command::Note, "Add a note", "N"),
    (Command::Rename, "Rename, or edit the note", "F2"),
    (Command::Inspect, "Go to its parameters", "E"),
    (Command::Fold, "Show or fold seldom-used pins", "P"),
    (Command::Duplicate, "Duplicate", "Ctrl+D"),
    (Command::Cut, "Cut", "Ctrl+X"),
    (Command::Copy, "Copy", "Ctrl+C"),
    (Command::Paste, "Paste", "Ctrl+V"),
    (Command::Delete, "Delete", "Delete"),
    (Command::SelectAll, "Select all", "Ctrl+A"),
    (Command::Undo, "Undo", "Ctrl+Z"),
    (Command::Redo, "Redo", "Ctrl+Y"),
    (Command::Cancel, "Cancel, or select nothing", "Escape"),
    (Command::Lasso, "Select by dragging", "S"),
    (Command::Order, "Show run order", "O"),
    (Command::Earlier, "Run it earlier in the scan", "<"),
    (Command::Later, "Run it later in the scan", ">"),
    (Command::Tidy, "Lay out the diagram", "L"),
    (Command::Fit, "Fit to view", "F"),
    (Command::ZoomIn, "Zoom in", "+"),
    (Command::ZoomOut, "Zoom out", "-"),
    (Command::Export, "Export as SVG", ""),
    (Command::Run, "Run or pause", "Space"),
    (Command::Menu, "More commands", "M"),
    (Command::Keys, "Keyboard and mouse", "?"),
];

impl Command {
    /// Cut, copy and paste have no key here: they come as clipboard events.
    pub fn for_key(key: &str, with_ctrl: bool, with_shift: bool) -> Option<Command> {
        let key = match key {
            "z" | "Z" if with_shift => "Y",
            "x" | "c" | "v" | "X" | "C" | "V" | "" => return None,
            "Backspace" => "Delete",
            "Insert" if !with_shift => "/",
            "=" => "+",
            " " => "Space",
            key => key,
        };
        let pressed = format!("{}{key}", if with_ctrl { "Ctrl+" } else { "" });
        COMMANDS.iter().find(|(.., keys)| keys.eq_ignore_ascii_case(&pressed)).map(|entry| entry.0)
    }

    /// Its name and its key.
    pub fn words(self) -> (&'static str, &'static str) {
        let entry = COMMANDS.iter().find(|entry| entry.0 == self);
        entry.map_or(("", ""), |&(_, name, key)| (name, key))
    }

    pub fn needs_selection(self) -> bool {
        use Command::*;
        matches!(self, Cut | Copy | Duplicate | Delete | Rename | Inspect | Fold | Earlier | Later)
    }
}

impl Canvas {
    pub(super) fn can(&self, command: Command) -> bool {
        let document = self.bench.document();
        let selected = document.selected_id().and_then(|id| self.surface.diagram().node(id));
        match command {
            Command::Undo => document.can_undo(),
            Command::Redo => document.can_redo(),
            Command::Paste => CLIP.with_borrow(|clip| !clip.is_empty()),
            Command::Inspect => self.is_workbench && document.selected_id().is_some(),
            Command::Fold => {
                selected.is_some_and(|node| node.fold != loopwright_editor::diagram::Fold::None)
            }
            Command::Earlier | Command::Later => {
                document.selected_id().is_some_and(|id| document.project().block(id).is_some())
            }
            Command::Rename => {
                let selection = document.selection();
                selection.len() == 1 && !matches!(selection.first(), Some(Item::Wire(_)))
            }
            _ => !command.needs_selection() || !document.selection().is_empty(),
        }
    }

    pub(super) fn run(&mut self, command: Command) {
        if !self.can(command) {
            return;
        }
        let middle = self.surface.viewport.middle();
        match command {
            Command::Add => self.search(None),
            Command::Note => self.prompt_note(None, self.surface.vacancy()),
            Command::Undo => self.step_history(Document::undo),
            Command::Redo => self.step_history(Document::redo),
            Command::Cut | Command::Copy => {
                let Some(text) = self.copy(&self.selection()) else { return };
                widgets::copy(&text, "It is on the clipboard.");
                if command == Command::Cut {
                    self.delete();
                }
            }
            Command::Paste => self.bring(Addition::Paste(CLIP.with_borrow(String::clone), None)),
            Command::Duplicate => self.bring(Addition::Duplicate),
            Command::Delete => self.delete(),
            Command::SelectAll => self.select(self.surface.diagram().everything()),
            Command::Cancel if self.surface.cancel() => {}
            Command::Cancel => self.select(Default::default()),
            Command::Rename => self.selection().iter().for_each(|item| self.prompt_for(item)),
            Command::Inspect => focus_inspector(),
            Command::Fold => {
                self.bench
                    .document()
                    .selected_id()
                    .iter()
                    .for_each(|id| self.surface.toggle_fold(id));
            }
            Command::Lasso => self.is_lassoing = !self.is_lassoing,
            Command::Order => self.shows_order = !self.shows_order,
            Command::Earlier => self.shift(Shift::Earlier),
            Command::Later => self.shift(Shift::Later),
            Command::Tidy => {
                self.bench.edit_project(layout::tidy);
                self.follow();
                self.surface.fit();
            }
            Command::Fit => self.surface.fit(),
            Command::ZoomIn => self.surface.zoom_at(middle, ZOOM_STEP),
            Command::ZoomOut => self.surface.zoom_at(middle, 1.0 / ZOOM_STEP),
            Command::Export => export_svg(self.bench.clone(), Default::default()),
            Command::Run if self.bench.is_running() => self.bench.pause(),
            Command::Run => self.bench.play(),
            Command::Menu => {
                self.command_menu([self.surface.viewport.size[0].min(420.0) - 200.0, 30.0])
            }
            Command::Keys => self.shows_keys = true,
        }
    }

    fn shift(&mut self, shift: Shift) {
        let id = self.bench.document().selected_id().unwrap_or_default().to_owned();
        if let Err(reason) = self.bench.try_edit(|project| shift_in_order(project, &id, shift)) {
            widgets::inform(format!("The run order stays as it is: {reason}."));
        }
        (self.shows_order, self.focus) = (true, Some(Focus::Selection));
    }

    fn step_history(&mut self, step: fn(&mut Document) -> bool) {
        // The element of a block may stand for another block afterwards.
        self.focus = self.focused_item().map(|_| Focus::Selection);
        self.bench.edit(step);
    }

    fn delete(&mut self) {
        // A wire that was clicked only to be deleted leaves no pen behind.
        let was_trended =
            self.trended_by_click.take().is_some_and(|then| Rc::ptr_eq(&then, &self.project));
        self.bench.edit(|document| {
            let items = document.selection().clone();
            if was_trended {
                document.undo();
                document.select(items);
            }
            document.delete_selection();
        });
        self.focus = Some(Focus::Diagram);
    }

    /// The items as text for the clipboard.
    pub(super) fn copy(&self, items: &Selection) -> Option<String> {
        let text = clipboard::copy(&self.project, items)?.to_json();
        CLIP.set(text.clone());
        adding::prepare();
        Some(text)
    }
}

fn focus_inspector() {
    if let Ok(Some(field)) = dom::document().query_selector(".side [data-field]") {
        let _ = field.unchecked_into::<HtmlElement>().focus();
    }
}
