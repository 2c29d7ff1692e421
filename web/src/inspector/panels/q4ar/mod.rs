//! What the inspector adds for the Q4AR: the sensor hold relays and the program setter's table.

mod program;

use loopwright_sim::{BlockEntry, TableEntry};
use yew::prelude::*;

use super::family::Panels;
use crate::deferred::deferred;
use crate::inspector::{Row, section};
use program::Program;

pub const PANELS: Panels = Panels { of_block, of_table, ..Panels::NONE };

fn of_block(entry: &BlockEntry) -> Option<Html> {
    let (relay, effect) = match &*entry.type_name {
        "q4ar/S.IN" => ("SM1500", "every S.IN keeps its last good value during a range error."),
        "q4ar/S.OUT1" | "q4ar/S.OUT2" => {
            ("SM1501", "every automatic output stands still while its loop has a sensor alarm.")
        }
        _ => return None,
    };
    let content = html! {
        <>
            <Row address={relay} />
            <p class="q4ar-note">{ format!("While {relay} is on, {effect}") }</p>
        </>
    };
    Some(section("Sensor hold", false, content))
}

fn of_table(entry: &TableEntry) -> Option<Html> {
    (entry.type_name == "q4ar/SPGS")
        .then(|| deferred!(panels, &entry.id, |_, id| html! { <Program tag={id.to_owned()} /> }))
}
