//! The one list by which the reference reaches what it says of each family.

mod dmc50;
mod melsec;
mod q4ar;

struct Family {
    /// What the names of its types have before the slash.
    prefix: &'static str,
    title: &'static str,
    /// Its controllers, loop instructions, timers, filters and table blocks, with spaces between.
    full_lessons: &'static str,
}

const PLANTS: Family =
    Family { prefix: "plant", title: "Plants and signals", full_lessons: "FOPDT" };

const FAMILIES: &[Family] = &[melsec::FAMILY, q4ar::FAMILY, dmc50::FAMILY, PLANTS];

fn find(prefix: &str) -> Option<&'static Family> {
    FAMILIES.iter().find(|family| family.prefix == prefix)
}

pub fn title(prefix: &str) -> Option<&'static str> {
    find(prefix).map(|family| family.title)
}

/// Whether the lesson of this block type must have a scenario, a task and the usual mistake.
pub fn needs_full_lesson(id: &str) -> bool {
    let Some((prefix, name)) = id.split_once('/') else { return false };
    find(prefix).is_some_and(|family| family.full_lessons.split(' ').any(|full| full == name))
}
