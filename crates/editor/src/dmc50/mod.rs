//! What the editor knows of the Yamatake DMC50.

mod control;
pub mod linearization;
pub mod pattern;
mod standard;

use loopwright_blocks::{BlockType, Kind};
use loopwright_sim::{BlockEntry, Project};

use crate::family::{Family, Kit, Kits};

pub(crate) const FAMILY: Family = Family {
    shelf: Some("Yamatake DMC50"),
    extras: control::LONE_GROUPS,
    more_tables,
    converter,
    ..Family::plain("dmc50", "DMC50")
};

pub(crate) const KITS: Kits =
    Kits { prefix: FAMILY.prefix, question: |_, _| None, furnish, add_extra: control::add_extra };

fn furnish(kit: &mut Kit, block_type: &'static BlockType, id: &str) {
    control::furnish(kit, block_type, id);
    standard::furnish(kit, block_type, id);
}

fn more_tables(project: &Project, block: &BlockEntry) -> Vec<String> {
    [control::more_tables(project, block), standard::more_tables(project, block)].concat()
}

fn converter(to: Kind) -> Option<&'static str> {
    match to {
        Kind::Bool => Some("dmc50/BOO"),
        Kind::Dint => Some("dmc50/ANA"),
        Kind::Real => Some("dmc50/REAL"),
        Kind::Time => Some("dmc50/TMR"),
        Kind::Text => Some("dmc50/MSG"),
        _ => None,
    }
}
