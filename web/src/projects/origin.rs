//! A project on its way in.

use loopwright_editor::library::Slot;
use loopwright_sim::Project;

/// Where a project comes from.
#[derive(Clone, PartialEq)]
pub enum Origin {
    FirstVisit,
    New,
    Example(String),
    Link(String),
    /// A file with this name.
    File(String),
    Stored(Slot),
    /// Another page made it.
    Built,
}

impl Origin {
    pub fn hash(&self) -> String {
        match self {
            Origin::FirstVisit | Origin::File(_) | Origin::Built => "#/".to_owned(),
            Origin::New => "#/new".to_owned(),
            Origin::Example(name) => format!("#/example/{name}"),
            Origin::Link(packed) => format!("#/share/{packed}"),
            Origin::Stored(slot) => format!("#/project/{}", slot.id().unwrap_or_default()),
        }
    }

    pub fn name(&self) -> &str {
        match self {
            Origin::File(name) | Origin::Example(name) => name,
            Origin::Link(_) => "The link",
            Origin::Built => "The new project",
            _ => "The stored project",
        }
    }
}

pub struct Incoming {
    pub project: Project,
    pub origin: Origin,
}
