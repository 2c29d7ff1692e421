//! Program patterns: set points that follow a list of ramps and soaks.
//!
//! The pins and their codes are the manual's. The tables, and what each code does in detail, are our
//! own design.

mod codes;
mod course;
mod events;
mod ptn_main;
mod ptn_mode;
mod ptn_sub;
mod runner;
mod sub_link;
mod tables;

pub use events::{PtnEvr, PtnTev};
pub use ptn_main::PtnMain;
pub use ptn_mode::PtnMode;
pub use ptn_sub::PtnSub;
pub(super) use sub_link::SubLinks;
pub use tables::{
    PATTERN_MONITOR, PATTERN_SETUP, PatternMonitor, PatternSetup, SEGMENT_SETUP, SegmentSetup,
};

use crate::{BlockType, TableType, catalogue};

pub(super) const BLOCKS: &[&BlockType] = catalogue![PtnMain, PtnMode, PtnSub, PtnTev, PtnEvr];
pub(super) const TABLES: &[TableType] = &[PATTERN_SETUP, SEGMENT_SETUP, PATTERN_MONITOR];
