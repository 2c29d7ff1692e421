//! What the palette offers, and what each item adds to a project so that it runs at once.

mod builder;
mod dmc50_control;
mod dmc50_standard;
mod groups;
mod melsec;
mod q4ar;

use loopwright_blocks::BlockType;
use loopwright_sim::{BlockEntry, Project, catalogue};

use crate::palette::Entry;
use builder::Kit;
pub use groups::tables_of;
pub(crate) use groups::{group_pins, tables_only_for};

const FAMILIES: [&Family; 4] =
    [&melsec::FAMILY, &q4ar::FAMILY, &dmc50_control::FAMILY, &dmc50_standard::FAMILY];

/// What a family of blocks needs beyond a bare block. Each hook sees every drop, of any family.
struct Family {
    /// Palette items that are not one block.
    extras: &'static [Extra],
    /// The ids of tables that a block uses, besides its tag and the groups that its pins name.
    more_tables: fn(&Project, &BlockEntry) -> Vec<String>,
    /// What to ask before the palette item with this name is dropped.
    question: fn(&Project, &str) -> Option<Question>,
    /// Completes the block with this id, which has just been dropped with its groups.
    furnish: fn(&mut Kit, &'static BlockType, &str),
}

impl Family {
    const PLAIN: Family = Family {
        extras: &[],
        more_tables: |_, _| vec![],
        question: |_, _| None,
        furnish: |_, _, _| {},
    };
}

/// A palette item that is not one block: a whole loop, or a table.
#[derive(Debug)]
pub(crate) struct Extra {
    /// Its name, which starts with its family: `q4ar/loop-SPID`.
    pub name: &'static str,
    /// What the palette calls it.
    pub label: &'static str,
    /// What it is, in a sentence.
    pub doc: &'static str,
    /// Its heading in the palette.
    pub category: &'static str,
    /// Adds it.
    build: fn(&mut Kit),
}

/// What a drop must know first.
#[derive(Clone, Debug, PartialEq)]
pub struct Question {
    /// The question.
    pub prompt: String,
    /// Each answer's key, for [`place`], and its label. The first is the usual one.
    pub answers: Vec<(String, String)>,
}

// The first download holds what these two lists point to, and none of the code that builds.
const MORE_TABLES: [fn(&Project, &BlockEntry) -> Vec<String>; FAMILIES.len()] = {
    let [a, b, c, d] = FAMILIES;
    [a.more_tables, b.more_tables, c.more_tables, d.more_tables]
};

/// The palette items that are not one block.
pub(crate) const EXTRAS: [Entry; count_extras()] = {
    let mut entries = [FAMILIES[0].extras[0].entry(); count_extras()];
    let (mut family, mut index, mut filled) = (0, 0, 0);
    while filled < entries.len() {
        if index < FAMILIES[family].extras.len() {
            entries[filled] = FAMILIES[family].extras[index].entry();
            (index, filled) = (index + 1, filled + 1);
        } else {
            (family, index) = (family + 1, 0);
        }
    }
    entries
};

const fn count_extras() -> usize {
    let [a, b, c, d] = FAMILIES;
    a.extras.len() + b.extras.len() + c.extras.len() + d.extras.len()
}

impl Extra {
    const fn entry(&self) -> Entry {
        let Extra { name, label, doc, category, .. } = *self;
        Entry { name, symbol: "", label, doc, category }
    }
}

/// What to ask before dropping the palette item `name`.
pub fn question(project: &Project, name: &str) -> Option<Question> {
    FAMILIES.iter().find_map(|family| (family.question)(project, name))
}

/// Adds the palette item `name` at a point, and returns the ids of what it added, blocks first.
pub fn place(
    project: &mut Project,
    name: &str,
    answer: Option<&str>,
    at: [f64; 2],
) -> Result<Vec<String>, String> {
    let mut kit = Kit::new(project, answer);
    let mut extras = FAMILIES.into_iter().flat_map(|family| family.extras);
    if let Some(extra) = extras.find(|extra| extra.name == name) {
        (extra.build)(&mut kit);
    } else {
        let block_type = catalogue::block_type(name);
        let block_type = block_type.ok_or_else(|| format!("there is no block type \"{name}\""))?;
        let id = kit.block(&id_stem(block_type), name);
        kit.add_groups(&id);
        for family in FAMILIES {
            (family.furnish)(&mut kit, block_type, &id);
        }
    }
    Ok(kit.finish(at))
}

/// `pid` for `q4ar/S.PID`.
fn id_stem(block_type: &BlockType) -> String {
    let name = block_type.name.rsplit(['/', '.']).next().unwrap_or_default();
    name.to_ascii_lowercase()
}
