//! Which steps of each tutorial have been solved, kept in the browser.

use web_sys::Storage;

use crate::dom;

/// The solved steps of one tutorial, a bit for each.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Progress(u64);

impl Progress {
    pub fn load(tutorial: &str) -> Progress {
        let stored = storage().and_then(|storage| storage.get_item(&key(tutorial)).ok()?);
        Progress(stored.and_then(|text| text.parse().ok()).unwrap_or_default())
    }

    /// Where storage is refused, progress lasts only as long as the page.
    pub fn save(self, tutorial: &str) {
        if let Some(storage) = storage() {
            let _ = storage.set_item(&key(tutorial), &self.0.to_string());
        }
    }

    pub fn with(self, step: usize) -> Progress {
        Progress(self.0 | 1 << step)
    }

    pub fn has(self, step: usize) -> bool {
        self.0 & 1 << step != 0
    }

    /// How many of the first `steps` are solved.
    pub fn count(self, steps: usize) -> usize {
        (0..steps).filter(|&step| self.has(step)).count()
    }

    /// Where to carry on.
    pub fn next(self, steps: usize) -> usize {
        (0..steps).find(|&step| !self.has(step)).unwrap_or(0)
    }
}

fn storage() -> Option<Storage> {
    dom::window().local_storage().ok()?
}

fn key(tutorial: &str) -> String {
    format!("loopwright.learn.{tutorial}")
}
