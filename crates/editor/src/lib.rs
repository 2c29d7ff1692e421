//! The Loopwright diagram without a screen: edits, undo, selection, geometry, storage and links.

pub mod clipboard;
pub mod diagram;
pub mod drawing;
pub mod edit;
pub mod kit;
pub mod layout;
pub mod library;
pub mod linearization;
pub mod link;
pub mod melsec;
pub mod palette;
pub mod pattern;
pub mod surface;

mod address;
mod document;
mod geometry;
mod history;
mod selection;
mod text;
mod viewport;

pub use document::Document;
pub use geometry::{GRID, Point, Rect};
pub use selection::{Item, Selection};
pub use viewport::Viewport;
