//! How a block, a table and a note look.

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
    /// Its place in the run order, from 1.
    pub order: Option<usize>,
    /// What is wrong with it, and whether that is an error and not just a warning.
    pub trouble: Option<(String, bool)>,
    /// One for each pin while a wire is being drawn, and otherwise empty.
    pub pins: Vec<PinLook>,
}

/// A block or a table.
pub fn node(node: &Node, look: &NodeLook) -> Element {
    let size = Rect::new(Point::default(), node.rect.width(), node.rect.height());
    let trouble = look.trouble.as_ref();
    let name = format!("{}, {}. {}", node.id, node.label, trouble.map_or("", |trouble| &trouble.0));
    let mut group = Element::group("node", node.rect.corner())
        .class_if(node.is_table, "table")
        .class_if(node.type_name.starts_with("plant/"), "plant")
        .class_if(look.is_selected, "selected")
        .class_if(trouble.is_some_and(|trouble| trouble.1), "faulty")
        .with(if node.is_table { "data-table" } else { "data-block" }, &node.id)
        .with("data-type", &node.type_name)
        .with("role", &"group")
        .with("aria-label", &name.trim_end())
        .with_if(look.is_focusable, "tabindex", &0)
        .holding(Element::rect("body", size, 6))
        .holding(header(node, size.right));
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
    let fold_row = Point::new(size.right / 2, size.bottom - ROW / 2 + BASELINE - 1);
    group.children.extend(fold.map(|words| Element::text("fold middle", fold_row, &words)));
    group.children.extend(look.order.map(order_badge));
    group.children.extend(trouble.map(|(words, is_error)| complaint(words, *is_error, size)));
    group
}

fn header(node: &Node, width: i32) -> Element {
    let room = width - 2 * PADDING;
    let id = text::shortened(&node.id, (room - node.tag_width()) * 8 / 9 + 4);
    let label = text::shortened(&node.label, room * 10 / 9 + 4);
    let band = format!("M1 {}V6a5 5 0 0 1 5-5H{}a5 5 0 0 1 5 5V{0}z", HEADER - 1, width - 6);
    let mut header = Element::new("g", "")
        .holding(Element::title(format!("{}: {} ({})", node.id, node.label, node.type_name)))
        .holding(Element::new("path", "band").with("d", &band))
        .holding(Element::text("id", Point::new(PADDING, 17), &id))
        .holding(Element::text("label", Point::new(PADDING, 32), &label));
    if let Some(tag) = &node.tag {
        let chip = Rect::new(Point::new(width - 5 - node.tag_width(), 5), node.tag_width(), 16);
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
    let (edge, inwards, side) =
        if is_output { (node.rect.width(), -1, "output") } else { (0, 1, "input") };
    let inset = |distance| Point::new(edge + inwards * distance, pin.y + BASELINE);
    let centre = Point::new(edge, pin.y);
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

fn order_badge(order: usize) -> Element {
    Element::new("g", "order")
        .holding(Element::circle("", Point::new(-2, -2), 10))
        .holding(Element::text("middle", Point::new(-2, BASELINE - 2), &order.to_string()))
}

fn complaint(words: &str, is_error: bool, size: Rect) -> Element {
    const LINE: i32 = 14;
    let width = size.right.max(200);
    let lines = text::wrapped(words, width, 6);
    let panel = Rect::new(Point::default(), width, LINE * lines.len() as i32 + 8);
    let group =
        Element::group("trouble", Point::new(0, size.bottom + 5)).class_if(is_error, "error");
    with_lines(group.holding(Element::rect("", panel, 4)), &lines, Point::new(6, LINE), LINE)
}

/// A note. `index` is its place among the project's comments.
pub fn note(note: &Note, index: usize, look: &NodeLook) -> Element {
    let paper = Rect::new(Point::default(), note.rect.width(), note.rect.height());
    let group = Element::group("note", note.rect.corner())
        .class_if(look.is_selected, "selected")
        .with("data-note", &index)
        .with("role", &"note")
        .with("aria-label", &note.lines.join(" "))
        .with_if(look.is_focusable, "tabindex", &0)
        .holding(Element::rect("body", paper, 4));
    with_lines(group, &note.lines, Point::new(PADDING, Note::LINE + 3), Note::LINE)
}

/// Each line ends in a space, so that the words stay apart when they are read or copied.
fn with_lines(mut group: Element, lines: &[String], mut at: Point, spacing: i32) -> Element {
    for line in lines {
        group.children.push(Element::text("", at, &format!("{line} ")));
        at.y += spacing;
    }
    group
}
