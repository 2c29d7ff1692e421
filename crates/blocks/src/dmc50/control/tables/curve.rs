//! The points of a linearization table.

use crate::{Record, Table, TableType};

/// Parameter type 301h, held in a [`TblSetup`].
pub const TBL_SETUP: TableType = TableType::new::<TblSetup>(
    "dmc50/TBL_SETUP",
    "TBL/TBR Setup",
    "Twenty points of a linearization table.",
)
.type_number(0x301);

/// A group of TBL/TBR Setup.
#[derive(Record, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct TblSetup {
    /// Input at this point; a point whose X is not above those before it is left out
    #[param(name = "X#", number = 1, stride = 2, range = -99999.9..=99999.9)]
    pub x: [f32; 20],
    /// Output at this point
    #[param(name = "Y#", number = 2, stride = 2, range = -99999.9..=99999.9)]
    pub y: [f32; 20],
    /// Carries on the table of the group before, and is no table number itself
    #[param]
    pub joined: bool,
}

impl Table for TblSetup {}
