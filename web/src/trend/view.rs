//! One chart on the page: where the mouse is, how it zooms, and the drawing of it.

use std::cell::{Cell, RefCell};
use std::ops::Range;

use loopwright_trend::Window;
use loopwright_trend::chart::{Chart, Point, Subject};
use web_sys::HtmlCanvasElement;
use yew::NodeRef;

use super::paint::{Palette, paint};
use crate::bench::{Bench, Subscription};
use crate::dom;

pub struct View {
    pub bench: Bench,
    pub canvas: NodeRef,
    /// Where the mouse is, in CSS pixels from the left of the canvas.
    pub hover: Cell<Option<f64>>,
    pub palette: RefCell<Option<Palette>>,
    /// Writes the legend's values after each drawing.
    pub after_draw: RefCell<Option<Subscription>>,
    chart: RefCell<Chart>,
    size: Cell<Point>,
}

impl PartialEq for View {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl View {
    pub fn new(bench: Bench) -> View {
        View {
            bench,
            canvas: NodeRef::default(),
            hover: Cell::default(),
            palette: RefCell::default(),
            after_draw: RefCell::default(),
            chart: RefCell::default(),
            size: Cell::default(),
        }
    }

    pub fn size(&self) -> Point {
        self.size.get()
    }

    /// Asking for the size on every drawing would make the browser lay the page out twice a frame.
    pub fn resize(&self) {
        if let Some(canvas) = self.canvas.cast::<HtmlCanvasElement>() {
            self.size.set((canvas.client_width().into(), canvas.client_height().into()));
        }
        self.draw();
    }

    /// The time of the latest scan, and the planned length of the run.
    fn times(&self) -> (f64, f64) {
        (self.bench.history().present.time(), self.bench.project().run_time())
    }

    pub fn seconds(&self) -> Range<f64> {
        let (now, duration) = self.times();
        self.bench.history().window.range(now, duration)
    }

    /// How far across the plot a point of the canvas is, from 0 to 1.
    pub fn share_across(&self, x: f64) -> f64 {
        self.chart.borrow().share_across(x, self.size().0)
    }

    /// The recorded row under a point of the canvas.
    pub fn row_at(&self, x: f64) -> Option<u64> {
        let (share, Range { start, end }) = (self.share_across(x), self.seconds());
        let run = &self.bench.history().present;
        let row = run.row_near(start + share * (end - start));
        ((0.0..=1.0).contains(&share) && row < run.rows()).then_some(row)
    }

    /// The row under the mouse, or else the picked one.
    pub fn cursor(&self) -> Option<u64> {
        self.hover.get().and_then(|x| self.row_at(x)).or(self.bench.history().picked)
    }

    /// Widens the view by `factor` about the point that is `share` of the way across it.
    pub fn zoom(&self, factor: f64, share: f64) {
        let ((now, duration), mut window) = (self.times(), self.bench.history().window);
        window.zoom(factor, share.clamp(0.0, 1.0), now, duration, self.bench.project().scan);
        self.show(window);
    }

    /// Zooms about the picked scan if it is on show, or else about the present.
    pub fn zoom_by(&self, factor: f64) {
        let (seconds, (now, _)) = (self.seconds(), self.times());
        let picked = self.bench.history().picked.map(|row| self.bench.simulation().time_of(row));
        let centre = picked
            .into_iter()
            .chain([now])
            .find(|time| (seconds.start..=seconds.end).contains(time));
        self.zoom(
            factor,
            centre.map_or(0.5, |time| (time - seconds.start) / (seconds.end - seconds.start)),
        );
    }

    pub fn pan(&self, share: f64) {
        let ((now, duration), mut window) = (self.times(), self.bench.history().window);
        window.pan(share, now, duration);
        self.show(window);
    }

    pub fn show(&self, window: Window) {
        self.bench.edit_history(|history| history.window = window);
    }

    pub fn draw(&self) {
        if let Some(canvas) = self.canvas.cast() {
            self.draw_on(&canvas, dom::window().device_pixel_ratio());
        }
        if let Some(after_draw) = self.after_draw.borrow().as_ref() {
            after_draw();
        }
    }

    /// Draws the chart as it stands, on any canvas.
    pub fn draw_on(&self, canvas: &HtmlCanvasElement, density: f64) {
        let (size, Some(own_canvas)) = (self.size(), self.canvas.cast()) else { return };
        if size.0 == 0.0 || size.1 == 0.0 {
            return;
        }
        let history = self.bench.history();
        let subject = Subject {
            run: &history.present,
            earlier: history.past().iter().map(|run| (&run.recording, run.stroke)).collect(),
            hidden: &history.hidden,
            events: self.bench.project().events.iter().map(|event| event.t).collect(),
            seconds: self.seconds(),
            cursor: self.cursor().map(|row| history.present.time_of(row)),
            size,
            density,
        };
        let shapes = self.chart.borrow_mut().draw(&subject);
        let mut palette = self.palette.borrow_mut();
        paint(
            canvas,
            &shapes,
            size,
            density,
            palette.get_or_insert_with(|| Palette::read(&own_canvas)),
        );
    }
}
