//! The keyboard and the clipboard.

use loopwright_editor::diagram::{End, Side};
use loopwright_editor::{GRID, Point, edit};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

use super::Canvas;
use super::command::Command;
use super::input::Focus;
use crate::dom;

/// How much of the keyboard belongs to the canvas, given where the focus is.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Claim {
    Nothing,
    /// Only combinations with Ctrl, since the focus is on a control that has keys of its own.
    Shortcuts,
    Everything,
}

impl Canvas {
    fn claim(&self) -> Claim {
        const FIELDS: &str =
            "input:not([type=range], [type=checkbox], [type=radio]), textarea, dialog *";
        let Some(active) = dom::document().active_element() else { return Claim::Nothing };
        let is = |selector| active.matches(selector).unwrap_or(false);
        match self.focused() {
            _ if is(FIELDS) => Claim::Nothing,
            Some(_) => Claim::Everything,
            None if !self.is_workbench => Claim::Nothing,
            None if is("body, button, a") => Claim::Everything,
            None => Claim::Shortcuts,
        }
    }

    /// Tells whether the key was the canvas's.
    pub(super) fn key(&mut self, event: &KeyboardEvent) -> bool {
        // The way back from the inspector, where every other key belongs to a field.
        if event.key() == "F6" && self.is_workbench && self.focused().is_none() {
            event.prevent_default();
            self.focus = Some(Focus::Selection);
            return true;
        }
        let is_shortcut = event.ctrl_key() || event.meta_key();
        let needed = if is_shortcut { Claim::Shortcuts } else { Claim::Everything };
        if event.default_prevented() || event.alt_key() || self.claim() < needed {
            return false;
        }
        let key = event.key();
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_on_control =
            target.is_some_and(|target| target.matches("button, a, summary") == Ok(true));
        match (&*key, arrow(&key)) {
            (" " | "Enter", _) if is_on_control => return false,
            ("Enter", _) => self.enter(event.shift_key()),
            (_, Some(direction)) if !is_shortcut => self.nudge(direction, event),
            _ => {
                let Some(command) = Command::for_key(&key, is_shortcut, event.shift_key()) else {
                    return false;
                };
                if command.needs_selection() {
                    self.select_focused();
                }
                self.run(command);
            }
        }
        event.prevent_default();
        true
    }

    /// A key that acts on the selection means the block that Tab has reached.
    fn select_focused(&mut self) {
        if let Some(item) = self.focused_item().filter(|item| !self.selection().contains(item)) {
            self.select([item].into());
        }
    }

    fn enter(&mut self, extends: bool) {
        let pin = self.focused().and_then(|element| {
            let side =
                if element.class_list().contains("output") { Side::Output } else { Side::Input };
            Some(End { address: element.get_attribute("data-pin")?, side })
        });
        if let Some(end) = pin {
            let anchor = self.surface.diagram().anchor(&end).unwrap_or_default();
            self.pin_menu(&end, self.surface.viewport.pixel_of(anchor));
        } else if let Some(item) = self.focused_item() {
            let mut items = self.selection();
            items.retain(|_| extends);
            if !items.remove(&item) {
                items.insert(item);
            }
            self.select(items);
        }
    }

    fn nudge(&mut self, [x, y]: [i32; 2], event: &KeyboardEvent) {
        self.select_focused();
        let items = self.selection();
        let step = if event.shift_key() { 5 * GRID } else { GRID };
        if items.is_empty() {
            return self.surface.pan([x, y].map(|sign| f64::from(-4 * step * sign)));
        }
        let change =
            |project: &mut _| edit::move_by(project, &items, Point::new(x * step, y * step));
        self.bench.edit(|document| {
            if event.repeat() { document.amend(change) } else { document.edit(change) }
        });
        self.follow();
        self.surface.reveal(&items);
    }

    /// The browser's own clipboard events need no permission, unlike reading the clipboard.
    pub(super) fn clipboard(&mut self, event: &ClipboardEvent) -> bool {
        let kind = event.type_();
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_on_text = target.is_some_and(|target| target.matches("body, button") != Ok(true));
        let wants_text = kind != "paste" && is_on_text && self.focused().is_none();
        let Some(data) =
            event.clipboard_data().filter(|_| self.claim() > Claim::Nothing && !wants_text)
        else {
            return false;
        };
        if kind == "paste" {
            self.paste(&data.get_data("text/plain").unwrap_or_default(), self.mouse);
        } else {
            self.select_focused();
            let Some(text) = self.copy(kind == "cut") else { return false };
            let _ = data.set_data("text/plain", &text);
        }
        event.prevent_default();
        true
    }
}

fn arrow(key: &str) -> Option<[i32; 2]> {
    match key {
        "ArrowLeft" => Some([-1, 0]),
        "ArrowRight" => Some([1, 0]),
        "ArrowUp" => Some([0, -1]),
        "ArrowDown" => Some([0, 1]),
        _ => None,
    }
}
