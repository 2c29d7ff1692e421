//! The stretch of time that the chart shows.

use std::ops::Range;

/// The narrowest view, in scans.
const FEWEST_SCANS: f64 = 8.0;

/// What the user has zoomed or panned to. The default shows one run's length and follows the run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Window {
    width: Option<f64>,
    /// Where the view starts, unless it follows the run.
    start: Option<f64>,
}

impl Window {
    /// Everything from time 0, however long the run gets.
    pub const WHOLE: Window = Window { width: Some(f64::INFINITY), start: None };

    /// The seconds on show, at time `now` of a run that is planned to last `duration`.
    pub fn range(&self, now: f64, duration: f64) -> Range<f64> {
        let width = self.width.unwrap_or(duration).min(now.max(duration)).max(1e-3);
        let latest_start = (now - width).max(0.0);
        let start = self.start.map_or(latest_start, |start| start.min(latest_start));
        start..start + width
    }

    /// Widens the view by `factor` about the point that is `share` of the way across it.
    pub fn zoom(&mut self, factor: f64, share: f64, now: f64, duration: f64, scan: f64) {
        let Range { start, end } = self.range(now, duration);
        let width = ((end - start) * factor).max(FEWEST_SCANS * scan);
        if width >= now.max(duration) {
            *self = Window::WHOLE;
        } else {
            self.place(start + share * (end - start - width), width, now);
        }
    }

    /// Moves the view later by a share of its width. At the present it follows the run again.
    pub fn pan(&mut self, share: f64, now: f64, duration: f64) {
        let Range { start, end } = self.range(now, duration);
        if end - start < now {
            self.place(start + share * (end - start), end - start, now);
        }
    }

    fn place(&mut self, start: f64, width: f64, now: f64) {
        let is_behind = start + width < now - 1e-9 * width;
        *self = Window { width: Some(width), start: is_behind.then_some(start.max(0.0)) };
    }
}
