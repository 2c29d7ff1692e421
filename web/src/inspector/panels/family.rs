//! What a family of blocks may add to the inspector. Each vendor's module fills in one [`Panels`].

use loopwright_sim::{BlockEntry, Project, TableEntry};
use yew::Html;

/// Each function sees the blocks and tables of every family, and answers only for its own.
pub struct Panels {
    /// What a block shows before its inputs.
    pub leading: fn(&BlockEntry) -> Option<Html>,
    /// What a block shows after its parameters.
    pub of_block: fn(&BlockEntry) -> Option<Html>,
    /// A table's own editor. It takes the place of the table's numbered items, such as `X1` to `X20`.
    pub of_table: fn(&TableEntry) -> Option<Html>,
    /// Whether a block's panel edits this table, which is then not listed under the block.
    pub covers: fn(&TableEntry) -> bool,
    /// What the project shows after its own settings.
    pub of_project: fn(&Project) -> Option<Html>,
}

impl Panels {
    pub const NONE: Panels = Panels {
        leading: |_| None,
        of_block: |_| None,
        of_table: |_| None,
        covers: |_| false,
        of_project: |_| None,
    };
}
