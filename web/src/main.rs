//! The Loopwright browser app. It holds views only: arithmetic and edits live in the other crates.

mod bench;
mod canvas;
mod dom;
mod embed;
mod explain;
mod faceplate;
mod gallery;
mod inspector;
mod learn;
mod palette;
mod projects;
mod reference;
mod route;
mod shell;
mod sketch;
mod trend;
mod tuning;
mod widgets;

fn main() {
    shell::crash::install();
    if let Some(root) = dom::document().get_element_by_id("app") {
        yew::Renderer::<shell::App>::with_root(root).render();
    }
}
