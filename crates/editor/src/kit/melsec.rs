//! What the palette drops for the MELSEC PID instructions.

use super::Family;

pub(super) const FAMILY: Family = Family::PLAIN;
