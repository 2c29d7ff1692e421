//! How a block, a table and a note look.
//!
//! Every coordinate is absolute: a transform on each box would cost the browser time in every frame.

use loopwright_blocks::Kind;

use super::Element;
use crate::diagram::node::{HEADER, PADDING, ROW};
use crate::diagram::{Fold, Node, Note, Pin, Side};
use crate::{Point, Rect, text};

/// From the middle of a row down to the baseline of its text.
const BASELINE: i32 = 4;

/// How a pin stands to the wire that is being drawn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum PinLook {
    #[default]
    Plain,
    Fits,
    Refuses,
}

/// What a box shows beyond its own shape.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NodeLook {
    /// Whether the keyboard can reach it.
    pub is_focusable: bool,
    pub is_selected: bool,
    pub is_out_of_view: bool,
    /// Its place in the run order, from 1.
    pub order: Option<usize>,
    /// What is wrong with it, and whether that is an error and not just a warning.
    pub trouble: Option<(String, bool)>,
    /// One for each pin while a wire is being drawn, and otherwise empty.
    pub pins: Vec<PinLook>,
}

/// A block or a table.
pub fn node(node: &Node, look: &NodeLook) -> Element {
    let rect = node.rect;
    let trouble = look.trouble.as_ref();
    let name = format!("{}, {}. {}", node.id, node.label, trouble.map_or("", |trouble| &trouble.0));
    let mut group = Element::new("g", "node")
        .class_if(look.is_out_of_view, "away")
        .class_if(node.is_table, "table")
        .class_if(node.type_name.starts_with("plant/"), "plant")
        .class_if(look.is_selected, "selected")
        .class_if(trouble.is_some_and(|trouble| trouble.1), "faulty")
        .with(if node.is_table { "data-table" } else { "data-block" }, &node.id)
        .with("data-type", &node.type_name)
        .with("role", &"group")
        .with("aria-label", &name.trim_end())
        .with_if(look.is_focusable, "tabindex", &0)
        .holding(Element::rect("body", rect, 6))
        .holding(header(node));
    for (index, each) in node.pins.iter().enumerate() {
        let pin_look = look.pins.get(index).copied().unwrap_or_default();
        group.children.push(pin(node, each, pin_look, look.is_focusable && look.is_selected));
    }
    let fold = match node.fold {
        Fold::None => None,
        Fold::Closed { .. } if node.is_table => Some("all items".to_owned()),
        Fold::Closed { hidden } => Some(format!("{hidden} more")),
        Fold::Open => Some("fewer".to_owned()),
    };
    let fold_row = Point::new(rect.centre().x, rect.bottom - ROW / 2 + BASELINE - 1);
    group.children.extend(fold.map(|words| Element::text("fold middle", fold_row, &words)));
    group.children.extend(look.order.map(|order| order_badge(order, rect.corner())));
    group.children.extend(trouble.map(|(words, is_error)| complaint(words, *is_error, rect)));
    group
}

fn header(node: &Node) -> Element {
    let (corner, width) = (node.rect.corner(), node.rect.width());
    let room = width - 2 * PADDING;
    let id = text::shortened(&node.id, (room - node.tag_width()) * 8 / 9 + 4);
    let label = text::shortened(&node.label, room * 10 / 9 + 4);
    let (Point { x, y }, side, top) = (corner + Point::new(1, 6), HEADER - 7, width - 12);
    let band = format!("M{x} {y}a5 5 0 0 1 5-5h{top}a5 5 0 0 1 5 5v{side}H{x}z");
    let mut header = Element::new("g", "")
        .holding(Element::title(format!("{}: {} ({})", node.id, node.label, node.type_name)))
        .holding(Element::new("path", "band").with("d", &band))
        .holding(Element::text("id", corner + Point::new(PADDING, 17), &id))
        .holding(Element::text("label", corner + Point::new(PADDING, 32), &label));
    if let Some(tag) = &node.tag {
        let chip =
            Rect::new(corner + Point::new(width - 5 - node.tag_width(), 5), node.tag_width(), 16);
        let baseline = chip.centre() + Point::new(0, BASELINE);
        let tag = Element::new("g", "tag")
            .holding(Element::title(format!("Loop tag {tag}")))
            .holding(Element::rect("", chip, 8))
            .holding(Element::text("middle", baseline, &text::shortened(tag, 70)));
        header.children.push(tag);
    }
    header
}

/// The socket, the name and the live value. A wired input would only repeat its source's value.
fn pin(node: &Node, pin: &Pin, look: PinLook, is_focusable: bool) -> Element {
    let address = node.end(pin).address;
    let is_output = pin.side == Side::Output;
    let (inwards, side) = if is_output { (-1, "output") } else { (1, "input") };
    let centre = node.anchor(pin);
    let inset = |distance| centre + Point::new(inwards * distance, BASELINE);
    let socket = match pin.kind {
        Some(Kind::Bool) => Element::rect("pin", Rect::around(centre, 4), 1),
        _ => Element::circle("pin", centre, 4),
    };
    let kind = pin.kind.map_or("no such pin", Kind::name);
    let socket = socket
        .class_if(true, side)
        .class_if(pin.is_wired, "wired")
        .class_if(look == PinLook::Fits, "fits")
        .class_if(look == PinLook::Refuses, "refuses")
        .with("data-pin", &address)
        .with_if(is_focusable, "tabindex", &0)
        .with_if(is_focusable, "role", &"button")
        .holding(Element::title(format!("{} {side} ({kind}): {}", pin.name, pin.doc)));
    let name = Element::text("name", inset(PADDING), &text::shortened(&pin.name, 200));
    let mut row =
        Element::new("g", if is_output { "end" } else { "" }).holding(socket).holding(name);
    if pin.kind.is_some() && (is_output || !pin.is_wired) {
        let value = Element::text("value", inset(PADDING + text::width(&pin.name) + 5), "");
        row.children.push(value.with("data-value", &address));
    }
    row
}

fn order_badge(order: usize, corner: Point) -> Element {
    let centre = corner - Point::new(2, 2);
    Element::new("g", "order").holding(Element::circle("", centre, 10)).holding(Element::text(
        "middle",
        centre + Point::new(0, BASELINE),
        &order.to_string(),
    ))
}

fn complaint(words: &str, is_error: bool, above: Rect) -> Element {
    const LINE: i32 = 14;
    let (corner, width) = (Point::new(above.left, above.bottom + 5), above.width().max(200));
    let lines = text::wrapped(words, width, 6);
    let panel = Element::rect("", Rect::new(corner, width, LINE * lines.len() as i32 + 8), 4);
    let group = Element::new("g", "trouble").class_if(is_error, "error").holding(panel);
    with_lines(group, &lines, corner + Point::new(6, LINE), LINE)
}

/// A note. `index` is its place among the project's comments.
pub fn note(note: &Note, index: usize, look: &NodeLook) -> Element {
    let group = Element::new("g", "note")
        .class_if(look.is_selected, "selected")
        .with("data-note", &index)
        .with("role", &"note")
        .with("aria-label", &note.lines.join(" "))
        .with_if(look.is_focusable, "tabindex", &0)
        .holding(Element::rect("body", note.rect, 4));
    with_lines(
        group,
        &note.lines,
        note.rect.corner() + Point::new(PADDING, Note::LINE + 3),
        Note::LINE,
    )
}

/// Each line ends in a space, so that the words stay apart when they are read or copied.
fn with_lines(mut group: Element, lines: &[String], mut at: Point, spacing: i32) -> Element {
    for line in lines {
        group.children.push(Element::text("", at, &format!("{line} ")));
        at.y += spacing;
    }
    group
}
