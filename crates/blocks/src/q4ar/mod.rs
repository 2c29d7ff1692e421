//! The process control instructions of the Mitsubishi Q4AR.

mod high_selector;

pub use high_selector::HighSelector;

use crate::{BlockType, TableType, catalogue};

pub(crate) const BLOCKS: &[&BlockType] = catalogue![HighSelector];
pub(crate) const TABLES: &[TableType] = &[];
