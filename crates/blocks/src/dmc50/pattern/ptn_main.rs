//! PTN_MAIN.

use core::mem::replace;

use super::codes::{ADVANCES, CHANNELS, MODE_REQUESTS, MODES, Mode, PV_STARTS, STARTS, Start};
use super::course::Point;
use super::runner::Runner;
use super::sub_link::{Status, publish, take_place};
use super::tables::{MONITOR_TYPE, PATTERN_TYPE, PatternMonitor};
use crate::dmc50::runtime::{Outcome, is_ok, require, require_cycle};
use crate::{Block, Context, Fidelity, Text};

/// Runs a program of ramps and soaks, and gives the set points of two loops.
///
/// Call [`Context::next_scan`] between cycles: that is when the sub-links are handed out afresh.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/PTN_MAIN", category = "Patterns", fidelity = Fidelity::Modelled)]
#[non_exhaustive]
pub struct PtnMain {
    /// Mode to change to
    #[input(choices = MODE_REQUESTS)]
    pub mod_: i32,
    /// Leaving 0 in READY starts the pattern where a ramp meets PV
    #[input(choices = PV_STARTS, folded)]
    pub pvs_: i32,
    /// Leaving 0 jumps to another point
    #[input(choices = ADVANCES)]
    pub adv_: i32,
    /// Channels that give up their guaranteed-soak wait
    #[input(choices = CHANNELS, folded)]
    pub gsk_: i32,
    /// Stops the clock without a change of mode
    #[input(folded)]
    pub thld_: bool,
    /// Pattern to run, or to advance to
    #[input(range = 1..=99, default = 1, group_of = PATTERN_TYPE)]
    pub ptn_: i32,
    /// Segment to advance to
    #[input(range = 1..=99, default = 1, folded)]
    pub seg_: i32,
    /// Time to advance to or by, in the pattern's unit
    #[input(range = 0..=30000, folded)]
    pub tim_: f32,
    /// The channel's process value, for PV start and guaranteed soak
    #[input]
    pub pv: [f32; 2],
    /// Group of the Pattern FB Monitor, or 0 for none
    #[input(group_of = MONITOR_TYPE, folded)]
    pub moni: i32,
    /// A name for this program
    #[input(folded)]
    pub tag: Text,
    /// False while a table is missing or a request is wrong
    #[output]
    pub e_ok: bool,
    /// Mode
    #[output(choices = MODES)]
    pub mode: i32,
    /// How a pattern began, for one cycle
    #[output(choices = STARTS, folded)]
    pub pvs: i32,
    /// The advance that took place, for one cycle
    #[output(choices = ADVANCES, folded)]
    pub adv: i32,
    /// Channels in a guaranteed-soak wait
    #[output(choices = CHANNELS)]
    pub gsk: i32,
    /// THLD_ is stopping the clock
    #[output(folded)]
    pub t_hld: bool,
    /// Pattern
    #[output(folded)]
    pub ptn: i32,
    /// Segment
    #[output]
    pub seg: i32,
    /// Time spent in the segment, in the pattern's unit
    #[output]
    pub tim: f32,
    /// Sub-link for PTN_SUB, PTN_TEV and PTN_EVR
    #[output]
    pub sb_lk: i32,
    /// The channel's set point
    #[output]
    pub sp: [f32; 2],
    /// The segment's PID group for the channel
    #[output]
    pub pid: [i32; 2],
    runner: Runner,
    previous_pvs: i32,
    previous_adv: i32,
}

/// The code on the cycle that it leaves 0, and otherwise 0.
fn rising(code: i32, previous: &mut i32) -> i32 {
    if replace(previous, code) == 0 { code } else { 0 }
}

impl PtnMain {
    /// Finds its place in the tables, which may have changed since the last cycle.
    fn locate(&mut self, cx: &mut Context) -> Outcome<()> {
        self.sb_lk = take_place(cx).inspect_err(|_| self.sb_lk = 0)?;
        self.runner.link = self.sb_lk;
        require_cycle(cx)?;
        PatternMonitor::check_group(&mut cx.tables, self.moni)?;
        let status = &mut self.runner.status;
        if Mode::requested(self.mod_) == Some(Mode::Ready) {
            (status.mode, status.passes) = (Mode::Ready, 0);
        }
        let Point { pattern, segment, elapsed, .. } = status.point;
        status.point = if status.mode == Mode::Ready {
            Point::start_of(&cx.tables, self.ptn_, 1)
                .ok_or("pattern PTN_ has no Pattern Setup or no first segment")?
        } else {
            Point::start_of(&cx.tables, pattern, segment)
                .ok_or("the running segment no longer exists")?
                .at(elapsed)
        };
        Ok(())
    }

