//! A line plot in SVG. Everything is placed in percent, so it takes any size without a script.

use std::fmt::Write;

use loopwright_trend::{Extent, Scale, round_step, ticks};
use loopwright_tune::significant;
use yew::prelude::*;

use crate::widgets::brief;

pub struct Line {
    pub class: &'static str,
    pub points: Vec<[f64; 2]>,
}

#[derive(Default)]
pub struct Plot {
    pub title: String,
    /// Shown under the horizontal axis. Without it, that axis has no numbers.
    pub x_title: &'static str,
    pub x: [f64; 2],
    /// Whether x is the logarithm of what the axis shows.
    pub in_decades: bool,
    /// The ends of the vertical axis and its step. Without them it fits the lines.
    pub y: Option<[f64; 3]>,
    /// A level to mark.
    pub level: Option<f64>,
    /// A stretch of x outside which the plot is dimmed.
    pub kept: Option<[f64; 2]>,
    pub is_low: bool,
    /// Drawn in this order.
    pub lines: Vec<Line>,
}

fn share([low, high]: [f64; 2], value: f64) -> f64 {
    ((value - low) / (high - low).max(1e-300)).clamp(-10.0, 10.0)
}

fn percent(share: f64) -> String {
    format!("{:.2}%", 100.0 * share)
}

fn rule(class: &'static str, [x1, x2]: [f64; 2], [y1, y2]: [f64; 2]) -> Html {
    html! { <line {class} x1={percent(x1)} x2={percent(x2)} y1={percent(y1)} y2={percent(y2)} /> }
}

fn label(class: &'static str, [x, y]: [f64; 2], text: String) -> Html {
    html! { <text {class} x={percent(x)} y={percent(y)}>{ text }</text> }
}

impl Plot {
    fn vertical(&self) -> [f64; 3] {
        let points = self.lines.iter().flat_map(|line| &line.points);
        let shown = points.filter(|[x, y]| *x <= self.x[1] && y.is_finite());
        let scale = Scale::fit(
            shown.fold(Extent::EMPTY, |all, point| all.union(Extent::of(point[1]))),
            None,
        );
        let step = round_step(scale.span() / if self.is_low { 3.5 } else { 6.0 });
        self.y.unwrap_or([scale.low, scale.high, step])
    }

    pub fn view(&self) -> Html {
        let [low, high, step] = self.vertical();
        let down = |value| 1.0 - share([low, high], value);
        let mut marks = Vec::new();
        for tick in ticks(low, high, step) {
            marks.push(rule("grid", [0.0, 1.0], [down(tick); 2]));
            marks.push(label("y", [0.0, down(tick)], brief(significant(tick, 9) + 0.0)));
        }
        let step =
            if self.in_decades { 1.0 } else { round_step((self.x[1] - self.x[0]).max(1e-9) / 7.0) };
        for tick in ticks(self.x[0], self.x[1], step) {
            let value = if self.in_decades { 10_f64.powi(tick as i32) } else { tick + 0.0 };
            marks.push(rule("grid", [share(self.x, tick); 2], [0.0, 1.0]));
            if !self.x_title.is_empty() {
                marks.push(label("x", [share(self.x, tick), 1.0], brief(significant(value, 9))));
            }
        }
        marks.extend(self.level.map(|level| rule("level", [0.0, 1.0], [down(level); 2])));

        let path = |line: &Line| {
            let mut points = String::new();
            for &[x, y] in line.points.iter().filter(|point| point[1].is_finite()) {
                let _ = write!(points, "{:.1},{:.1} ", 1000.0 * share(self.x, x), 1000.0 * down(y));
            }
            html! { <polyline class={line.class} {points} /> }
        };
        let outside = |&[from, to]: &[f64; 2]| [[self.x[0], from], [to, self.x[1]]];
        let dimmed = self.kept.iter().flat_map(outside).map(|ends| {
            let [from, to] = ends.map(|x| share(self.x, x).clamp(0.0, 1.0));
            html! { <rect class="dimmed" x={percent(from)} width={percent(to - from)} height="100%" /> }
        });
        html! {
            <figure class={classes!("graph", self.is_low.then_some("low"))}>
                <figcaption>{ &self.title }</figcaption>
                <svg role="img" aria-label={self.title.clone()}>
                    { for marks }
                    <svg viewBox="0 0 1000 1000" preserveAspectRatio="none">
                        { for self.lines.iter().map(path) }
                    </svg>
                    { for dimmed }
                </svg>
                if !self.x_title.is_empty() {
                    <p class="x-title">{ self.x_title }</p>
                }
            </figure>
        }
    }
}

/// Names each class of line.
pub fn legend(entries: &[(&'static str, &str)]) -> Html {
    let entry = |&(class, name): &(&'static str, &str)| {
        html! {
            <li>
                <svg aria-hidden="true">
                    <polyline {class} points="0,6 24,6" />
                </svg>
                { name }
            </li>
        }
    };
    html! { <ul class="key">{ for entries.iter().map(entry) }</ul> }
}
