//! The one list by which the inspector reaches the vendors' panels.

mod dmc50;
mod family;
mod melsec;
mod q4ar;

use loopwright_sim::{BlockEntry, Project, TableEntry};
use yew::prelude::*;

use family::Panels;

const FAMILIES: &[Panels] = &[melsec::PANELS, q4ar::PANELS, dmc50::PANELS];

pub fn leading(entry: &BlockEntry) -> Option<Html> {
    FAMILIES.iter().find_map(|panels| (panels.leading)(entry))
}

pub fn of_block(entry: &BlockEntry) -> Option<Html> {
    FAMILIES.iter().find_map(|panels| (panels.of_block)(entry))
}

pub fn of_table(entry: &TableEntry) -> Option<Html> {
    FAMILIES.iter().find_map(|panels| (panels.of_table)(entry))
}

pub fn covers(entry: &TableEntry) -> bool {
    FAMILIES.iter().any(|panels| (panels.covers)(entry))
}

pub fn of_project(project: &Project) -> Html {
    FAMILIES.iter().filter_map(|panels| (panels.of_project)(project)).collect()
}
