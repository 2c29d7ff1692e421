//! The diagram as an SVG file.

use super::{Element, NodeLook, WireLook};
use crate::diagram::Diagram;

/// Plain colours on white, because drawing programs and word processors know no CSS variables.
const STYLE: &str = "
text { font: 11px Inter, Helvetica, Arial, sans-serif; fill: #1c232c }
.end { text-anchor: end }
.middle { text-anchor: middle }
.paper { fill: #fff }
.body, .pin, .tag rect { fill: #fff; stroke: #6b7583 }
.band { fill: #e3ecf8 }
.plant .band { fill: #e9ecef }
.table .band, .note .body { fill: #f7f2e4 }
.id { font-size: 12.5px; font-weight: bold }
.label, .name, .fold { fill: #57616e }
.note text { font-size: 12px }
.line { fill: none; stroke: #57616e; stroke-width: 1.5 }
.arrow, .wired { fill: #57616e }
";

/// The text of the file. `value` gives what to write beside a pin.
pub fn export(diagram: &Diagram, title: &str, value: &dyn Fn(&str) -> String) -> String {
    let page = diagram.bounds().unwrap_or_default().grown(20);
    let view_box = format!("{} {} {} {}", page.left, page.top, page.width(), page.height());
    let mut svg = Element::new("svg", "")
        .with("xmlns", &"http://www.w3.org/2000/svg")
        .with("viewBox", &view_box)
        .with("width", &page.width())
        .with("height", &page.height())
        .holding(Element::title(title.to_owned()))
        .holding(Element { text: STYLE.to_owned(), ..Element::new("style", "") })
        .holding(Element::rect("paper", page, 0));
    let look = NodeLook::default();
    let notes = diagram.notes.iter().enumerate();
    svg.children.extend(notes.map(|(index, note)| super::note(note, index, &look)));
    svg.children.extend(diagram.routes.iter().map(|route| super::wire(route, WireLook::default())));
    svg.children.extend(diagram.nodes.iter().map(|node| super::node(node, &look)));
    let mut xml = String::new();
    svg.write(&mut xml, value);
    xml
}
