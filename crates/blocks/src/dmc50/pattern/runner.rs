//! The clock of a PTN_MAIN, and its way from segment to segment and pattern to pattern.

use super::codes::{Mode, Start};
use super::course::Point;
use super::sub_link::{Status, any_follower_waits};
use super::tables::PatternSetup;
use crate::dmc50::runtime::{cycle_micros, warn};
use crate::{Context, Tables};

/// Patterns with no length that link in a ring must not hang the cycle.
const MOST_SEGMENTS_A_CYCLE: usize = 200;

#[derive(Clone, Debug, Default)]
pub(super) struct Runner {
    pub status: Status,
    /// Its own SB_LK.
    pub link: i32,
    /// How a pattern began on this cycle, if one did.
    pub start: Option<Start>,
    /// The pattern time that passes before the next cycle.
    pub stride: u64,
}

impl Runner {
    pub fn jump(&mut self, point: Point) {
        self.status.point = point;
        self.status.visit = self.status.visit.wrapping_add(1);
        self.status.released = 0;
    }

    /// Begins at `first`, or where the PV start of this `kind` finds the PV. True if it did find it.
    pub fn begin(&mut self, first: Point, kind: i32, tables: &Tables) -> bool {
        let found = first.search(tables, kind, self.status.pv);
        self.status.passes = 0;
        self.jump(found.unwrap_or(first));
        found.is_some()
    }

    /// Lets `time` pass, as far as the guaranteed soaks allow, and plans the next stride.
    pub fn travel(&mut self, mut time: u64, cx: &mut Context) {
        self.stride = 0;
        for _ in 0..2 * MOST_SEGMENTS_A_CYCLE {
            if !self.status.mode.moves() || self.waits(cx) {
                return;
            }
            let point = self.status.point;
            if point.is_at_end() {
                self.leave_segment(cx);
            } else if time > 0 {
                self.status.point = point.at(point.elapsed.saturating_add(time));
                time -= self.status.point.elapsed - point.elapsed;
            } else {
                break;
            }
        }
        self.stride = cycle_micros(cx).saturating_mul(self.speed(&cx.tables));
    }

    fn waits(&self, cx: &Context) -> bool {
        self.status.waiting_channels(cx) != 0 || any_follower_waits(self.link, &self.status, cx)
    }

    fn speed(&self, tables: &Tables) -> u64 {
        match PatternSetup::find(tables, self.status.point.pattern) {
            Some(setup) if self.status.mode == Mode::Fast => setup.fast.unsigned_abs().into(),
            _ => 1,
        }
    }

    /// Goes on to the next segment, the next pass, the linked pattern or END.
    pub fn leave_segment(&mut self, cx: &mut Context) {
        let (tables, point) = (&cx.tables, self.status.point);
        if let Some(next) = point.next_segment(tables) {
            return self.jump(next);
        }
        let (repeat, link) =
            PatternSetup::find(tables, point.pattern).map_or((0, 0), |it| (it.repeat, it.link));
        self.status.passes = self.status.passes.saturating_add(1);
        if self.status.passes <= repeat
            && let Some(first) = Point::start_of(tables, point.pattern, 1)
        {
            self.jump(first);
        } else if let Some(first) = Point::start_of(tables, link, 1) {
            let kind = PatternSetup::find(tables, link).map_or(0, |setup| setup.pv_start);
            let from_pv = self.begin(first, kind, tables);
            self.start = Some(if from_pv { Start::LinkedFromPv } else { Start::Linked });
        } else {
            self.status.point = point.at(point.length);
            self.status.mode = Mode::End;
            if link != 0 {
                warn("LINK names a pattern that does not exist, so the program has ended", cx);
            }
        }
    }
}
