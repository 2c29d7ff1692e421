//! What the palette drops for the DMC50 operators and pattern blocks.

use super::Family;

pub(super) const FAMILY: Family = Family::PLAIN;
