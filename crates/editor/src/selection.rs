//! What the user has picked on the diagram.

use indexmap::IndexSet;
use loopwright_sim::{Project, Wire};

/// Something on the diagram that can be selected.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Item {
    /// A block or a table, by its id.
    Node(String),
    /// A wire.
    Wire(Wire),
    /// A note, by its index among the project's comments.
    Note(usize),
}

/// The selected items.
pub type Selection = IndexSet<Item>;

/// The ids of the selected blocks and tables.
pub(crate) fn ids(selection: &Selection) -> IndexSet<&str> {
    let ids = selection.iter().filter_map(|item| match item {
        Item::Node(id) => Some(id.as_str()),
        _ => None,
    });
    ids.collect()
}

/// Drops the items that the project no longer has.
pub(crate) fn prune(selection: &mut Selection, project: &Project) {
    selection.retain(|item| match item {
        Item::Node(id) => project.block(id).is_some() || project.table(id).is_some(),
        Item::Wire(wire) => project.wires.contains(wire),
        Item::Note(index) => *index < project.comments.len(),
    });
}
