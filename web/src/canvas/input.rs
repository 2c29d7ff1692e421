//! Turns the browser's pointer events into the surface's, and keeps the focus in order.

use gloo_events::{EventListener, EventListenerOptions};
use gloo_timers::callback::Interval;
use loopwright_editor::diagram::Target;
use loopwright_editor::surface::{Gesture, Pointer};
use loopwright_editor::{Item, Selection};
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, EventTarget, FocusOptions, HtmlElement, ResizeObserver};
use yew::prelude::*;

use super::{Canvas, Message};
use crate::dom;

const ON_DIAGRAM: [&str; 10] = [
    "pointerdown",
    "pointermove",
    "pointerup",
    "pointercancel",
    "pointerleave",
    "mousedown",
    "dblclick",
    "contextmenu",
    "wheel",
    "focusin",
];
const ON_PAGE: [&str; 4] = ["keydown", "copy", "cut", "paste"];

pub struct Listeners {
    _events: Vec<EventListener>,
    observer: ResizeObserver,
    _resized: Closure<dyn Fn()>,
}

impl Listeners {
    pub fn new(root: &Element, link: &html::Scope<Canvas>) -> Option<Listeners> {
        let listen = |target: &EventTarget, kind: &'static str| {
            let (link, options) = (link.clone(), EventListenerOptions::enable_prevent_default());
            EventListener::new_with_options(target, kind, options, move |event| {
                // While the canvas is updating it cannot be asked, as when it moves the focus itself.
                let message = match link.get_component() {
                    Some(canvas) => canvas.intercept(event),
                    None => Some(Message::Input(event.clone())),
                };
                if let Some(message) = message {
                    link.send_message(message);
                }
            })
        };
        let (diagram, page) = (root.first_element_child()?, dom::document());
        let on_diagram = ON_DIAGRAM.into_iter().map(|kind| listen(&diagram, kind));
        let events =
            on_diagram.chain(ON_PAGE.into_iter().map(|kind| listen(&page, kind))).collect();

        let link = link.clone();
        let resized = Closure::<dyn Fn()>::new(move || link.send_message(Message::Resized));
        let observer = ResizeObserver::new(resized.as_ref().unchecked_ref()).ok()?;
        observer.observe(root);
        Some(Listeners { _events: events, observer, _resized: resized })
    }
}

impl Drop for Listeners {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Something to focus.
pub enum Focus {
    Diagram,
    /// The first selected block.
    Selection,
    Element(Element),
}

impl Canvas {
    /// Does what must be done while the event is dispatched. A busy Yew handles its message later.
    fn intercept(&self, event: &Event) -> Option<Message> {
        let (is_ours, message) = match &*event.type_() {
            "copy" | "cut" | "paste" => {
                return self.clipboard(event.unchecked_ref()).map(Message::Act);
            }
            "keydown" if self.takes_key(event.unchecked_ref()) => {
                (true, Message::Key(event.clone().unchecked_into()))
            }
            // Inside a lesson the wheel scrolls the page. A pinch on a touchpad comes with Ctrl.
            "wheel" if !self.is_workbench && !event.unchecked_ref::<WheelEvent>().ctrl_key() => {
                return None;
            }
            // The press has placed the focus already, and must not select text.
            kind => (
                matches!(kind, "wheel" | "contextmenu" | "mousedown"),
                Message::Input(event.clone()),
            ),
        };
        if is_ours {
            event.prevent_default();
        }
        Some(message)
    }

    /// Tells whether to render again.
    pub(super) fn input(&mut self, event: &Event) -> bool {
        match &*event.type_() {
            "pointerdown" => self.press(event.unchecked_ref()),
            "pointermove" => return self.drag(event.unchecked_ref()),
            "pointerup" => self.release(event.unchecked_ref()),
            "pointercancel" => {
                self.held = None;
                self.surface.cancel();
            }
            "pointerleave" => {
                self.mouse = None;
                return self.heat(None);
            }
            "wheel" => self.wheel(event.unchecked_ref()),
            "dblclick" => self.double_click(self.pixel_of(event.unchecked_ref())),
            "contextmenu" => {
                self.surface.cancel();
                self.context_menu(self.pixel_of(event.unchecked_ref()));
            }
            "focusin" => {
                let Some(item) = self.focused_item() else { return false };
                self.surface.reveal(&[item].into());
            }
            "keydown" => return std::mem::take(&mut self.is_pointing),
            _ => return false,
        }
        true
    }

    fn pointer(&self, event: &PointerEvent) -> Pointer {
        Pointer {
            id: event.pointer_id(),
            pixel: self.pixel_of(event),
            is_touch: event.pointer_type() == "touch",
            extends: self.is_lassoing || event.shift_key() || event.ctrl_key() || event.meta_key(),
            pans: event.button() == 1,
        }
    }

