//! The browser's local storage, which may be full or switched off.

use std::cell::Cell;

use js_sys::{Function, Reflect};
use loopwright_editor::library::{Refused, Store};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;

use crate::dom;

/// In the tab's session storage: a line with an address, and a line with the one that replaces it.
const FORWARDING: &str = "loopwright.forward";

thread_local! {
    static HAS_ASKED: Cell<bool> = const { Cell::new(false) };
}

pub struct Local;

fn storage() -> Option<Storage> {
    dom::window().local_storage().ok()?
}

impl Store for Local {
    fn get(&self, key: &str) -> Option<String> {
        storage()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, value: &str) -> Result<(), Refused> {
        storage().ok_or(Refused::Blocked)?.set_item(key, value).map_err(|error| {
            let name = Reflect::get(&error, &"name".into()).unwrap_or_default();
            if name == "QuotaExceededError" { Refused::Full } else { Refused::Blocked }
        })
    }

    fn remove(&self, key: &str) {
        let _ = storage().map(|storage| storage.remove_item(key));
    }

    fn keys(&self) -> Vec<String> {
        let Some(storage) = storage() else { return vec![] };
        (0..storage.length().unwrap_or(0)).filter_map(|index| storage.key(index).ok()?).collect()
    }
}

/// Asks the browser, once in a visit, not to clear the storage when it is short of room.
pub fn ask_to_persist() {
    if !HAS_ASKED.replace(true) {
        spawn_local(async { _ = persist().await });
    }
}

/// A page that came over plain HTTP has no such function.
async fn persist() -> Result<JsValue, JsValue> {
    let manager = Reflect::get(&dom::window().navigator(), &"storage".into())?;
    let persist: Function = Reflect::get(&manager, &"persist".into())?.dyn_into()?;
    JsFuture::from(persist.call0(&manager)?.dyn_into::<js_sys::Promise>()?).await
}

/// Makes the next load of the address `from` in this tab go to `to`.
pub fn leave_forwarding(from: &str, to: &str) {
    if let Ok(Some(session)) = dom::window().session_storage() {
        let _ = session.set_item(FORWARDING, &format!("{from}\n{to}"));
    }
}

/// Where the present address has been forwarded to. Any forwarding is used up.
pub fn take_forwarding() -> Option<String> {
    let session = dom::window().session_storage().ok()??;
    let entry = session.get_item(FORWARDING).ok()??;
    session.remove_item(FORWARDING).ok()?;
    let (from, to) = entry.split_once('\n')?;
    (from == dom::hash() && to.starts_with("#/")).then(|| to.to_owned())
}
