//! The operators, functions and function blocks of the Yamatake DMC50.

mod control;
mod pattern;
mod runtime;
mod standard;

pub use control::*;
pub use pattern::{
    PATTERN_MONITOR, PATTERN_SETUP, PatternMonitor, PatternSetup, PtnEvr, PtnMain, PtnMode, PtnSub,
    PtnTev, SEGMENT_SETUP, SegmentSetup,
};
pub(crate) use runtime::Runtime;
pub use standard::*;

use crate::{BlockType, TableType};

pub(crate) const BLOCKS: &[&[&BlockType]] = &[control::BLOCKS, pattern::BLOCKS, standard::BLOCKS];
pub(crate) const TABLES: &[&[TableType]] = &[control::TABLES, pattern::TABLES];
