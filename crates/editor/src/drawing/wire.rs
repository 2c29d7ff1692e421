//! How a wire looks.

use std::fmt::Write;

use super::Element;
use crate::diagram::{Route, Side};
use crate::{Point, text};

const CORNER: i32 = 6;

/// What a wire shows beyond its own way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct WireLook {
    pub is_selected: bool,
    /// The pointer is over it, or a block is about to go into it.
    pub is_hot: bool,
    /// It carries last scan's value.
    pub is_late: bool,
    /// It is left out of the run.
    pub is_broken: bool,
}

/// A wire with its arrowhead.
pub fn wire(route: &Route, look: WireLook) -> Element {
    let (Some(&start), Some(&end)) = (route.points.first(), route.points.last()) else {
        return Element::new("g", "");
    };
    let arrow = format!("M{} {}l-7-3.5v7z", end.x - 4, end.y);
    let mut group = Element::new("g", "wire")
        .class_if(look.is_selected, "selected")
        .class_if(look.is_hot, "hot")
        .class_if(look.is_late, "late")
        .class_if(look.is_broken, "broken")
        .with("data-wire", &route.wire.to)
        .with("data-from", &route.wire.from)
        .holding(Element::new("path", "line").with("d", &path(&route.points)))
        .holding(Element::new("path", "arrow").with("d", &arrow));
    let name = |class, at, address| Element::text(class, at, &text::shortened(address, 120));
    group.children.extend(route.loose.map(|side| match side {
        Side::Output => name("end", start + Point::new(-3, 4), &route.wire.from),
        Side::Input => name("", end + Point::new(0, 4), &route.wire.to),
    }));
    if look.is_late {
        let longest = route.pieces().max_by_key(|piece| piece.width()).unwrap_or_default();
        group.children.push(Element::text(
            "middle",
            longest.centre() - Point::new(0, 4),
            "last scan",
        ));
    }
    group
}

/// The `d` of a path through right-angled corners, which it rounds.
pub fn path(points: &[Point]) -> String {
    let (Some(start), Some(end)) = (points.first(), points.last()) else { return String::new() };
    let mut path = format!("M{} {}", start.x, start.y);
    for turn in points.windows(3) {
        let corner = turn[1];
        let radius = CORNER.min(corner.distance(turn[0]) / 2).min(corner.distance(turn[2]) / 2);
        let [before, after] = [turn[0], turn[2]].map(|other| {
            let Point { x, y } = other - corner;
            corner + Point::new(x.signum() * radius, y.signum() * radius)
        });
        for (command, point) in [('L', before), ('Q', corner), (' ', after)] {
            let _ = write!(path, "{command}{} {}", point.x, point.y);
        }
    }
    let _ = write!(path, "L{} {}", end.x, end.y);
    path
}
