//! Points on a pattern, and the set points there.

use super::tables::{
    PatternSetup, SOAK_AT_END, SOAK_AT_START, SOAK_THROUGHOUT, SegmentSetup, TimeUnit,
};
use crate::Tables;

/// A moment in a pattern. Times are in microseconds.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Point {
    pub pattern: i32,
    pub segment: i32,
    pub elapsed: u64,
    pub length: u64,
    pub unit: TimeUnit,
}

impl Point {
    /// The start of a segment, if it exists.
    pub fn start_of(tables: &Tables, pattern: i32, segment: i32) -> Option<Point> {
        let unit = PatternSetup::find(tables, pattern)?.time_unit();
        let length = unit.micros(SegmentSetup::find(tables, pattern, segment)?.time);
        Some(Point { pattern, segment, elapsed: 0, length, unit })
    }

    pub fn next_segment(self, tables: &Tables) -> Option<Point> {
        Point::start_of(tables, self.pattern, self.segment + 1)
    }

    /// Another moment in the same segment, no later than its end.
    pub fn at(self, elapsed: u64) -> Point {
        Point { elapsed: elapsed.min(self.length), ..self }
    }

    /// The moment `time` later, no later than the end of the pattern.
    pub fn later(mut self, tables: &Tables, time: u64) -> Point {
        let mut elapsed = self.elapsed.saturating_add(time);
        while elapsed >= self.length
            && let Some(next) = self.next_segment(tables)
        {
            elapsed -= self.length;
            self = next;
        }
        self.at(elapsed)
    }

    pub fn is_at_end(self) -> bool {
        self.elapsed >= self.length
    }

    /// The segment, and the set points that it starts from. Segment 1 starts from its own.
    fn ramp(self, tables: &Tables) -> Option<(&SegmentSetup, [f32; 2])> {
        let segment = SegmentSetup::find(tables, self.pattern, self.segment)?;
        let before = SegmentSetup::find(tables, self.pattern, self.segment - 1);
        Some((segment, before.unwrap_or(segment).sp))
    }

    /// The segment, and the set points at this moment.
    pub fn set_points(self, tables: &Tables) -> Option<(&SegmentSetup, [f32; 2])> {
        let (segment, from) = self.ramp(tables)?;
        if self.is_at_end() {
            return Some((segment, segment.sp));
        }
        let fraction = self.elapsed as f64 / self.length as f64;
        let between = |channel: usize| {
            let (from, to) = (f64::from(from[channel]), f64::from(segment.sp[channel]));
            (from + (to - from) * fraction) as f32
        };
        Some((segment, [between(0), between(1)]))
    }

    /// The channels whose guaranteed soak stops the clock here, as bits.
    pub fn waiting_channels(self, tables: &Tables, pv: [f32; 2]) -> i32 {
        let Some((segment, sp)) = self.set_points(tables) else {
            return 0;
        };
        let waits = |channel: usize| {
            let applies = match segment.gsoak[channel] {
                SOAK_AT_START => self.elapsed == 0,
                SOAK_AT_END => self.is_at_end(),
                kind => kind == SOAK_THROUGHOUT,
            };
            let is_close = (pv[channel] - sp[channel]).abs() <= segment.band[channel];
            i32::from(applies && !is_close)
        };
        waits(0) | waits(1) << 1
    }

    /// The first moment from this one on where a ramp passes through the PV. `kind` is a PV start
    /// code, which names the channel and the direction.
    pub fn search(self, tables: &Tables, kind: i32, pv: [f32; 2]) -> Option<Point> {
        let (channel, direction) = match kind {
            1..=3 => (0, kind),
            4..=6 => (1, kind - 3),
            _ => return None,
        };
        let mut point = self;
        loop {
            let (segment, from) = point.ramp(tables)?;
            let (from, to) = (f64::from(from[channel]), f64::from(segment.sp[channel]));
            let is_wanted = (to > from && direction != 2) || (to < from && direction != 1);
            let fraction = (f64::from(pv[channel]) - from) / (to - from);
            let elapsed = (fraction * point.length as f64 + 0.5) as u64;
            if is_wanted && (0.0..=1.0).contains(&fraction) && elapsed >= point.elapsed {
                return Some(point.at(elapsed));
            }
            point = point.next_segment(tables)?;
        }
    }
}
