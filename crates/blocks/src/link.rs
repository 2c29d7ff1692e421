//! What a block may know of its wiring.

use alloc::string::String;

use crate::TableId;

/// What feeds an input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// An output of a block, with that block's loop tag if it has one.
    Output(Option<TableId>),
    /// A table's item, by its symbol.
    Item(TableId, &'static str),
    /// A MELSEC device.
    Device,
}

/// The wired inputs of one block.
#[derive(Clone, Copy, Debug)]
pub struct Link<'a>(&'a [(String, Source)]);

impl<'a> Link<'a> {
    /// From each wired input's symbol and its source.
    pub fn new(wires: &'a [(String, Source)]) -> Self {
        Link(wires)
    }

    /// What feeds the input with this symbol, if it is wired.
    pub fn source(&self, input: &str) -> Option<Source> {
        self.0.iter().find(|(name, _)| name == input).map(|(_, source)| *source)
    }
}
