//! The inputs by which a block chooses its parameter groups.

use loopwright_blocks::TableType;
use loopwright_sim::{BlockEntry, Project, Shape};

/// An input whose value is the group ID of a parameter table.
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
