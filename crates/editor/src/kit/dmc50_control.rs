//! What the palette drops for the DMC50 controllers and parameter tables.

use super::Family;

pub(super) const FAMILY: Family = Family::PLAIN;
