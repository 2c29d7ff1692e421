//! Keeps the open project in the browser's storage.
//!
//! It stands apart from the menu, because a page that is being left cannot wait for a message.

use std::rc::Rc;

use loopwright_editor::library::{Refused, Saved, Slot};
use loopwright_sim::Project;

use super::origin::Origin;
use super::storage::{self, Local};
use crate::bench::Bench;
use crate::dom;
use crate::route::Route;
use crate::widgets::{alert, inform};

pub struct Keeper {
    bench: Bench,
    pub slot: Slot,
    /// Where the open project came from. `None` until one is open.
    pub origin: Option<Origin>,
    /// The project as it was last opened, stored or saved as a file.
    pub kept: Rc<Project>,
    pub refusal: Option<Refused>,
}

impl Keeper {
    pub fn new(bench: Bench) -> Keeper {
        Keeper { kept: bench.project(), bench, slot: Slot::default(), origin: None, refusal: None }
    }

    pub fn is_edited(&self) -> bool {
        self.origin.is_some() && !Rc::ptr_eq(&self.kept, &self.bench.project())
    }

    /// The part of the address, from `#` on, that opens the project again.
    pub fn hash(&self) -> String {
        self.origin.as_ref().map_or_else(|| "#/".to_owned(), Origin::hash)
    }

    /// Stores any edits of a page that is being hidden or left.
    pub fn put_away(&mut self) {
        if !self.is_edited() {
            return;
        }
        self.store();
        // A reload has already chosen its address, which may still name the example or the link.
        if Route::current().shows_workbench() && dom::hash() != self.hash() {
            storage::leave_forwarding(&dom::hash(), &self.hash());
        }
    }

    pub fn store(&mut self) {
        let project = self.bench.project();
        let outcome = self.slot.save(&Local, &project, js_sys::Date::now() as u64);
        let is_news = std::mem::replace(&mut self.refusal, outcome.err()).is_none();
        match outcome {
            Err(Refused::Full) if is_news => alert(
                "The browser's storage is full, so this project is not being autosaved. \
                 Save it as a file, or delete some of your projects.",
            ),
            Err(Refused::Blocked) if is_news => alert(
                "The browser's storage is blocked, so this project is not being autosaved. \
                 Save it as a file before you leave.",
            ),
            Err(_) => {}
            Ok(saved) => {
                if saved == Saved::AsCopy {
                    inform(
                        "Another tab has changed this project. Both versions are now under Projects.",
                    );
                }
                (self.kept, self.origin) = (project, Some(Origin::Stored(self.slot.clone())));
                storage::ask_to_persist();
            }
        }
    }
}
