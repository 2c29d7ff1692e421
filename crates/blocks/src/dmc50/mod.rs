//! The operators, functions and function blocks of the Yamatake DMC50.

mod control;
mod standard;

pub use control::*;
pub use standard::*;

use crate::{BlockType, TableType};

pub(crate) const BLOCKS: &[&[&BlockType]] = &[control::BLOCKS, standard::BLOCKS];
pub(crate) const TABLES: &[&[TableType]] = &[control::TABLES];
