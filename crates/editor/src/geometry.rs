//! Points and rectangles of the diagram, in whole units.

use std::ops::{Add, Sub};

/// The spacing of the grid that blocks and wires snap to.
pub const GRID: i32 = 10;
/// How far from the origin a project file lets a block lie.
const REACH: f64 = 1e7;

/// A place on the diagram, or a distance. Y grows downwards.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub const fn new(x: i32, y: i32) -> Self {
        Point { x, y }
    }

    /// The nearest point of the grid.
    pub(crate) fn snapped(self) -> Self {
        let snap = |value: i32| (value + GRID / 2).div_euclid(GRID) * GRID;
        Point::new(snap(self.x), snap(self.y))
    }

    /// The larger of the distances along the two axes.
    pub(crate) fn distance(self, other: Point) -> i32 {
        (self.x - other.x).abs().max((self.y - other.y).abs())
    }
}

impl From<[f64; 2]> for Point {
    fn from(at: [f64; 2]) -> Self {
        let [x, y] = at.map(|value| value.clamp(-REACH, REACH).round() as i32);
        Point { x, y }
    }
}

impl From<Point> for [f64; 2] {
    fn from(point: Point) -> Self {
        [point.x, point.y].map(|value| f64::from(value).clamp(-REACH, REACH))
    }
}

impl Add for Point {
    type Output = Point;

    fn add(self, other: Point) -> Point {
        Point::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for Point {
    type Output = Point;

    fn sub(self, other: Point) -> Point {
        Point::new(self.x - other.x, self.y - other.y)
    }
}

/// An upright rectangle. A piece of wire is one with no width or no height.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub fn new(corner: Point, width: i32, height: i32) -> Self {
        Rect::between(corner, corner + Point::new(width, height))
    }

    /// The rectangle with these opposite corners.
    pub(crate) fn between(a: Point, b: Point) -> Self {
        Rect { left: a.x.min(b.x), top: a.y.min(b.y), right: a.x.max(b.x), bottom: a.y.max(b.y) }
    }

    /// The square that reaches this far from a point.
    pub(crate) fn around(point: Point, reach: i32) -> Self {
        Rect::between(point, point).grown(reach)
    }

    /// The top left corner.
    pub fn corner(self) -> Point {
        Point::new(self.left, self.top)
    }

    pub(crate) fn centre(self) -> Point {
        Point::new(self.left.midpoint(self.right), self.top.midpoint(self.bottom))
    }

    pub fn width(self) -> i32 {
        self.right - self.left
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub fn moved(self, by: Point) -> Self {
        Rect::new(self.corner() + by, self.width(), self.height())
    }

    /// Larger by a margin on every side.
    pub fn grown(self, margin: i32) -> Self {
        let Rect { left, top, right, bottom } = self;
        Rect {
            left: left - margin,
            top: top - margin,
            right: right + margin,
            bottom: bottom + margin,
        }
    }

    /// The smallest rectangle that holds both.
    pub fn union(self, other: Rect) -> Self {
        Rect {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }

    pub fn contains(self, point: Point) -> bool {
        (self.left..=self.right).contains(&point.x) && (self.top..=self.bottom).contains(&point.y)
    }

    /// Whether the two overlap. Sharing an edge does not count.
    pub fn overlaps(self, other: Rect) -> bool {
        self.left < other.right
            && other.left < self.right
            && self.top < other.bottom
            && other.top < self.bottom
    }
}
