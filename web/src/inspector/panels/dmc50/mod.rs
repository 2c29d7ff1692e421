//! The inspector's panels for the DMC50: patterns, linearization tables and user parameters.

mod linearization;
mod pattern;
mod profile;
mod user_parameters;

use loopwright_editor::dmc50::pattern::is_part;
use loopwright_sim::TableEntry;
use yew::prelude::*;

use super::family::Panels;
use crate::deferred::deferred;
use user_parameters::UserItems;

pub const PANELS: Panels =
    Panels { leading: pattern::of_block, of_table, covers: is_part, ..Panels::NONE };

fn of_table(entry: &TableEntry) -> Option<Html> {
    match &*entry.type_name {
        "dmc50/TBL_SETUP" => Some(deferred!(panels, &entry.id, linearization::view)),
        "dmc50/USER" => {
            Some(deferred!(panels, &entry.id, |_, id| html! { <UserItems id={id.to_owned()} /> }))
        }
        _ => None,
    }
}
