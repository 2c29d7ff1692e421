//! Turns recordings into the lines, boxes and labels of a chart, in CSS pixels.

mod curve;
mod frame;
mod lanes;
mod panels;

use std::ops::Range;

use indexmap::IndexMap;
use loopwright_blocks::Kind;

use crate::{Duty, Panel, Pen, Recording, Scale};
use frame::Frame;

/// More pens than this could not be told apart. The rest are still recorded and exported.
pub const MOST_PENS: usize = 32;

pub type Point = (f64, f64);

/// A colour, by what it is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Duty(Duty),
    Other(u8),
    Grid,
    Faint,
    Text,
    Alarm,
    Paper,
}

/// How a line is drawn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stroke {
    /// One sharp pixel wide.
    Rule,
    /// A dashed rule.
    Mark,
    /// The present run.
    Live,
    /// A set value of the present run, in the colour of its PV.
    Target,
    /// The run before the latest change.
    Ghost,
    /// A pinned run, by its number.
    Pinned(usize),
}

/// Which part of a label is at its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// Something to paint.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    Line { points: Vec<Point>, ink: Ink, stroke: Stroke },
    Box { from: Point, to: Point, ink: Ink, opacity: f64 },
    Dot { at: Point, ink: Ink },
    Label { text: String, at: Point, anchor: Anchor, ink: Ink },
}

/// What a chart is to show.
pub struct Subject<'a> {
    pub run: &'a Recording,
    /// The ghost and the pinned runs.
    pub earlier: Vec<(&'a Recording, Stroke)>,
    /// The addresses that the user has switched off.
    pub hidden: &'a [String],
    /// The times of the events.
    pub events: Vec<f64>,
    pub seconds: Range<f64>,
    pub cursor: Option<f64>,
    pub size: Point,
    /// Device pixels to the CSS pixel.
    pub density: f64,
}

/// What a chart remembers from frame to frame.
#[derive(Clone, Debug, Default)]
pub struct Chart {
    scales: IndexMap<Panel, Scale>,
    widest_label: f64,
}

impl Chart {
    /// The shapes of one frame, back to front.
    pub fn draw(&mut self, subject: &Subject) -> Vec<Shape> {
        // The room for the labels is known only once they have been drawn.
        let mut frame = self.lay_out(subject);
        self.widest_label = frame.widest_label;
        if frame.left != frame::plot_range(subject.size.0, self.widest_label).start {
            frame = self.lay_out(subject);
        }
        frame.shapes
    }

    /// How far across the plot of a chart `width` wide the point `x` is, from 0 to 1.
    pub fn share_across(&self, x: f64, width: f64) -> f64 {
        let Range { start, end } = frame::plot_range(width, self.widest_label);
        (x - start) / (end - start)
    }

    fn lay_out<'a>(&mut self, subject: &'a Subject) -> Frame<'a> {
        let is_shown =
            |pen: &&Pen| pen.field.kind != Kind::Text && !subject.hidden.contains(&pen.address);
        let pens = subject.run.pens().iter().take(MOST_PENS).filter(is_shown);
        let (lanes, curves): (Vec<&Pen>, Vec<&Pen>) =
            pens.partition(|pen| pen.panel == Panel::Lane);

        let mut frame = Frame::new(subject, self.widest_label);
        let lanes_top =
            frame.bottom - lanes::height(lanes.len(), frame.bottom - frame.top, curves.is_empty());
        frame.time_axis();
        frame.event_marks();
        panels::draw(&mut frame, &curves, lanes_top, &mut self.scales);
        lanes::draw(&mut frame, &lanes, lanes_top);
        frame.edit_marks();
        frame.cursor();
        frame
    }
}

/// The curves of the top and bottom panels of a whole run, without axes, in a picture of this size.
pub fn thumbnail(run: &Recording, (width, height): Point) -> Vec<(Ink, Vec<Point>)> {
    let seconds = 0.0..run.time().max(1e-3);
    let size = (width, height);
    let subject = Subject {
        run,
        earlier: vec![],
        hidden: &[],
        events: vec![],
        seconds,
        cursor: None,
        size,
        density: 1.0,
    };
    let mut frame = Frame {
        subject: &subject,
        left: 0.0,
        right: width,
        top: 2.0,
        bottom: height - 2.0,
        shapes: vec![],
        widest_label: 0.0,
    };
    let mut pens: Vec<&Pen> =
        run.pens().iter().take(MOST_PENS).filter(|pen| pen.panel != Panel::Lane).collect();
    let panels = pens.iter().map(|&pen| &pen.panel);
    let ends = [panels.clone().min(), panels.max()];
    pens.retain(|pen| ends.contains(&Some(&pen.panel)));
    panels::draw(&mut frame, &pens, height - 2.0, &mut IndexMap::new());
    let curves = frame.shapes.into_iter().filter_map(|shape| match shape {
        Shape::Line { points, ink, stroke: Stroke::Live | Stroke::Target } => Some((ink, points)),
        _ => None,
    });
    curves.collect()
}
