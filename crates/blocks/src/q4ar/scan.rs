//! What an instruction sees of the CPU during one execution.

use core::time::Duration;

use super::LoopTag;
use super::error::{Outcome, report};
use crate::{Area, Context, Device, DeviceUse, Fault, TableId};

pub(super) const HOLD_INPUT: Device = Device::new(Area::SM, 1500);
pub(super) const HOLD_OUTPUT: Device = Device::new(Area::SM, 1501);

/// Makes an instruction run after whatever switches its hold relay.
pub(super) fn reading(relay: Device) -> DeviceUse {
    DeviceUse { reads: alloc::vec![relay], ..DeviceUse::default() }
}

/// The execution time and the two sensor hold relays.
#[derive(Clone, Copy)]
pub(crate) struct Scan {
    pub time: Duration,
    /// SM1500: S.IN holds its output during a range error.
    pub holds_input: bool,
    /// SM1501: S.OUT1 and S.OUT2 hold theirs during a sensor alarm.
    pub holds_output: bool,
}

impl Scan {
    #[inline]
    pub fn of(cx: &Context) -> Self {
        let relay = |relay| cx.devices.bit(relay);
        Scan { time: cx.scan(), holds_input: relay(HOLD_INPUT), holds_output: relay(HOLD_OUTPUT) }
    }

    /// ΔT in seconds.
    pub fn dt(self) -> f32 {
        self.time.as_secs_f32()
    }

    /// How many whole scans fit into `seconds`.
    pub fn whole_scans(self, seconds: f32) -> i32 {
        self.scans(seconds) as i32
    }

    /// The number of scans that comes nearest to `seconds`.
    pub fn nearest_scans(self, seconds: f32) -> i32 {
        (self.scans(seconds) + 0.5) as i32
    }

    /// The REAL nearest to 0.7 lies just below it, and must still count as seven scans of 0.1 s.
    fn scans(self, seconds: f32) -> f64 {
        f64::from(seconds) * (1.0 + f64::from(f32::EPSILON)) / self.time.as_secs_f64()
    }
}

/// Runs an instruction on its loop tag and reports its error.
pub(super) fn on_tag(
    cx: &mut Context,
    id: TableId,
    instruction: impl FnOnce(&mut LoopTag, Scan) -> Outcome,
) {
    let scan = Scan::of(cx);
    match cx.tables.get_mut(id).map(|tag| instruction(tag, scan)) {
        Some(outcome) => report(cx, outcome),
        None => cx.report(Fault::warning("The instruction has no loop tag, so it does nothing")),
    }
}
