//! Mouse, touch and keys on the chart, and the changes of size and theme that it must follow.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::{EventListener, EventListenerOptions};
use loopwright_trend::Window;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, Event, KeyboardEvent, PointerEvent, ResizeObserver, WheelEvent};

use super::view::View;
use crate::dom;

/// A press that moves fewer pixels than this is a click.
const SLOP: f64 = 4.0;

/// Listens for as long as it is kept.
pub struct Listeners {
    _events: Vec<EventListener>,
    _on_resize: Closure<dyn Fn()>,
    observer: ResizeObserver,
}

impl Drop for Listeners {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Inside a page of text the wheel must scroll the page, so there it zooms only with Ctrl.
pub fn listen(view: &Rc<View>, owns_wheel: bool) -> Option<Listeners> {
    let canvas: Element = view.canvas.cast()?;
    let gestures = Rc::new(Gestures {
        view: view.clone(),
        canvas: canvas.clone(),
        owns_wheel,
        presses: RefCell::default(),
        has_dragged: Cell::default(),
    });
    let on = |target: &web_sys::EventTarget, name: &'static str| {
        let (gestures, options) =
            (gestures.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(target, name, options, move |event| {
            gestures.handle(name, event)
        })
    };
    let names = [
        "pointerdown",
        "pointermove",
        "pointerup",
        "pointercancel",
        "pointerleave",
        "wheel",
        "dblclick",
        "keydown",
    ];
    let mut events = Vec::from(names.map(|name| on(&canvas, name)));
    // The window's resize also comes when the density of the screen changes.
    events.extend(["themechange", "resize"].map(|name| on(&dom::window(), name)));
    let scheme = dom::window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    events.extend(scheme.map(|scheme| on(&scheme, "change")));

    let view = view.clone();
    let on_resize = Closure::<dyn Fn()>::new(move || view.resize());
    let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref()).ok()?;
    observer.observe(&canvas);
    Some(Listeners { _events: events, _on_resize: on_resize, observer })
}

struct Gestures {
    view: Rc<View>,
    canvas: Element,
    owns_wheel: bool,
    /// Each pointer that is down, and where it last acted.
    presses: RefCell<Vec<(i32, f64)>>,
    has_dragged: Cell<bool>,
}

impl Gestures {
    fn handle(&self, name: &str, event: &Event) {
        match name {
            "pointerdown" => self.press(event.unchecked_ref()),
            "pointermove" => self.follow(event.unchecked_ref()),
            "pointerup" => self.release(event.unchecked_ref()),
            "pointercancel" => self.presses.borrow_mut().clear(),
            "pointerleave" => {
                self.view.hover.set(None);
                self.view.draw();
            }
            "wheel" => self.wheel(event.unchecked_ref()),
            "dblclick" => self.reset(),
            "keydown" => self.key(event.unchecked_ref()),
            _ => {
                self.view.palette.take();
                self.view.draw();
            }
        }
    }

    fn x(&self, event: &web_sys::MouseEvent) -> f64 {
        f64::from(event.client_x()) - self.canvas.get_bounding_client_rect().left()
    }

    fn press(&self, event: &PointerEvent) {
        if event.button() == 0 {
            let _ = self.canvas.set_pointer_capture(event.pointer_id());
            let mut presses = self.presses.borrow_mut();
            self.has_dragged.set(!presses.is_empty());
            presses.push((event.pointer_id(), self.x(event)));
        }
    }

    fn follow(&self, event: &PointerEvent) {
        let (x, mut presses) = (self.x(event), self.presses.borrow_mut());
        let other = presses.iter().find(|(id, _)| *id != event.pointer_id()).map(|(_, x)| *x);
        let Some((_, last)) = presses.iter_mut().find(|(id, _)| *id == event.pointer_id()) else {
            self.view.hover.set(Some(x));
            return self.view.draw();
        };
        if !self.has_dragged.get() && (x - *last).abs() < SLOP {
            return;
        }
        self.has_dragged.set(true);
        self.view.hover.set(None);
        let last = std::mem::replace(last, x);
        match other {
            Some(other) => {
                let spread = |x: f64| (x - other).abs().max(20.0);
                self.view.zoom(spread(last) / spread(x), self.view.share_across(other));
            }
            None => self.view.pan(self.view.share_across(last) - self.view.share_across(x)),
        }
    }

    /// A click picks the scan under it, or lets go of the one that is picked there.
    fn release(&self, event: &PointerEvent) {
        let was_down = self.presses.borrow().iter().any(|(id, _)| *id == event.pointer_id());
        self.presses.borrow_mut().retain(|(id, _)| *id != event.pointer_id());
        if was_down && !self.has_dragged.get() {
            let row = self.view.row_at(self.x(event));
            self.view
                .bench
                .edit_history(|history| history.picked = row.filter(|_| history.picked != row));
        }
    }

    fn wheel(&self, event: &WheelEvent) {
        if !self.owns_wheel && !event.ctrl_key() {
            return;
        }
        event.prevent_default();
        let pixels = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
        let (across, down) = (event.delta_x() * pixels, event.delta_y() * pixels);
        if across.abs() > down.abs() {
            self.view.pan(across / self.view.size().0);
        } else {
            self.view
                .zoom((down / 400.0).clamp(-1.0, 1.0).exp(), self.view.share_across(self.x(event)));
        }
    }

    fn reset(&self) {
        self.view.show(Window::default());
        self.view.bench.edit_history(|history| history.picked = None);
    }

    fn key(&self, event: &KeyboardEvent) {
        if event.ctrl_key() || event.meta_key() || event.alt_key() {
            return;
        }
        match event.key().as_str() {
            "ArrowLeft" => self.move_cursor(-1, event.shift_key()),
            "ArrowRight" => self.move_cursor(1, event.shift_key()),
            "+" | "=" => self.view.zoom_by(0.5),
            "-" => self.view.zoom_by(2.0),
            "Escape" => self.reset(),
            _ => return,
        }
        event.prevent_default();
        event.stop_propagation();
    }

    /// By one scan, or by a twentieth of the view. The view goes along when the cursor leaves it.
    fn move_cursor(&self, direction: i64, is_far: bool) {
        let (seconds, scan) = (self.view.seconds(), self.view.bench.project().scan);
        let width = seconds.end - seconds.start;
        let scans = if is_far { (width / scan / 20.0).ceil() as i64 } else { 1 };
        self.view.hover.set(None);
        let time = self.view.bench.edit_history(|history| {
            let last = history.present.rows().saturating_sub(1);
            let row =
                history.picked.unwrap_or(last).saturating_add_signed(direction * scans).min(last);
            history.picked = Some(row);
            history.present.time_of(row)
        });
        if !(seconds.start..=seconds.end).contains(&time) {
            self.view.pan((time - seconds.start) / width - 0.5);
        }
    }
}
