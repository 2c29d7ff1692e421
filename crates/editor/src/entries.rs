//! The blocks and tables of a project, whatever their type.

use indexmap::IndexSet;
use loopwright_sim::{Project, limits};

use crate::address;

/// `stem` if it is free, and otherwise the next free number: `pid2`, or `TIC2` after `TIC1`.
pub fn fresh_id(project: &Project, stem: &str) -> String {
    let blocks = project.blocks.iter().map(|block| block.id.as_str());
    let taken: IndexSet<&str> =
        blocks.chain(project.tables.iter().map(|t| t.id.as_str())).collect();
    next_free(stem, |id| taken.contains(id))
}

pub(crate) fn next_free(stem: &str, is_taken: impl Fn(&str) -> bool) -> String {
    let letters = stem.trim_end_matches(|character: char| character.is_ascii_digit());
    let mut number = stem[letters.len()..].parse::<u16>().map_or(1, u32::from);
    let letters: String = letters.chars().take(limits::ID_LENGTH - 6).collect();
    let mut id = stem.to_owned();
    while is_taken(&id) {
        number += 1;
        id = format!("{letters}{number}");
    }
    id
}

/// The id and the position of each block and table.
pub(crate) fn positions(
    project: &mut Project,
) -> impl Iterator<Item = (&String, &mut Option<[f64; 2]>)> {
    let blocks = project.blocks.iter_mut().map(|block| (&block.id, &mut block.at));
    blocks.chain(project.tables.iter_mut().map(|table| (&table.id, &mut table.at)))
}

/// Removes these blocks and tables, and whatever refers to them.
pub(crate) fn remove(project: &mut Project, ids: &IndexSet<String>) {
    project.blocks.retain(|block| !ids.contains(&block.id));
    project.tables.retain(|table| !ids.contains(&table.id));
    for block in &mut project.blocks {
        block.tag.take_if(|tag| ids.contains(tag));
    }
    address::rewrite(project, &|address| {
        let is_gone = address::owner(address).is_some_and(|id| ids.contains(id));
        (!is_gone).then(|| address.to_owned())
    });
}