    fn press(&mut self, event: &PointerEvent) {
        let Some(diagram) = self.find(".diagram").filter(|_| event.button() <= 1) else { return };
        // A field that loses the focus may commit an edit, which the press must see.
        focus(&diagram);
        self.follow();
        let _ = diagram.set_pointer_capture(event.pointer_id());
        self.is_pointing = true;
        self.surface.press(self.pointer(event));
        let link = self.link.clone();
        self.held = Some(Interval::new(16, move || link.send_message(Message::Held)));
    }

    fn drag(&mut self, event: &PointerEvent) -> bool {
        let pointer = self.pointer(event);
        self.mouse = (!pointer.is_touch).then_some(pointer.pixel);
        if matches!(self.surface.gesture(), Gesture::Idle) {
            self.place_tip();
            return self.heat(match self.surface.target(pointer.pixel, false) {
                Some(Target::Item(Item::Wire(wire))) => Some(wire),
                _ => None,
            });
        }
        self.hot_wire = None;
        if let Some(request) = self.surface.drag(pointer, &self.selection()) {
            self.grant(request, pointer.pixel);
        }
        true
    }

    fn release(&mut self, event: &PointerEvent) {
        self.held = None;
        let pointer = self.pointer(event);
        if let Some(request) = self.surface.release(pointer, &self.selection()) {
            self.grant(request, pointer.pixel);
        }
    }

    fn wheel(&mut self, event: &WheelEvent) {
        let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let (x, y) = (event.delta_x() * unit, event.delta_y() * unit);
        if event.shift_key() || x.abs() > y.abs() {
            self.surface.pan([-(x + y), 0.0]);
        } else {
            let rate = if event.ctrl_key() { 0.01 } else { 0.002 };
            self.surface.zoom_at(self.pixel_of(event), (-y * rate).clamp(-0.25, 0.25).exp());
        }
    }

    pub(super) fn selection(&self) -> Selection {
        self.bench.document().selection().clone()
    }

    pub(super) fn find(&self, selector: &str) -> Option<Element> {
        self.root.cast::<Element>()?.query_selector(selector).ok()?
    }

    /// Where the canvas is in the window.
    pub(super) fn corner(&self) -> [f64; 2] {
        let rect = self.root.cast().as_ref().map(Element::get_bounding_client_rect);
        rect.map_or([0.0; 2], |rect| [rect.left(), rect.top()])
    }

    fn pixel_of(&self, event: &MouseEvent) -> [f64; 2] {
        let [left, top] = self.corner();
        [f64::from(event.client_x()) - left, f64::from(event.client_y()) - top]
    }

    /// The pixel of the canvas at a point of the window, if the canvas is there.
    pub(super) fn pixel_within(&self, client: [f64; 2]) -> Option<[f64; 2]> {
        let (corner, size) = (self.corner(), self.surface.viewport.size);
        let pixel = [0, 1].map(|axis| client[axis] - corner[axis]);
        (0..2).all(|axis| (0.0..=size[axis]).contains(&pixel[axis])).then_some(pixel)
    }

    pub(super) fn measure(&mut self) {
        if let Some(root) = self.root.cast::<Element>().filter(|root| root.client_width() > 0) {
            self.surface.resize([root.client_width(), root.client_height()].map(f64::from));
        }
    }

    /// The focused element, if it is part of the canvas.
    pub(super) fn focused(&self) -> Option<Element> {
        let root = self.root.get()?;
        dom::document().active_element().filter(|active| root.contains(Some(active)))
    }

    /// The block, table or note that has the focus, or whose pin has.
    pub(super) fn focused_item(&self) -> Option<Item> {
        let holder = self.focused()?.closest(".node, .note").ok()??;
        let id = holder.get_attribute("data-block").or_else(|| holder.get_attribute("data-table"));
        id.map(Item::Node)
            .or_else(|| holder.get_attribute("data-note")?.parse().ok().map(Item::Note))
    }

    pub(super) fn move_focus(&mut self) {
        let element = match self.focus.take() {
            None => return,
            Some(Focus::Diagram) => None,
            Some(Focus::Selection) => self.find(".node.selected, .note.selected"),
            Some(Focus::Element(element)) => Some(element).filter(|element| element.is_connected()),
        };
        element.or_else(|| self.find(".diagram")).iter().for_each(focus);
    }
}

/// An SVG element has the same method as an HTML one.
fn focus(element: &Element) {
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    let _ = element.unchecked_ref::<HtmlElement>().focus_with_options(&options);
}
