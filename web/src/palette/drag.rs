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

#[derive(Default)]
pub struct Drag {
    /// The item that is held, and where it was pressed.
    held: Option<(Entry, [f64; 2])>,
    /// The label that follows the pointer.
    ghost: Option<HtmlElement>,
    /// A drag ends with a click on its item, which must not drop a second one.
    has_dragged: bool,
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
                (self.held, self.has_dragged) = (Some((entry, client())), false);
            }
            ("pointermove", Some((entry, start))) => self.follow(&entry, start, client()),
            ("pointerup", Some((entry, _))) => {
                self.end();
                if self.has_dragged {
                    canvas::drop_item(entry.name, Some(client()));
                }
            }
            ("pointercancel" | "keydown", Some(_)) => self.end(),
            ("click", _) if !self.has_dragged || mouse.detail() == 0 => {
                // The second half of a double click would add the block twice.
                if let Some((_, entry)) = item_of(event).filter(|_| mouse.detail() < 2) {
                    canvas::drop_item(entry.name, None);
                }
            }
            _ => {}
        }
    }

    fn follow(&mut self, entry: &Entry, start: [f64; 2], [x, y]: [f64; 2]) {
        if self.ghost.is_none() && (x - start[0]).hypot(y - start[1]) > SLACK {
            (self.ghost, self.has_dragged) = (ghost(entry), true);
        }
        if let Some(ghost) = &self.ghost {
            let _ = ghost.style().set_property("translate", &format!("{x}px {y}px"));
            canvas::carry(Some([x, y]));
        }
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
