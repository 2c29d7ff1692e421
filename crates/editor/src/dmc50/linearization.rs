//! DMC50 linearization tables of more than one group.

use loopwright_blocks::dmc50::TBL_SETUP;
use loopwright_sim::{Project, TableEntry};

use crate::entries::fresh_id;

const LAST_GROUP: i32 = 0xfff;

pub(super) fn is_table_reader(type_name: &str) -> bool {
    matches!(type_name, "dmc50/TBL" | "dmc50/TBR")
}

/// The starting value of a whole-number pin or item, unless a wire decides it.
pub(super) fn starting_number(project: &Project, id: &str, name: &str) -> Option<i32> {
    let (field, address) = (project.port(id, name)?.field, format!("{id}.{name}"));
    if project.wires.iter().any(|wire| wire.to == address) {
        return None;
    }
    let own = project.block(id).map(|block| &block.set).or(project.table(id).map(|t| &t.set))?;
    let value = project.set.get(&address).or(own.get(name));
    Some(value.map_or(Ok(field.default), |value| value.number_for(field)).ok()? as i32)
}

fn group(project: &Project, number: i32) -> Option<&TableEntry> {
    let mut setups = project.tables.iter().filter(|table| table.type_name == TBL_SETUP.name);
    setups.find(|table| table.group.unwrap_or(1) == number)
}

fn is_joined(project: &Project, table: &TableEntry) -> bool {
    starting_number(project, &table.id, "JOINED") == Some(1)
}

/// The ids of the group with this number and of those joined to it, in order.
pub fn groups(project: &Project, number: i32) -> Vec<String> {
    let tables = (number..=LAST_GROUP).map_while(|next| {
        group(project, next).filter(|table| next == number || is_joined(project, table))
    });
    tables.map(|table| table.id.clone()).collect()
}

/// Gives the table with this number twenty more points. If the next group ID is taken, the table
/// moves to free ones, and the blocks that are set to its number follow.
pub fn extend(project: &mut Project, number: i32) -> Result<(), String> {
    let ids = groups(project, number);
    let first = ids.first().ok_or_else(|| format!("there is no linearization table {number}"))?;
    let count = ids.len() as i32;
    let is_free = |id| (number..number + count).contains(&id) || group(project, id).is_none();
    let fits = |top: &i32| top + count <= LAST_GROUP && (*top..=top + count).all(is_free);
    let top = [number].into_iter().chain(1..LAST_GROUP).find(fits);
    let top = top.ok_or("there are not enough free group IDs in a row")?;

    if top != number {
        renumber(project, &ids, number, top)?;
    }
    let mut added = TableEntry::new(fresh_id(project, first), TBL_SETUP.name);
    added.group = Some(top + count);
    added.set.insert("JOINED", true);
    project.tables.push(added);
    Ok(())
}

fn renumber(project: &mut Project, ids: &[String], from: i32, to: i32) -> Result<(), String> {
    let mut followers = vec![];
    for block in project.blocks.iter().filter(|block| is_table_reader(&block.type_name)) {
        let pin = format!("{}.TBLNO", block.id);
        let has_event = project.events.iter().any(|event| event.set.get(&pin).is_some());
        match starting_number(project, &block.id, "TBLNO").filter(|_| !has_event) {
            Some(number) => followers.extend((number == from).then_some(pin)),
            None => {
                return Err(format!(
                    "the next group ID is taken, and the table cannot move while {pin} may change \
                     during a run"
                ));
            }
        }
    }
    for pin in followers {
        project.set_start(&pin, to.into());
    }
    for table in project.tables.iter_mut().filter(|table| ids.contains(&table.id)) {
        table.group = Some(table.group.unwrap_or(1) - from + to);
    }
    Ok(())
}
