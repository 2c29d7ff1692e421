//! A loop tag or a parameter group.

use loopwright_sim::{Port, TableEntry, catalogue};
use yew::prelude::*;

use super::panels;
use super::pieces::{rows, title};
use crate::bench::Bench;

pub fn heading(bench: &Bench, entry: &TableEntry) -> Html {
    let table_type = catalogue::table_type(&entry.type_name);
    html! {
        <>
            { title(bench, &entry.id, table_type.map_or(&entry.type_name, |known| known.label), None) }
            <p class="purpose">{ table_type.map(|known| known.doc) }</p>
        </>
    }
}

/// The table's own editor if it has one, then every item.
pub fn settings(entry: &TableEntry) -> Html {
    let Some(table_type) = catalogue::table_type(&entry.type_name) else { return Html::default() };
    let prefix = if table_type.type_number.is_some() { "item " } else { "+" };
    let panel = panels::of_table(entry);
    let is_covered = |port: &Port| panel.is_some() && port.field.capacity > 1;
    let ports: Vec<Port> =
        Port::of_table(table_type).into_iter().filter(|port| !is_covered(port)).collect();
    html! {
        <>
            { panel }
            { rows(&entry.id, ports, prefix) }
        </>
    }
}
