//! The keyboard and the clipboard.

use loopwright_editor::diagram::{End, Side};
use loopwright_editor::{GRID, Point, edit};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, Element};
use yew::prelude::*;

use super::Canvas;
use super::action::Action;
use super::adding::Addition;
use super::command::Command;
use super::input::Focus;
use crate::{dom, typing};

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

    pub(super) fn takes_key(&self, event: &KeyboardEvent) -> bool {
        let (key, is_shortcut) = (event.key(), event.ctrl_key() || event.meta_key());
        let needed = if is_shortcut { Claim::Shortcuts } else { Claim::Everything };
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_on_control =
            target.is_some_and(|target| target.matches("button, a, summary") == Ok(true));
        match &*key {
            // The way back from the inspector, where every other key belongs to a field.
            "F6" => self.is_workbench && self.focused().is_none(),
            _ if event.default_prevented() || event.alt_key() || self.claim() < needed => false,
            " " | "Enter" if is_on_control => false,
            "Enter" => true,
            key if arrow(key).is_some() => !is_shortcut,
            _ => command_for(event).is_some(),
        }
    }

    pub(super) fn key(&mut self, event: &KeyboardEvent) {
        self.is_pointing = false;
        let key = event.key();
        match (&*key, arrow(&key), command_for(event)) {
            ("F6", ..) => self.focus = Some(Focus::Selection),
            ("Enter", ..) => self.enter(event.shift_key()),
            (_, Some(direction), _) => self.nudge(direction, event),
            (.., Some(command)) => {
                if command.needs_selection() {
                    self.select_focused();
                }
                self.run(command);
            }
            _ => {}
        }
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
            if !items.swap_remove(&item) {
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
    pub(super) fn clipboard(&self, event: &ClipboardEvent) -> Option<Action> {
        let kind = event.type_();
        let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        let is_on_text = target.is_some_and(|target| target.matches("body, button") != Ok(true));
        let wants_text = kind != "paste" && is_on_text && self.focused().is_none();
        let data =
            event.clipboard_data().filter(|_| self.claim() > Claim::Nothing && !wants_text)?;
        if kind == "paste" {
            event.prevent_default();
            let text = data.get_data("text/plain").unwrap_or_default();
            return Some(Action::Add(Addition::Paste(text, self.mouse)));
        }
        let focused = self.focused_item().filter(|item| !self.selection().contains(item));
        let items = focused.map_or_else(|| self.selection(), |item| [item].into());
        data.set_data("text/plain", &self.copy(&items)?).ok()?;
        event.prevent_default();
        (kind == "cut").then_some(Action::Delete(items))
    }
}

fn command_for(event: &KeyboardEvent) -> Option<Command> {
    Command::for_key(
        &typing::key_of(event),
        event.ctrl_key() || event.meta_key(),
        event.shift_key(),
    )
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
