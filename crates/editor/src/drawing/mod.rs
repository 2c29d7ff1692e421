//! The diagram as SVG elements, the same for the page and for export.

mod element;
mod export;
mod node;
mod wire;

pub use element::Element;
pub use export::export;
pub use node::{NodeLook, PinLook, node, note};
pub use wire::{WireLook, path, wire};
