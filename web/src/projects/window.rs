//! The window's events that open, save or leave a project.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::keeper::Keeper;
use super::{Message, ProjectMenu};
use crate::route::Route;
use crate::{dom, typing};

const WINDOW_EVENTS: [&str; 7] =
    ["keydown", "dragover", "drop", "hashchange", "visibilitychange", "pagehide", "beforeunload"];

pub fn listeners(
    link: &html::Scope<ProjectMenu>,
    keeper: &Rc<RefCell<Keeper>>,
) -> Vec<EventListener> {
    WINDOW_EVENTS.map(|kind| listen(kind, link, keeper)).into()
}

/// Does what must be done while the event is dispatched. A busy Yew handles messages later.
fn listen(
    kind: &'static str,
    link: &html::Scope<ProjectMenu>,
    keeper: &Rc<RefCell<Keeper>>,
) -> EventListener {
    let (link, keeper) = (link.clone(), keeper.clone());
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&dom::window(), kind, options, move |event| match kind {
        "keydown" => link.get_component().iter().for_each(|it| it.shortcut(event.unchecked_ref())),
        "dragover" | "drop" => {
            link.get_component().iter().for_each(|it| it.take_dropped_file(event.unchecked_ref()))
        }
        "hashchange" => {
            typing::take_text();
            link.send_message(Message::AddressChanged);
        }
        _ => {
            typing::take_text();
            keeper.borrow_mut().put_away();
            if kind == "beforeunload" && keeper.borrow().is_edited() {
                event.prevent_default();
            }
            link.send_message(Message::Autosave);
        }
    })
}

impl ProjectMenu {
    fn shortcut(&self, event: &KeyboardEvent) {
        let is_plain_shortcut =
            (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !event.shift_key();
        if !is_plain_shortcut || !Route::current().shows_workbench() {
            return;
        }
        self.link.send_message(match &*typing::key_of(event) {
            "s" | "S" => Message::Save,
            "o" | "O" => Message::ChooseFile,
            _ => return,
        });
        event.prevent_default();
    }
}
