//! Which tables a block uses.

use indexmap::IndexSet;
use loopwright_blocks::TableType;
use loopwright_sim::{BlockEntry, Project, Shape};

use super::MORE_TABLES;
use crate::address;

/// An input whose value is the group ID of a DMC50 parameter table.
pub(crate) struct GroupPin {
    pub name: String,
    pub table_type: &'static TableType,
    /// `None` if a wire decides.
    pub group: Option<i32>,
}

pub(crate) fn group_pins(project: &Project, block: &BlockEntry) -> Vec<GroupPin> {
    let ports = Shape::of(block).into_iter().flat_map(|shape| shape.ports());
    let pins = ports.filter_map(|port| {
        let type_number = Some(port.field.group_of?);
        let table_type = loopwright_blocks::table_types().find(|t| t.type_number == type_number)?;
        let name = port.name();
        let address = format!("{}.{name}", block.id);
        let value = project.set.get(&address).or(block.set.get(&name));
        let number = value.and_then(|value| value.number_for(port.field).ok());
        let is_wired = project.wires.iter().any(|wire| wire.to == address);
        let group = (!is_wired).then(|| number.unwrap_or(port.field.default) as i32);
        Some(GroupPin { name, table_type, group })
    });
    pins.collect()
}

/// The ids of the tables that a block uses: its loop tag, or its parameter groups. A wired group
/// pin can name any group of its types.
pub fn tables_of(project: &Project, block: &BlockEntry) -> Vec<String> {
    let mut ids: Vec<String> = block.tag.iter().cloned().collect();
    for pin in group_pins(project, block) {
        let named = project.tables.iter().filter(|table| {
            table.type_name == pin.table_type.name
                && pin.group.is_none_or(|group| table.group.unwrap_or(1) == group)
        });
        ids.extend(named.map(|table| table.id.clone()));
    }
    ids.extend(MORE_TABLES.iter().flat_map(|more| more(project, block)));
    let mut seen = IndexSet::new();
    ids.retain(|id| project.table(id).is_some() && seen.insert(id.clone()));
    ids
}

/// The tables that these blocks use, and that no other block uses or is wired to.
pub(crate) fn tables_only_for(project: &Project, ids: &IndexSet<&str>) -> IndexSet<String> {
    let used_by = |is_among: bool| -> IndexSet<String> {
        let blocks = project.blocks.iter().filter(|block| ids.contains(&*block.id) == is_among);
        blocks.flat_map(|block| tables_of(project, block)).collect()
    };
    let mut tables = &used_by(true) - &used_by(false);
    for wire in &project.wires {
        let [from, to] = [&wire.from, &wire.to].map(|end| address::owner(end).unwrap_or_default());
        for (end, other) in [(from, to), (to, from)] {
            if !ids.contains(other) && !tables.contains(other) {
                tables.swap_remove(end);
            }
        }
    }
    tables
}
