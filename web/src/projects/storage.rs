//! The browser's local storage, which may be full or switched off.

use loopwright_editor::library::{Refused, Store};
use web_sys::Storage;

use crate::dom;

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
            let name = js_sys::Reflect::get(&error, &"name".into()).unwrap_or_default();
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
