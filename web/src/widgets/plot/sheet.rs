//! Draws shapes in SVG. Everything is placed in percent, so a plot takes any size without a script.

use loopwright_trend::Ruler;
use yew::prelude::*;

use super::shapes::{Band, Level, Line, Mark, Point, Stretch};
use crate::widgets::number::brief;

/// Curves cannot be given in percent, so they are drawn in a box of this size that is stretched.
const BOX: f64 = 1000.0;
/// The share of a narrow plot's width that one character takes.
const CHARACTER: f64 = 0.025;
/// A stretch with a label shows even if it has no length.
const THINNEST: f64 = 0.001;
const WHOLE: [f64; 2] = [0.0, 1.0];

/// The area inside the axes.
pub struct Sheet {
    pub x: Ruler,
    pub y: Ruler,
}

impl Sheet {
    /// From the left edge, as a share of the width. What lies outside is `None`.
    fn across(&self, x: f64) -> Option<f64> {
        self.x.share(x).filter(is_inside)
    }

    /// From the top edge, as a share of the height. What lies outside is `None`.
    fn down(&self, y: f64) -> Option<f64> {
        self.y.share(y).filter(is_inside).map(|share| 1.0 - share)
    }

    pub fn x_tick(&self, x: f64, is_numbered: bool) -> Option<Html> {
        let across = self.across(x)?;
        Some(html! {
            <>
                { rule("grid", [across; 2], WHOLE) }
                if is_numbered {
                    { label("x", [across, 1.0], &brief(x)) }
                }
            </>
        })
    }

    pub fn y_tick(&self, y: f64) -> Option<Html> {
        let down = self.down(y)?;
        Some(html! {
            <>
                { rule("grid", WHOLE, [down; 2]) }
                { label("y", [0.0, down], &brief(y)) }
            </>
        })
    }

    pub fn level(&self, level: &Level) -> Option<Html> {
        let down = self.down(level.y)?;
        Some(html! {
            <g class={classes!("level", level.class)}>
                { rule("", WHOLE, [down; 2]) }
                { label("", [1.0, down], level.label) }
            </g>
        })
    }

    pub fn picked(&self, x: f64) -> Option<Html> {
        Some(rule("picked", [self.across(x)?; 2], WHOLE))
    }

    pub fn stretch(&self, stretch: &Stretch) -> Option<Html> {
        let [from, to] = stretch.ends.map(|x| self.x.share(x));
        let (from, to) = (from?.max(0.0), to?.min(1.0));
        if from > to {
            return None;
        }
        let width = (to - from).max(if stretch.label.is_empty() { 0.0 } else { THINNEST });
        Some(html! {
            <g class={classes!("stretch", stretch.class)}>
                <rect x={percent(from)} width={percent(width)} height="100%" />
                if width > CHARACTER * stretch.label.chars().count() as f64 {
                    { label("", [from + width / 2.0, 0.0], &stretch.label) }
                }
            </g>
        })
    }

    pub fn mark(&self, mark: &Mark) -> Option<Html> {
        let (cx, cy) = (percent(self.across(mark.at[0])?), percent(self.down(mark.at[1])?));
        Some(html! {
            <circle class={mark.class} {cx} {cy} r="3">
                <title>{ &mark.tip }</title>
            </circle>
        })
    }

    /// The bands, and the lines over them, cut off at the axes.
    pub fn curves(&self, bands: &[Band], lines: &[Line]) -> Html {
        let band = |Band { class, low, high }: &Band| {
            let points = self.points(low.iter().chain(high.iter().rev()));
            html! { <polygon class={*class} {points} /> }
        };
        let line = |line: &Line| {
            html! { <polyline class={line.class} points={self.points(line.points.iter())} /> }
        };
        html! {
            <svg viewBox={format!("0 0 {BOX} {BOX}")} preserveAspectRatio="none">
                { for bands.iter().map(band) }
                { for lines.iter().map(line) }
            </svg>
        }
    }

    fn points<'a>(&self, points: impl Iterator<Item = &'a Point>) -> String {
        // A browser gives up on a curve whose coordinates are huge.
        let scaled = |share: f64| BOX * share.clamp(-10.0, 10.0);
        let place = |&[x, y]: &Point| {
            let (across, down) = (self.x.share(x)?, 1.0 - self.y.share(y)?);
            Some(format!("{:.1},{:.1} ", scaled(across), scaled(down)))
        };
        points.filter_map(place).collect()
    }
}

fn is_inside(share: &f64) -> bool {
    (-1e-6..=1.0 + 1e-6).contains(share)
}

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

fn rule(class: &'static str, [x1, x2]: [f64; 2], [y1, y2]: [f64; 2]) -> Html {
    html! { <line {class} x1={percent(x1)} x2={percent(x2)} y1={percent(y1)} y2={percent(y2)} /> }
}

fn label(class: &'static str, [x, y]: [f64; 2], text: &str) -> Html {
    html! {
        if !text.is_empty() {
            <text {class} x={percent(x)} y={percent(y)}>{ text }</text>
        }
    }
}
