//! What is being typed: the text in the focused field, shortcuts, and input methods.

use gloo_events::{EventListener, EventListenerOptions};
use loopwright_editor::keys::shortcut_key;
use wasm_bindgen::JsCast;
use web_sys::{Event, KeyboardEvent};

use crate::dom;

/// The code that browsers give to a key which an input method has taken.
const IME_KEY: u32 = 229;

/// Makes the focused field hand over its text before this returns. The field gets a `change` event,
/// so its listener must edit the bench itself and not send a message.
pub fn take_text() {
    const FIELDS: &str = "input:is([type=text], [type=number], :not([type])), textarea";
    if let Some(field) = dom::document().active_element()
        && field.matches(FIELDS) == Ok(true)
        && let Ok(change) = Event::new("change")
    {
        let _ = field.dispatch_event(&change);
    }
}

/// Whether a `change` comes from [`take_text`], and not from the user leaving the field.
pub fn is_taken(change: &Event) -> bool {
    !change.is_trusted()
}

/// The key as a shortcut names it, on any layout.
pub fn key_of(event: &KeyboardEvent) -> String {
    shortcut_key(&event.key(), &event.code(), event.shift_key())
}

/// Keeps the keys that compose text, such as the Enter that confirms it, from every other listener.
pub fn leave_keys_to_input_method() {
    let first = EventListenerOptions::run_in_capture_phase();
    EventListener::new_with_options(&dom::window(), "keydown", first, |event| {
        let Some(key) = event.dyn_ref::<KeyboardEvent>() else { return };
        // Safari ends the composition before it reports the key, which then shows only in the code.
        let is_composing = key.is_composing() || key.key_code() == IME_KEY;
        if is_composing && !key.ctrl_key() && !key.meta_key() {
            event.stop_immediate_propagation();
        }
    })
    .forget();
}
