//! Which tables a block uses.

use std::collections::BTreeSet;

use loopwright_sim::{BlockEntry, Project};

use super::FAMILIES;
use crate::address;

/// An input whose value is the group ID of DMC50 parameter tables.
#[derive(Debug)]
pub struct GroupPin {
    /// The type of the block.
    pub block: &'static str,
    /// The input.
    pub pin: &'static str,
    /// The types of the tables that it names.
    pub tables: &'static [&'static str],
}

impl GroupPin {
    /// The group that the pin names, or `None` if a wire decides.
    pub(crate) fn group(&self, project: &Project, block: &BlockEntry) -> Option<i32> {
        let address = format!("{}.{}", block.id, self.pin);
        if project.wires.iter().any(|wire| wire.to == address) {
            return None;
        }
        let field = project.port(&block.id, self.pin)?.field;
        let value = project.set.get(&address).or(block.set.get(self.pin));
        Some(value.map_or(Ok(field.default), |value| value.number_for(field)).ok()? as i32)
    }
}

pub(crate) fn group_pins(type_name: &str) -> impl Iterator<Item = &'static GroupPin> {
    FAMILIES.into_iter().flat_map(|family| family.groups).filter(move |pin| pin.block == type_name)
}

/// The ids of the tables that a block uses: its loop tag, or its parameter groups. A wired group
/// pin can name any group of its types.
pub fn tables_of(project: &Project, block: &BlockEntry) -> Vec<String> {
    let mut ids: Vec<String> = block.tag.iter().cloned().collect();
    for pin in group_pins(&block.type_name) {
        let group = pin.group(project, block);
        let named = project.tables.iter().filter(|table| {
            pin.tables.contains(&&*table.type_name)
                && group.is_none_or(|group| table.group.unwrap_or(1) == group)
        });
        ids.extend(named.map(|table| table.id.clone()));
    }
    ids.extend(FAMILIES.iter().flat_map(|family| (family.more_tables)(project, block)));
    let mut seen = BTreeSet::new();
    ids.retain(|id| project.table(id).is_some() && seen.insert(id.clone()));
    ids
}

/// The tables that these blocks use, and that no other block uses or is wired to.
pub(crate) fn tables_only_for(project: &Project, ids: &BTreeSet<&str>) -> BTreeSet<String> {
    let used_by = |is_among: bool| -> BTreeSet<String> {
        let blocks = project.blocks.iter().filter(|block| ids.contains(&*block.id) == is_among);
        blocks.flat_map(|block| tables_of(project, block)).collect()
    };
    let mut tables = &used_by(true) - &used_by(false);
    for wire in &project.wires {
        let [from, to] = [&wire.from, &wire.to].map(|end| address::owner(end).unwrap_or_default());
        for (end, other) in [(from, to), (to, from)] {
            if !ids.contains(other) && !tables.contains(other) {
                tables.remove(end);
            }
        }
    }
    tables
}
