//! PTN_SUB.

use super::codes::{CHANNELS, Mode};
use super::sub_link::{Status, follow, in_step, publish, take_place};
use super::tables::{MONITOR_TYPE, PATTERN_TYPE, PatternMonitor};
use crate::dmc50::runtime::{Outcome, is_ok, require};
use crate::{Block, Context, Fidelity, Text};

/// Two more set points, from another pattern, on the clock of a PTN_MAIN.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/PTN_SUB", category = "Patterns", fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct PtnSub {
    /// Channels that give up their guaranteed-soak wait
    #[input(choices = CHANNELS, folded)]
    pub gsk_: i32,
    /// Pattern that holds the set points; its times are not used
    #[input(range = 1..=99, default = 1, group_of = PATTERN_TYPE)]
    pub ptn_: i32,
    /// Sub-link from the SB_LK of PTN_MAIN
    #[input]
    pub sblk_: i32,
    /// The channel's process value, for guaranteed soak
    #[input]
    pub pv: [f32; 2],
    /// Group of the Pattern FB Monitor, or 0 for none
    #[input(group_of = MONITOR_TYPE, folded)]
    pub moni: i32,
    /// A name for this program
    #[input(folded)]
    pub tag: Text,
    /// False while the link or a table is missing, or GSK_ is wrong
    #[output]
    pub e_ok: bool,
    /// Channels in a guaranteed-soak wait
    #[output(choices = CHANNELS)]
    pub gsk: i32,
    /// Sub-link for PTN_TEV and PTN_EVR
    #[output]
    pub sb_lk: i32,
    /// The channel's set point
    #[output]
    pub sp: [f32; 2],
    /// The segment's PID group for the channel
    #[output]
    pub pid: [i32; 2],
    status: Status,
}

impl PtnSub {
    fn keep_up(&mut self, cx: &mut Context) -> Outcome<()> {
        self.sb_lk = take_place(cx).inspect_err(|_| self.sb_lk = 0)?;
        PatternMonitor::check_group(&mut cx.tables, self.moni)?;
        let leader = follow(self.sblk_, cx)?;
        require(leader.leader == 0, "SBLK_ must come from a PTN_MAIN")?;

        let is_frozen = (self.status.mode, leader.mode) == (Mode::SpHold, Mode::SpHold);
        self.status.point.pattern = self.ptn_;
        (self.status.leader, self.status.pv) = (self.sblk_, self.pv);
        self.status = in_step(&self.status, &leader);
        let (segment, sp) = (self.status.point.set_points(&cx.tables))
            .ok_or("pattern PTN_ lacks the segment that PTN_MAIN is in")?;
        if !is_frozen {
            (self.sp, self.pid) = (sp, segment.pid);
        }
        self.status.release(self.gsk_, cx);
        self.gsk = self.status.waiting_channels(cx);
        Ok(())
    }
}

impl Block for PtnSub {
    fn step(&mut self, cx: &mut Context) {
        let verdict = self.keep_up(cx);
        if verdict.is_err() {
            (self.status.mode, self.status.leader, self.gsk) = (Mode::Error, 0, 0);
        }
        let request = require((0..=3).contains(&self.gsk_), "GSK_ is not 0 to 3");
        self.e_ok = is_ok(verdict.and(request), cx);
        publish(self.sb_lk, self.status, cx);
        if let Some(monitor) = PatternMonitor::find(&mut cx.tables, self.moni) {
            self.status.show(monitor, self.sp, self.gsk);
        }
    }
}
