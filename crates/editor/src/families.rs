//! The one list by which the editor reaches the vendors' modules.

use crate::family::{Family, Program};
use crate::{dmc50, melsec, q4ar};

const PLANTS: Family = Family::plain("plant", "Plants and signals");

/// Every family, in the order of the palette.
pub const FAMILIES: &[Family] = &[PLANTS, melsec::FAMILY, q4ar::FAMILY, dmc50::FAMILY];

/// The family of the type or palette item with this name.
pub(crate) fn family_of(name: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| family.has(name))
}

/// The program in pasted text, if a family can read it. This is no member of [`Family`], because a
/// first visit to the app fetches every function that the list points to.
pub fn read_program(text: &str) -> Option<Box<dyn Program>> {
    melsec::read_program(text)
}
