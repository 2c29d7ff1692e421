//! What a plot can show. Each shape's `class` chooses its look in `plot.css`.

/// An x and a y, in the units of the axes.
pub type Point = [f64; 2];

/// A curve. A point that has no place on the axes is left out.
pub struct Line {
    pub class: &'static str,
    pub points: Vec<Point>,
}

/// The area between two curves, both in the order of x.
pub struct Band {
    pub class: &'static str,
    pub low: Vec<Point>,
    pub high: Vec<Point>,
}

/// A shaded stretch of x.
pub struct Stretch {
    pub class: &'static str,
    pub ends: [f64; 2],
    /// Written at its top, if it fits.
    pub label: String,
}

/// A marked point.
pub struct Mark {
    pub class: &'static str,
    pub at: Point,
    /// Shown while the pointer rests on it.
    pub tip: String,
}

/// A rule across the plot at one y.
pub struct Level {
    pub class: &'static str,
    pub y: f64,
    /// Written above its right end.
    pub label: &'static str,
}

impl Level {
    pub fn at(y: f64) -> Level {
        Level { class: "", y, label: "" }
    }
}
