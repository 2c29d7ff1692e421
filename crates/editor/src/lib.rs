//! The Loopwright diagram without a screen: edits, undo, selection, geometry and links.

pub mod edit;
pub mod kit;
pub mod melsec;

mod address;
mod document;
mod history;
mod selection;

pub use document::Document;
pub use selection::{Item, Selection};
