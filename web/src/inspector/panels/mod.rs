//! The parts of the inspector that belong to one family of blocks.

mod linearization;
mod melsec;
mod pattern;
mod pattern_profile;
mod q4ar;
mod q4ar_program;
mod user_parameters;

use loopwright_sim::{BlockEntry, TableEntry};
use yew::prelude::*;

use crate::deferred::deferred;
use user_parameters::UserItems;

/// What a block shows before its inputs.
pub fn leading(entry: &BlockEntry) -> Html {
    melsec::leading(entry).unwrap_or_else(|| pattern::of_block(entry))
}

/// What a block shows after its parameters.
pub fn of_block(entry: &BlockEntry) -> Html {
    q4ar::of_block(entry).unwrap_or_else(|| melsec::of_block(entry))
}

/// A table's own editor. It takes the place of the table's numbered items, such as `X1` to `X20`.
pub fn of_table(entry: &TableEntry) -> Option<Html> {
    match &*entry.type_name {
        "dmc50/TBL_SETUP" => Some(deferred!(panels, &entry.id, linearization::view)),
        "dmc50/USER" => {
            Some(deferred!(panels, &entry.id, |_, id| html! { <UserItems id={id.to_owned()} /> }))
        }
        _ => q4ar::of_table(entry),
    }
}

/// What the project shows after its own settings.
pub fn of_project() -> Html {
    melsec::of_project()
}
