//! Which tables a block uses.

use indexmap::IndexSet;
use loopwright_sim::{BlockEntry, Project};

use crate::address;
use crate::families::FAMILIES;
use crate::groups::group_pins;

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
    ids.extend(FAMILIES.iter().flat_map(|family| (family.more_tables)(project, block)));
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
