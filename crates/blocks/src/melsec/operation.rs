//! The PID operation of one loop, shared by the loop blocks and the instructions.

use core::time::Duration;

use super::control_data::ControlData;
use super::{Cpu, Derivative};
use crate::Devices;
use crate::signal::nudge;

pub(super) const PV_ALARM: u16 = 1;
pub(super) const MV_ALARM: u16 = 2;

/// The words of one loop's I/O data.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct IoData {
    pub sv: i16,
    pub pv: i16,
    pub mv: i16,
    pub pvf: i16,
    pub mvman: i16,
    pub manual: bool,
    pub alarm: u16,
}

/// What the special relays and registers say about a loop.
#[derive(Clone, Copy, Debug)]
pub(super) struct Switches {
    /// SV is held to 0..2000, and PV and MV to -50..2050.
    pub limited: bool,
    /// SM774 or SM794 is on, so manual leaves SV alone.
    pub keeps_sv: bool,
}

impl Switches {
    /// The A series has no bumpless flag: manual always overwrites SV there.
    #[inline]
    pub fn keeps_sv(devices: &Devices, derivative: Derivative) -> bool {
        devices.cpu != Cpu::A && devices.bit(derivative.bumpless_flag())
    }

    pub fn set_value(self, word: i16) -> i16 {
        if self.limited { word.clamp(0, 2000) } else { word }
    }

    pub fn signal(self, word: i16) -> i16 {
        if self.limited { word.clamp(-50, 2050) } else { word }
    }
}

/// One sample's numbers. The next sample builds on them, and the explanation shows them.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Sample {
    /// The sampling time used, in units of 10 ms.
    pub ts: f64,
    pub control: ControlData,
    /// The I/O data as it stood before the sample.
    pub given: IoData,
    /// SV and PV after their limits.
    pub sv: i16,
    pub pv: i16,
    /// PVf of this sample and of the two before it.
    pub pvf: [f64; 3],
    /// EV and D of this sample and of the one before it.
    pub ev: [f64; 2],
    pub d: [f64; 2],
    /// The P, I and D shares of the change of MV.
    pub shares: [f64; 3],
    pub previous_mv: f64,
}

impl Sample {
    /// MV before its limits.
    #[inline]
    pub fn sum(&self) -> f64 {
        let [p, i, d] = self.shares;
        self.previous_mv + (p + i + d)
    }
}

/// What a loop remembers between scans.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct WorkArea {
    /// `None` until the first execution.
    was_manual: Option<bool>,
    has_sampled: bool,
    measured: Duration,
    /// The automatic MV with its fraction.
    mv: f64,
    pub sample: Sample,
}

impl WorkArea {
    /// Adds a scan to the measured time and tells whether a sample is due.
    #[inline]
    pub fn measure(&mut self, control: &ControlData, scan: Duration) -> bool {
        self.measured = self.measured.saturating_add(scan);
        !self.has_sampled || self.hundredths() >= control.ts.max(1) as u64
    }

    /// The measured time, cut to 10 ms.
    #[inline]
    fn hundredths(&self) -> u64 {
        self.measured.as_secs() * 100 + u64::from(self.measured.subsec_nanos() / 10_000_000)
    }

    pub fn has_sampled(&self) -> bool {
        self.has_sampled
    }

    /// Whether MVLL or MVHL acted on the latest sample.
    pub fn is_held(&self) -> bool {
        let control = &self.sample.control;
        let range = f64::from(control.mvll)..=f64::from(control.mvhl);
        !self.sample.given.manual && !range.contains(&self.sample.sum())
    }

    /// Hands MV over when the mode changes, so that the output does not jump.
    #[inline]
    pub fn change_over(&mut self, io: &mut IoData, switches: Switches) {
        match (self.was_manual.replace(io.manual), io.manual) {
            (Some(false), true) => io.mvman = io.mv,
            (Some(true), false) => {
                io.mv = switches.signal(io.mvman);
                self.mv = f64::from(io.mv);
            }
            _ => {}
        }
    }

    /// Takes one sample.
    #[inline]
    pub fn operate(&mut self, control: &ControlData, io: &mut IoData, switches: Switches) {
        let pv = switches.signal(io.pv);
        if self.has_sampled {
            self.sample.ts = self.hundredths() as f64;
        } else {
            self.start(control, pv);
        }
        self.measured = Duration::ZERO;
        (self.sample.control, self.sample.given) = (*control, *io);
        let pv_change = pv.abs_diff(self.sample.pv);
        self.filter(control, pv);
        io.pvf = nudge(self.sample.pvf[0]) as i16;

        if io.manual {
            (self.sample.ev, self.sample.d, self.sample.shares) = Default::default();
            if !switches.keeps_sv {
                io.sv = pv;
            }
            return;
        }
        self.sample.sv = switches.set_value(io.sv);
        self.deviate(control);
        self.differentiate(control);
        let mv = self.accumulate(control);
        if i32::from(pv_change) > i32::from(control.dpvl) {
            io.alarm |= PV_ALARM;
        }
        if i32::from(mv.abs_diff(io.mv)) > i32::from(control.dmvl) {
            io.alarm |= MV_ALARM;
        }
        io.mv = mv;
    }

    fn start(&mut self, control: &ControlData, pv: i16) {
        self.has_sampled = true;
        self.sample =
            Sample { ts: f64::from(control.ts), pv, pvf: [f64::from(pv); 3], ..Sample::default() };
    }

    #[inline]
    fn filter(&mut self, control: &ControlData, pv: i16) {
        let [last, before, _] = self.sample.pvf;
        let raw = f64::from(pv);
        self.sample.pv = pv;
        self.sample.pvf = [raw + f64::from(control.alpha) / 100.0 * (last - raw), last, before];
    }

    #[inline]
    fn deviate(&mut self, control: &ControlData) {
        let sample = &mut self.sample;
        sample.ev = [control.sign() * (f64::from(sample.sv) - sample.pvf[0]), sample.ev[0]];
    }

    #[inline]
    fn differentiate(&mut self, control: &ControlData) {
        let sample = &mut self.sample;
        let [now, last, before] = sample.pvf;
        let curvature = control.sign() * (2.0 * last - now - before);
        let lag = control.derivative_lag();
        let d = if lag.is_finite() {
            (f64::from(control.td) * curvature + lag * sample.d[0]) / (sample.ts + lag)
        } else {
            0.0
        };
        sample.d = [d, sample.d[0]];
    }

    /// Adds the change to MV. Clamping the sum is the only anti-windup that the instruction has.
    #[inline]
    fn accumulate(&mut self, control: &ControlData) -> i16 {
        let sample = &mut self.sample;
        let [ev, previous_ev] = sample.ev;
        let terms = [ev - previous_ev, sample.ts / control.integral_time() * ev, sample.d[0]];
        sample.shares = terms.map(|term| control.gain() * term);
        sample.previous_mv = self.mv;
        self.mv = sample.sum().min(f64::from(control.mvhl)).max(f64::from(control.mvll));
        nudge(self.mv) as i16
    }
}
