//! The edits that gestures and menus ask for.

use loopwright_editor::edit::{self, Fit};
use loopwright_editor::surface::Request;
use loopwright_editor::{Item, Point, Selection};
use loopwright_sim::{Project, Wire};

use super::Canvas;
use super::adding::{Addition, Landing};
use super::command::Command;
use super::input::Focus;
use crate::bench::Bench;
use crate::widgets::{EditOrAlert, alert, inform};

/// From the corner of a new block to the pointer that drops it.
pub const GRIP: Point = Point::new(70, 20);

#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    Run(Command),
    Add(Addition),
    Connect(Wire),
    Convert(Wire),
    Disconnect(Wire),
    ToggleTrend(String),
    Reveal(Item),
    Delete(Selection),
    /// The id, and the new one.
    Rename(String, String),
    /// The index of the note unless it is new, its place and its text.
    Write(Option<usize>, Point, String),
    HideKeys,
}

impl Action {
    /// The same renaming or note, with another text.
    pub fn with_text(&self, typed: &str) -> Action {
        let mut action = self.clone();
        if let Action::Rename(_, text) | Action::Write(.., text) = &mut action {
            typed.clone_into(text);
        }
        action
    }

    /// Renames or writes the note at once, where a message to the canvas would come too late.
    pub fn write_text(&self, bench: &Bench) -> Result<(), String> {
        bench.edit(|document| match self {
            Action::Rename(id, new_id) => document.rename(id, new_id),
            Action::Write(index, at, text) => {
                document.add(|project| Ok(edit::write_note(project, *index, *at, text)))
            }
            _ => Ok(()),
        })
    }
}

impl Canvas {
    pub(super) fn act(&mut self, action: Action) {
        match action {
            Action::Run(command) => self.run(command),
            Action::Add(addition) => self.bring(addition),
            Action::Connect(wire) => match edit::fit(&self.project, &wire) {
                Fit::Converted { converter, reason, .. } => {
                    self.offer_converter(wire, converter, reason)
                }
                _ => self.bench.edit_or_alert(|project| edit::connect(project, wire)),
            },
            Action::Convert(wire) => {
                self.bench.edit_or_alert(|project| edit::connect_through(project, &wire))
            }
            Action::Disconnect(wire) => {
                self.bench.edit_project(|project| project.wires.retain(|other| *other != wire));
            }
            Action::ToggleTrend(address) => {
                self.bench.edit(|document| {
                    document.edit(|project| edit::toggle_trend(project, &address))
                });
            }
            Action::Delete(items) => {
                self.select(items);
                self.run(Command::Delete);
            }
            Action::Reveal(item) => {
                self.select([item].into());
                self.surface.reveal(&self.selection());
            }
            Action::Rename(id, new_id) => {
                if let Err(reason) = self.bench.edit(|document| document.rename(&id, &new_id)) {
                    self.prompt_name(&id, &new_id, reason);
                }
            }
            Action::Write(index, at, text) => {
                self.add(&|project| Ok(edit::write_note(project, index, at, &text)))
            }
            Action::HideKeys => self.shows_keys = false,
        }
    }

    /// Does what a gesture that ended at `pixel` asks.
    pub(super) fn grant(&mut self, request: Request, pixel: [f64; 2]) {
        match request {
            Request::Select(items) => self.select(items),
            Request::Move { by, into } => {
                let items = self.selection();
                self.bench.edit_or_alert(|project| {
                    edit::move_by(project, &items, by);
                    match (items.first(), into) {
                        (Some(Item::Node(id)), Some(wire)) => edit::insert(project, id, &wire),
                        _ => Ok(()),
                    }
                });
            }
            Request::Connect(wire) => self.act(Action::Connect(wire)),
            Request::Refuse(reason) => inform(format!("No wire was drawn: {reason}.")),
            Request::ChoosePin(end, id) => self.choose_pin(&end, &id, pixel),
            Request::PinMenu(end) => self.pin_menu(&end, pixel),
            Request::TrendWire(wire) => {
                if !edit::is_trended(&self.project, &wire) {
                    self.act(Action::ToggleTrend(wire.from.clone()));
                    self.trended_by_click = Some(self.bench.project());
                }
                self.bench.edit(|document| document.select([Item::Wire(wire)].into()));
            }
        }
        self.follow();
    }

    pub(super) fn select(&mut self, items: Selection) {
        self.trended_by_click = None;
        self.bench.edit(|document| document.select(items));
    }

    pub(super) fn drop_item(&mut self, name: &'static str, client: Option<[f64; 2]>) {
        (self.hot_wire, self.is_pointing) = (None, client.is_some());
        match client.map(|client| self.pixel_within(client)) {
            Some(None) => {}
            pixel => self.bring(Addition::Land(self.landing(name, pixel.flatten()))),
        }
    }

    pub(super) fn landing(&self, name: &'static str, pixel: Option<[f64; 2]>) -> Landing {
        let at = pixel.map(|pixel| self.surface.viewport.point_at(pixel) - GRIP);
        let onto = pixel.and_then(|pixel| self.surface.wire_under(pixel)).cloned();
        Landing { name, at: at.unwrap_or_else(|| self.surface.vacancy()), onto }
    }

    /// Adds things, selects them and brings them into view.
    pub(super) fn add(&mut self, add: &dyn Fn(&mut Project) -> Result<Selection, String>) {
        let before = self.surface.diagram().everything();
        if let Err(reason) = self.bench.edit(|document| document.add(add)) {
            return alert(format!("Nothing was added: {reason}."));
        }
        self.follow();
        let mut added = self.surface.diagram().everything();
        added.retain(|item| !before.contains(item));
        self.surface.reveal(&added);
        self.focus = Some(Focus::Selection);
    }
}
