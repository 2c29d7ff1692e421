//! The Loopwright diagram without a screen: edits, undo, selection, geometry and links.

pub mod edit;
pub mod kit;

mod address;
mod document;
mod history;
mod selection;

pub use document::Document;
pub use selection::{Item, Selection};
