//! An edit whose refusal has no field to be shown beside.

use loopwright_sim::Project;

use super::alert;
use crate::bench::Bench;

pub trait EditOrAlert {
    /// Changes the project as one undo step, or tells the user why not.
    fn edit_or_alert(&self, change: impl FnOnce(&mut Project) -> Result<(), String>);
}

impl EditOrAlert for Bench {
    fn edit_or_alert(&self, change: impl FnOnce(&mut Project) -> Result<(), String>) {
        if let Err(reason) = self.try_edit(change) {
            alert(reason);
        }
    }
}
