//! An SVG element as data, so that users' text never passes through markup.

use std::fmt::{Display, Write};

use crate::{Point, Rect};

/// An element with either text or children.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub text: String,
    pub children: Vec<Element>,
}

impl Element {
    pub(super) fn new(tag: &'static str, class: &str) -> Self {
        Element { tag, ..Element::default() }.with_if(!class.is_empty(), "class", &class)
    }

    pub(super) fn text(class: &str, at: Point, text: &str) -> Self {
        let element = Element::new("text", class).with("x", &at.x).with("y", &at.y);
        Element { text: text.to_owned(), ..element }
    }

    /// A tooltip for its parent.
    pub(super) fn title(text: String) -> Self {
        Element { text, ..Element::new("title", "") }
    }

    pub(super) fn rect(class: &str, rect: Rect, radius: i32) -> Self {
        let corner = Element::new("rect", class).with("x", &rect.left).with("y", &rect.top);
        corner.with("width", &rect.width()).with("height", &rect.height()).with("rx", &radius)
    }

    pub(super) fn circle(class: &str, centre: Point, radius: i32) -> Self {
        Element::new("circle", class).with("cx", &centre.x).with("cy", &centre.y).with("r", &radius)
    }

    pub(super) fn with(mut self, name: &'static str, value: &dyn Display) -> Self {
        self.attributes.push((name, value.to_string()));
        self
    }

    pub(super) fn with_if(self, is_wanted: bool, name: &'static str, value: &dyn Display) -> Self {
        if is_wanted { self.with(name, value) } else { self }
    }

    /// Adds a class to an element that was made with one.
    pub(super) fn class_if(mut self, is_wanted: bool, class: &str) -> Self {
        if is_wanted {
            let _ = write!(self.attributes[0].1, " {class}");
        }
        self
    }

    pub(super) fn holding(mut self, child: Element) -> Self {
        self.children.push(child);
        self
    }

    /// Writes it as XML. `value` fills the elements that show an address's live value.
    pub(super) fn write(&self, xml: &mut String, value: &dyn Fn(&str) -> String) {
        let _ = write!(xml, "<{}", self.tag);
        for (name, content) in &self.attributes {
            let _ = write!(xml, " {name}=\"{}\"", escaped(content));
        }
        let live = self.attributes.iter().find(|(name, _)| *name == "data-value");
        let text = live.map_or_else(|| self.text.clone(), |(_, address)| value(address));
        let _ = write!(xml, ">{}", escaped(&text));
        for child in &self.children {
            child.write(xml, value);
        }
        let _ = writeln!(xml, "</{}>", self.tag);
    }
}

fn escaped(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '"' => escaped.push_str("&quot;"),
            '\n' | '\t' => escaped.push(character),
            // XML has no way to write these.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}