    fn check_requests(&self) -> Outcome<()> {
        require((0..=6).contains(&self.mod_), "MOD_ is not 0 to 6")?;
        require((0..=6).contains(&self.pvs_), "PVS_ is not 0 to 6")?;
        require((0..=8).contains(&self.adv_), "ADV_ is not 0 to 8")?;
        require((0..=3).contains(&self.gsk_), "GSK_ is not 0 to 3")
    }

    fn change_mode(&mut self, cx: &Context) {
        let pv_start = rising(self.pvs_, &mut self.previous_pvs);
        let requested = Mode::requested(self.mod_);
        let runner = &mut self.runner;
        if runner.status.mode == Mode::Ready {
            let implied = (1..=6).contains(&pv_start).then_some(Mode::Run);
            if let Some(mode) = requested.or(implied).filter(|mode| mode.is_under_way()) {
                let from_pv = runner.begin(runner.status.point, pv_start, &cx.tables);
                runner.start = Some(if from_pv { Start::FromPv } else { Start::Plain });
                runner.status.mode = mode;
            }
        } else if runner.status.mode.is_under_way() {
            runner.status.mode = requested.unwrap_or(runner.status.mode);
        }
    }

    fn advance(&mut self, cx: &mut Context) -> Outcome<()> {
        let kind = rising(self.adv_, &mut self.previous_adv);
        if !(1..=8).contains(&kind) || !self.runner.status.mode.is_under_way() {
            return Ok(());
        }
        if kind == 1 {
            self.runner.leave_segment(cx);
        } else {
            let destination = self.destination(kind, cx)?;
            if destination.pattern != self.runner.status.point.pattern {
                self.runner.status.passes = 0;
            }
            self.runner.jump(destination);
        }
        self.adv = kind;
        Ok(())
    }

    fn destination(&self, kind: i32, cx: &Context) -> Outcome<Point> {
        let (tables, here) = (&cx.tables, self.runner.status.point);
        let start_of = |pattern, segment| {
            Point::start_of(tables, pattern, segment)
                .ok_or("there is no such segment to advance to")
        };
        if (4..=6).contains(&kind) {
            require((0.0..=30000.0).contains(&self.tim_), "TIM_ is not 0 to 30000")?;
        }
        let time = here.unit.micros(self.tim_);
        match kind {
            2 => start_of(here.pattern, self.seg_),
            3 => start_of(self.ptn_, self.seg_),
            4 => start_of(self.ptn_, self.seg_).map(|to| to.at(to.unit.micros(self.tim_))),
            5 => Ok(here.later(tables, time)),
            6 => Ok(start_of(here.pattern, 1)?.later(tables, time)),
            _ => {
                let either_way = if kind == 7 { 3 } else { 6 };
                here.search(tables, either_way, self.pv).ok_or("no ramp ahead passes through PV")
            }
        }
    }

    /// The time since the last cycle passes first, so a request acts at the moment that it is made.
    fn run(&mut self, cx: &mut Context) {
        let mode_before = self.runner.status.mode;
        if self.runner.stride > 0 {
            self.runner.travel(self.runner.stride, cx);
        }
        self.change_mode(cx);
        self.e_ok = is_ok(self.advance(cx).and(self.check_requests()), cx);

        let runner = &mut self.runner;
        runner.status.release(self.gsk_, cx);
        self.t_hld = self.thld_ && runner.status.mode.moves();
        if self.t_hld {
            runner.stride = 0;
        } else {
            runner.travel(0, cx);
        }
        self.gsk = runner.status.waiting_channels(cx);

        let Status { mode, point, .. } = runner.status;
        if let Some((segment, sp)) = point.set_points(&cx.tables)
            && (mode_before, mode) != (Mode::SpHold, Mode::SpHold)
        {
            (self.sp, self.pid) = (sp, segment.pid);
        }
        (self.ptn, self.seg) = (point.pattern, point.segment);
        self.tim = point.unit.time(point.elapsed);
    }
}

impl Block for PtnMain {
    fn step(&mut self, cx: &mut Context) {
        (self.adv, self.gsk, self.t_hld) = (0, 0, false);
        self.runner.status.pv = self.pv;
        self.e_ok = is_ok(self.locate(cx), cx);
        let status = if self.e_ok {
            self.run(cx);
            self.runner.status
        } else {
            self.runner.stride = 0;
            Status { mode: Mode::Error, ..self.runner.status }
        };
        self.mode = status.mode as i32;
        self.pvs = self.runner.start.take().map_or(0, |start| start as i32);
        publish(self.sb_lk, status, cx);
        if let Some(monitor) = PatternMonitor::find(&mut cx.tables, self.moni) {
            status.show(monitor, self.sp, self.gsk);
        }
    }
}
