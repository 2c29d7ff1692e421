//! Carries a palette item to the canvas under a mouse, a pen or a finger. A click drops it too.

use std::cell::RefCell;
use std::rc::Rc;

use gloo_events::EventListener;
use loopwright_editor::palette::{self, Entry};
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, MouseEvent, PointerEvent};

use crate::{canvas, dom};

/// Pixels that a press may wander and still be a click.
const SLACK: f64 = 5.0;
const DOUBLE_CLICK_MS: f64 = 300.0;

#[derive(Default)]
pub struct Drag {
    /// The item that is held, and where it was pressed.
    held: Option<(Entry, [f64; 2])>,
    /// The label that follows the pointer.
    ghost: Option<HtmlElement>,
    /// The item that was clicked last, and when.
    clicked: Option<(Entry, f64)>,
}

impl Drag {
    pub fn listen(list: &Element) -> Vec<EventListener> {
        let drag = Rc::new(RefCell::new(Drag::default()));
        let kinds =
            ["pointerdown", "pointermove", "pointerup", "pointercancel", "keydown", "click"];
        let listen = |kind| {
            let drag = drag.clone();
            EventListener::new(list, kind, move |event| drag.borrow_mut().handle(kind, event))
        };
        kinds.into_iter().map(listen).collect()
    }

    fn handle(&mut self, kind: &str, event: &Event) {
        let mouse: &MouseEvent = event.unchecked_ref();
        let client = || [mouse.client_x(), mouse.client_y()].map(f64::from);
        match (kind, self.held) {
            ("pointerdown", _) if mouse.button() == 0 => {
                let Some((button, entry)) = item_of(event) else { return };
                let _ =
                    button.set_pointer_capture(event.unchecked_ref::<PointerEvent>().pointer_id());
                self.held = Some((entry, client()));
            }
            ("pointermove", Some((entry, start))) => self.follow(&entry, start, client()),
            ("pointerup", Some((entry, _))) => {
                let is_drag = self.ghost.is_some();
                self.end();
                if is_drag || !self.is_second_click(entry, event.time_stamp()) {
                    canvas::drop_item(entry.name, is_drag.then(client));
                }
            }
            ("pointercancel" | "keydown", Some(_)) => self.end(),
            // A click that no pointer made comes from the keyboard or a screen reader.
            ("click", _) if mouse.detail() == 0 => {
                item_of(event).iter().for_each(|(_, entry)| canvas::drop_item(entry.name, None));
            }
            _ => {}
        }
    }

    fn follow(&mut self, entry: &Entry, start: [f64; 2], [x, y]: [f64; 2]) {
        if self.ghost.is_none() && (x - start[0]).hypot(y - start[1]) > SLACK {
            self.ghost = ghost(entry);
        }
        if let Some(ghost) = &self.ghost {
            let _ = ghost.style().set_property("translate", &format!("{x}px {y}px"));
            canvas::carry(Some([x, y]));
        }
    }

    /// A double click adds one block, not two.
    fn is_second_click(&mut self, entry: Entry, now: f64) -> bool {
        let last = self.clicked.replace((entry, now));
        last.is_some_and(|(other, then)| other == entry && now - then < DOUBLE_CLICK_MS)
    }

    fn end(&mut self) {
        self.held = None;
        if let Some(ghost) = self.ghost.take() {
            ghost.remove();
            canvas::carry(None);
        }
    }
}

impl Drop for Drag {
    fn drop(&mut self) {
        self.end();
    }
}

fn item_of(event: &Event) -> Option<(Element, Entry)> {
    let button = event.target()?.dyn_into::<Element>().ok()?.closest("[data-palette]").ok()??;
    let name = button.get_attribute("data-palette")?;
    Some((button, palette::entries().into_iter().find(|entry| entry.name == name)?))
}

fn ghost(entry: &Entry) -> Option<HtmlElement> {
    let ghost = dom::document().create_element("div").ok()?;
    ghost.set_class_name("palette-ghost");
    ghost.set_text_content(Some(entry.title()));
    dom::document().body()?.append_child(&ghost).ok()?;
    Some(ghost.unchecked_into())
}
