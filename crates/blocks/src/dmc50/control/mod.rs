//! The controllers and their parameter tables.

use crate::{BlockType, TableType};

pub(super) const BLOCKS: &[&BlockType] = &[];
pub(super) const TABLES: &[TableType] = &[];
