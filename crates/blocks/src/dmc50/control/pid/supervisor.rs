//! The rules for changing mode, starting control and starting or stopping auto tuning.

use core::time::Duration;

use super::Failure;
use crate::dmc50::control::tables::{PidAOptions, status};
use crate::{Context, Fault};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Mode {
    /// Not run yet, or in an execution error.
    #[default]
    Off,
    Manual,
    Ready,
    Auto,
}

impl Mode {
    pub fn manual_if(is_manual: bool) -> Self {
        if is_manual { Mode::Manual } else { Mode::Auto }
    }
}

/// Where the output starts from when control begins afresh.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Start {
    InitialMv,
    From(f64),
}

/// What a loop in AUTO must do on this cycle, besides its calculation.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Orders {
    pub start: Option<Start>,
    pub starts_tuning: bool,
    pub stops_tuning: bool,
}

/// What the pins and the options ask for on this cycle.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Request {
    pub mode: Mode,
    pub at: bool,
    pub para: i32,
    pub action: i32,
    /// The group IDs of the constants. These, PID_CAS's LOCAL and UP_PID's METHOD stop auto tuning
    /// when they change.
    pub groups: [i32; 2],
    pub is_local: bool,
    pub method: i32,
    pub transfer: i32,
    pub mv_preset: f32,
}

impl Request {
    pub fn new(is_manual: bool, at: bool, para: i32, options: &PidAOptions) -> Self {
        let PidAOptions { action, transfer, mv_preset, .. } = *options;
        let mode = Mode::manual_if(is_manual);
        Request { mode, at, para, action, transfer, mv_preset, ..Request::default() }
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Supervisor {
    last: Request,
    cycle: Duration,
    mv_in: f32,
    error: Option<Failure>,
    /// The change on this cycle, other than AT itself, that would stop auto tuning.
    interruption: Option<&'static str>,
}

impl Supervisor {
    /// Takes this cycle's request. Returns the orders in AUTO, and `None` in the other modes.
    /// In MANUAL it sets `mv`, and on the way there `mv_in` too.
    pub fn step(
        &mut self,
        request: Request,
        mv: &mut f32,
        mv_in: &mut f32,
        cx: &mut Context,
    ) -> Option<Orders> {
        let last = core::mem::replace(&mut self.last, request);
        let has_new_cycle = core::mem::replace(&mut self.cycle, cx.cycle()) != cx.cycle();
        self.error = None;
        self.interruption = interruption(&last, &request, has_new_cycle);
        match (last.mode, request.mode) {
            (Mode::Auto | Mode::Ready, Mode::Manual) => self.transfer(mv, mv_in),
            (_, Mode::Manual) => *mv = manual_output(*mv_in, cx),
            _ => {}
        }
        self.mv_in = *mv_in;
        let starts_tuning = request.at && !last.at;
        if request.mode != Mode::Auto {
            if starts_tuning {
                cx.report(Fault::warning(
                    "Auto tuning did not start, because AT rose in MANUAL or READY",
                ));
            }
            return None;
        }
        let is_reconfigured =
            has_new_cycle || (request.para, request.action) != (last.para, last.action);
        let start = match last.mode {
            Mode::Manual => Some(Start::From(manual_output(*mv_in, cx).into())),
            Mode::Off | Mode::Ready => Some(Start::InitialMv),
            Mode::Auto => is_reconfigured.then_some(Start::InitialMv),
        };
        Some(Orders {
            start,
            starts_tuning,
            stops_tuning: !request.at || self.interruption.is_some(),
        })
    }

    /// For a block that was tuning on the cycle before: says why, if this cycle has stopped it.
    pub fn report_interruption(&self, cx: &mut Context) {
        if let Some(cause) = self.interruption {
            let sentence = "Auto tuning stopped and wrote no constants, because {} changed";
            cx.report(Fault::warning(sentence).with(cause));
        }
    }

    fn transfer(&self, mv: &mut f32, mv_in: &mut f32) {
        if self.last.transfer == 1 {
            *mv = self.last.mv_preset;
        }
        // A value entered together with the change of mode is kept for the next cycle.
        if mv_in.to_bits() == self.mv_in.to_bits() {
            *mv_in = *mv;
        }
    }

    /// Enters an execution error, and returns the output for it.
    pub fn fail(&mut self, failure: Failure, at: bool, mv_in: f32, cx: &mut Context) -> f32 {
        cx.report(failure.into());
        self.last = Request { at, ..Request::default() };
        self.error = Some(failure);
        manual_output(mv_in, cx)
    }

    pub fn mode(&self) -> Mode {
        self.last.mode
    }

    /// The bits of the mode word that every controller has.
    pub fn status(&self, is_manual: bool, is_tuning: bool) -> u32 {
        let mode = if is_manual { status::MANUAL } else { status::AUTO };
        mode | (u32::from(is_tuning) * status::TUNING)
            | (u32::from(self.error.is_some()) * status::ERROR)
    }

    pub(super) fn error(&self) -> Option<Fault> {
        self.error.map(Fault::from)
    }
}

fn interruption(last: &Request, now: &Request, has_new_cycle: bool) -> Option<&'static str> {
    let changes = [
        (now.mode != last.mode, "the mode"),
        (now.para != last.para, "PARA"),
        (now.action != last.action, "the control action"),
        (has_new_cycle, "the cycle time"),
        (now.groups != last.groups, "the group of constants"),
        (now.is_local != last.is_local, "LOCAL"),
        (now.method != last.method, "METHOD"),
    ];
    changes.into_iter().find(|change| change.0).map(|change| change.1)
}

fn manual_output(mv_in: f32, cx: &mut Context) -> f32 {
    if mv_in.is_finite() {
        return mv_in;
    }
    cx.report(Fault::warning("MV_IN is {}, so 0 takes its place").with(mv_in));
    0.0
}
