//! The diagram as a file.

use indexmap::IndexSet;
use loopwright_editor::diagram::Diagram;
use loopwright_editor::drawing;
use loopwright_editor::library::Slot;

use super::values::pin_text;
use crate::bench::Bench;
use crate::deferred::code;
use crate::{dom, typing};

/// Downloads the diagram, with the values as they stand.
pub fn export_svg(bench: Bench, slot: Slot) {
    typing::take_text();
    code!(sharing, fn(&Bench, &Slot), download_svg).with(move |download| download(&bench, &slot));
}

fn download_svg(bench: &Bench, slot: &Slot) {
    let project = bench.project();
    let diagram = Diagram::new(&project, &IndexSet::new());
    let svg = drawing::export(&diagram, &slot.title(&project), &|address| pin_text(bench, address));
    dom::download(&format!("{}.svg", slot.file_stem(&project)), "image/svg+xml", svg.as_bytes());
}
