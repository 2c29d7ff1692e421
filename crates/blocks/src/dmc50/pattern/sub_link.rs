//! What travels along a sub-link. The DINT on the wire is the number of a place in a shared list.

use super::codes::Mode;
use super::course::Point;
use super::tables::PatternMonitor;
use crate::Context;
use crate::dmc50::runtime::Outcome;

const CAPACITY: usize = 128;

/// What a PTN_MAIN or PTN_SUB shows to the blocks linked to it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Status {
    pub mode: Mode,
    pub point: Point,
    pub passes: i32,
    /// Changes whenever the pattern enters a segment or jumps.
    pub visit: u32,
    /// The link of the PTN_MAIN whose clock this follows, or 0 for that block itself.
    pub leader: i32,
    pub pv: [f32; 2],
    /// The channels whose guaranteed soak is waived for this visit.
    pub released: i32,
}

impl Status {
    /// The channels that stop the clock. Only RUN waits: FAST and SPHOLD leave PV no way to keep up.
    pub fn waiting_channels(&self, cx: &Context) -> i32 {
        match self.mode {
            Mode::Run => self.point.waiting_channels(&cx.tables, self.pv) & !self.released,
            _ => 0,
        }
    }

    /// Waives the wait of the `requested` channels, if they are waiting.
    pub fn release(&mut self, requested: i32, cx: &Context) {
        if (1..=3).contains(&requested) {
            self.released |= self.waiting_channels(cx) & requested;
        }
    }

    pub fn show(&self, monitor: &mut PatternMonitor, sp: [f32; 2], gsk: i32) {
        let Point { pattern, segment, elapsed, length, unit } = self.point;
        *monitor = PatternMonitor {
            mode: self.mode as i32,
            ptn: pattern,
            seg: segment,
            tim: unit.time(elapsed),
            left: unit.time(length.saturating_sub(elapsed)),
            passes: self.passes,
            gsk,
            sp,
            pv: self.pv,
        };
    }
}

/// Blocks take their places afresh on each cycle, in the order that they run. So each keeps its
/// number, and a block that has been deleted leaves nothing behind.
#[derive(Clone)]
pub(in crate::dmc50) struct SubLinks {
    places: [Status; CAPACITY],
    scan: u64,
    taken: usize,
    taken_last_cycle: usize,
}

impl Default for SubLinks {
    fn default() -> Self {
        SubLinks { places: [Status::default(); CAPACITY], scan: 0, taken: 0, taken_last_cycle: 0 }
    }
}

impl SubLinks {
    fn in_use(&self) -> &[Status] {
        &self.places[..self.taken.max(self.taken_last_cycle)]
    }
}

/// Takes the running block's place, and gives its number.
pub(super) fn take_place(cx: &mut Context) -> Outcome<i32> {
    let scan = cx.scans_done();
    let links = &mut cx.dmc50.sub_links;
    if links.scan != scan {
        links.scan = scan;
        links.taken_last_cycle = core::mem::take(&mut links.taken);
    }
    if links.taken == CAPACITY {
        return Err("a project can have at most 128 PTN_MAIN and PTN_SUB blocks");
    }
    links.taken += 1;
    Ok(links.taken as i32)
}

pub(super) fn publish(link: i32, status: Status, cx: &mut Context) {
    if let Some(place) = index(link).and_then(|index| cx.dmc50.sub_links.places.get_mut(index)) {
        *place = status;
    }
}

/// The status behind an SBLK_ input.
pub(super) fn follow(link: i32, cx: &Context) -> Outcome<Status> {
    let status = index(link).and_then(|index| cx.dmc50.sub_links.in_use().get(index));
    match status {
        None => Err("SBLK_ is not wired to an SB_LK"),
        Some(status) if status.mode == Mode::Error => Err("the block on SBLK_ is in error"),
        Some(status) => Ok(*status),
    }
}

/// Whether a PTN_SUB of the PTN_MAIN at `link` has to wait at the leader's point. It goes by the
/// PVs of the last cycle, since it runs after its leader.
pub(super) fn any_follower_waits(link: i32, leader: &Status, cx: &Context) -> bool {
    let followers = cx.dmc50.sub_links.in_use().iter().filter(|status| status.leader == link);
    followers
        .map(|follower| in_step(follower, leader))
        .any(|status| status.waiting_channels(cx) != 0)
}

/// A follower brought to its leader's mode and moment.
pub(super) fn in_step(follower: &Status, leader: &Status) -> Status {
    Status {
        point: Point { pattern: follower.point.pattern, ..leader.point },
        leader: follower.leader,
        pv: follower.pv,
        released: if follower.visit == leader.visit { follower.released } else { 0 },
        ..*leader
    }
}

fn index(link: i32) -> Option<usize> {
    usize::try_from(link).ok()?.checked_sub(1)
}
