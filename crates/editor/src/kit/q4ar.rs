//! What the palette drops for the Q4AR process control instructions.

use super::Family;

pub(super) const FAMILY: Family = Family::PLAIN;
