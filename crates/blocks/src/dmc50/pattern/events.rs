//! The blocks that read the 20 events of the current segment.

use super::sub_link::{Status, follow};
use super::tables::{EVENTS, SegmentSetup};
use crate::dmc50::runtime::{Outcome, is_ok};
use crate::{Block, Context, Fidelity};

/// The A and B values of `N` events in a row.
struct Window<const N: usize> {
    status: Status,
    a: [f32; N],
    b: [f32; N],
}

impl<const N: usize> Window<N> {
    fn read(link: i32, top: i32, cx: &Context) -> Outcome<Self> {
        let first = usize::try_from(top).ok().and_then(|top| top.checked_sub(1));
        let first = first.ok_or("TOP is less than 1")?;
        let status = follow(link, cx)?;
        let segment = SegmentSetup::find(&cx.tables, status.point.pattern, status.point.segment)
            .ok_or("the segment does not exist")?;
        let from_top = |values: &[f32; EVENTS]| {
            let window = values.get(first..).and_then(<[f32]>::first_chunk);
            window.copied().ok_or("TOP reaches past event 20")
        };
        Ok(Window { status, a: from_top(&segment.event_a)?, b: from_top(&segment.event_b)? })
    }
}

/// Switches eight outputs on and off at set times within each segment.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/PTN_TEV", category = "Patterns", fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct PtnTev {
    /// Sub-link from the SB_LK of PTN_MAIN or PTN_SUB
    #[input]
    pub sblk_: i32,
    /// The event that TEV1 shows
    #[input(range = 1..=13, default = 1)]
    pub top: i32,
    /// False while the link is missing or TOP is wrong
    #[output]
    pub e_ok: bool,
    /// On from the event's time A until its time B
    #[output]
    pub tev: [bool; 8],
}

impl Block for PtnTev {
    fn step(&mut self, cx: &mut Context) {
        self.tev = [false; 8];
        let verdict = Window::<8>::read(self.sblk_, self.top, cx).map(|window| {
            let Status { mode, point, .. } = window.status;
            for (index, is_on) in self.tev.iter_mut().enumerate() {
                let span = point.unit.micros(window.a[index])..point.unit.micros(window.b[index]);
                *is_on = mode.is_under_way() && span.contains(&point.elapsed);
            }
        });
        self.e_ok = is_ok(verdict, cx);
    }
}

/// Reads the two thresholds of four events from the current segment.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/PTN_EVR", category = "Patterns", fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct PtnEvr {
    /// Sub-link from the SB_LK of PTN_MAIN or PTN_SUB
    #[input]
    pub sblk_: i32,
    /// The event that EV1A and EV1B show
    #[input(range = 1..=17, default = 1)]
    pub top: i32,
    /// False while the link is missing or TOP is wrong
    #[output]
    pub e_ok: bool,
    /// Threshold A
    #[output(name = "EV#A")]
    pub a: [f32; 4],
    /// Threshold B
    #[output(name = "EV#B")]
    pub b: [f32; 4],
}

impl Block for PtnEvr {
    fn step(&mut self, cx: &mut Context) {
        (self.a, self.b) = Default::default();
        let verdict = Window::read(self.sblk_, self.top, cx)
            .map(|window| (self.a, self.b) = (window.a, window.b));
        self.e_ok = is_ok(verdict, cx);
    }
}
