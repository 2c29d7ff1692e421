//! What a pointer is in the middle of, and what it asks for when it is done.

use loopwright_sim::{Project, Wire};

use crate::diagram::{Diagram, End, Target};
use crate::drawing::PinLook;
use crate::edit::{self, Fit};
use crate::{Point, Rect, Selection};

/// A pointer event.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer {
    pub id: i32,
    pub pixel: [f64; 2],
    pub is_touch: bool,
    /// A click adds to the selection, and a drag on the background is a lasso.
    pub extends: bool,
    /// It only ever pans, as the middle button does.
    pub pans: bool,
}

#[derive(Debug, Default)]
pub enum Gesture {
    #[default]
    Idle,
    /// Down, and not yet far enough from there to be a drag.
    Pressed {
        start: Pointer,
        target: Option<Target>,
    },
    Panning,
    Pinching,
    Lasso {
        start: Point,
        area: Rect,
        kept: Selection,
    },
    /// `grip` is where the pointer holds the items, and `corner` is what snaps to the grid.
    Moving {
        items: Selection,
        grip: Point,
        corner: Point,
        by: Point,
        diagram: Diagram,
        into: Option<Wire>,
    },
    Wiring(Wiring),
}

/// A wire that is being drawn.
#[derive(Debug)]
pub struct Wiring {
    pub start: End,
    pub anchor: Point,
    /// Where its free end is.
    pub tip: Point,
    /// The pin under the free end, and how it takes the wire.
    pub over: Option<(End, Fit)>,
    /// For each box, how each of its pins would take the wire.
    pub looks: Vec<Vec<PinLook>>,
}

impl Wiring {
    pub(super) fn new(project: &Project, diagram: &Diagram, start: End, anchor: Point) -> Self {
        let mut wiring = Wiring { start, anchor, tip: anchor, over: None, looks: vec![] };
        let look = |end: End| match wiring.fit(project, &end).objection() {
            _ if end == wiring.start => PinLook::Plain,
            None => PinLook::Fits,
            Some(_) => PinLook::Refuses,
        };
        let nodes = diagram.nodes.iter();
        let looks = nodes.map(|node| node.pins.iter().map(|pin| look(node.end(pin))).collect());
        wiring.looks = looks.collect();
        wiring
    }

    pub(super) fn fit(&self, project: &Project, end: &End) -> Fit {
        if end.side == self.start.side {
            return Fit::No("a wire joins an output to an input".into());
        }
        edit::fit(project, &self.start.wire_to(end))
    }

    /// Its corners.
    pub fn points(&self) -> [Point; 4] {
        let (anchor, tip) = (self.anchor, self.tip);
        let middle = anchor.x.midpoint(tip.x);
        [anchor, Point::new(middle, anchor.y), Point::new(middle, tip.y), tip]
    }
}

/// What a gesture asks of the document or the user.
#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Select(Selection),
    /// Move the selection, and put it into a wire.
    Move {
        by: Point,
        into: Option<Wire>,
    },
    /// Draw this wire, or offer its converter.
    Connect(Wire),
    /// Say why a wire was not drawn.
    Refuse(String),
    /// A wire was dropped on the box with this id: ask which pin is meant.
    ChoosePin(End, String),
    /// Offer what can be done with a pin.
    PinMenu(End),
    /// Select a wire and trend what it carries.
    TrendWire(Wire),
}
