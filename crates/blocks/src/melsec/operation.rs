//! The PID operation of one loop, shared by the loop blocks and the instructions.

use super::control_data::ControlData;
use super::{Cpu, Derivative};
use crate::Devices;
use crate::signal::word_within_range as word;

/// The unit of TS, in microseconds.
const TEN_MS: u64 = 10_000;
pub(super) const PV_ALARM: u16 = 1;
pub(super) const MV_ALARM: u16 = 2;

/// The words of one loop's I/O data.
// So aligned, it is copied as two numbers and not by a call in WebAssembly.
#[derive(Clone, Copy, Debug, Default)]
#[repr(align(8))]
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
    #[inline(always)]
    pub fn sum(&self) -> f64 {
        let [p, i, d] = self.shares;
        self.previous_mv + (p + i + d)
    }
}

/// The control data as factors. Working them out takes five divisions, so they are kept.
#[derive(Clone, Copy, Debug, Default)]
struct Factors {
    alpha: f64,
    sign: f64,
    gain: f64,
    ts_over_ti: f64,
    /// The factors of the second difference of PVf and of the last D.
    curvature: f64,
    decay: f64,
    mvll: f64,
    mvhl: f64,
}

impl Factors {
    fn new(control: ControlData, ts: f64) -> Self {
        let lag = control.derivative_lag();
        let (td, lag) = if lag.is_finite() { (f64::from(control.td), lag) } else { (0.0, 0.0) };
        Factors {
            alpha: f64::from(control.alpha) / 100.0,
            sign: control.sign(),
            gain: control.gain(),
            ts_over_ti: ts / control.integral_time(),
            curvature: td / (ts + lag),
            decay: lag / (ts + lag),
            mvll: control.mvll.into(),
            mvhl: control.mvhl.into(),
        }
    }
}

/// What a loop remembers between scans.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct WorkArea {
    /// `None` until the first execution.
    was_manual: Option<bool>,
    has_sampled: bool,
    /// Microseconds since the last sample.
    measured: u64,
    factors: Factors,
    /// The measured time and the packed control data that the factors were worked out from.
    basis: (u64, (u64, u64, u64)),
    /// The automatic MV with its fraction.
    mv: f64,
    pub sample: Sample,
}

impl WorkArea {
    /// Adds a scan to the measured time and tells whether a sample is due.
    #[inline(always)]
    pub fn measure(&mut self, ts: i16, microseconds: u64) -> bool {
        self.measured = self.measured.saturating_add(microseconds);
        !self.has_sampled || self.measured >= ts.max(1) as u64 * TEN_MS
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
    #[inline(always)]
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

    /// Takes the measured time and the control data for the sample that is due.
    #[inline(always)]
    pub fn begin(&mut self, control: &ControlData) {
        let (measured, packed) = (core::mem::take(&mut self.measured), control.packed());
        if !self.has_sampled || measured != self.basis.0 || packed != self.basis.1 {
            self.prepare(*control, measured);
        }
    }

    /// Takes the sample that has been begun.
    #[inline(always)]
    pub fn operate(&mut self, io: &mut IoData, switches: Switches) {
        let pv = switches.signal(io.pv);
        if !core::mem::replace(&mut self.has_sampled, true) {
            (self.sample.pv, self.sample.pvf) = (pv, [f64::from(pv); 3]);
        }
        self.sample.given = *io;
        let pv_change = i32::from(pv) - i32::from(self.sample.pv);
        self.filter(pv);
        io.pvf = word(self.sample.pvf[0]);

        if io.manual {
            (self.sample.ev, self.sample.d, self.sample.shares) = Default::default();
            if !switches.keeps_sv {
                io.sv = pv;
            }
            return;
        }
        self.sample.sv = switches.set_value(io.sv);
        self.deviate();
        self.differentiate();
        let mv = self.accumulate();
        if pv_change.abs() > self.sample.control.dpvl.into() {
            io.alarm |= PV_ALARM;
        }
        if (i32::from(mv) - i32::from(io.mv)).abs() > self.sample.control.dmvl.into() {
            io.alarm |= MV_ALARM;
        }
        io.mv = mv;
    }

    #[cold]
    fn prepare(&mut self, control: ControlData, mut measured: u64) {
        // The first sample counts as a whole TS, whatever has been measured.
        if !self.has_sampled {
            measured = control.ts.max(0) as u64 * TEN_MS;
        }
        self.basis = (measured, control.packed());
        (self.sample.control, self.sample.ts) = (control, (measured / TEN_MS) as f64);
        self.factors = Factors::new(control, self.sample.ts);
    }

    #[inline(always)]
    fn filter(&mut self, pv: i16) {
        let [last, before, _] = self.sample.pvf;
        let raw = f64::from(pv);
        self.sample.pv = pv;
        self.sample.pvf = [raw + self.factors.alpha * (last - raw), last, before];
    }

    #[inline(always)]
    fn deviate(&mut self) {
        let sample = &mut self.sample;
        sample.ev = [self.factors.sign * (f64::from(sample.sv) - sample.pvf[0]), sample.ev[0]];
    }

    #[inline(always)]
    fn differentiate(&mut self) {
        let sample = &mut self.sample;
        let [now, last, before] = sample.pvf;
        let curvature = self.factors.sign * (2.0 * last - now - before);
        let d = self.factors.curvature * curvature + self.factors.decay * sample.d[0];
        sample.d = [d, sample.d[0]];
    }

    /// Adds the change to MV. Clamping the sum is the only anti-windup that the instruction has.
    #[inline(always)]
    fn accumulate(&mut self) -> i16 {
        let sample = &mut self.sample;
        let [ev, previous_ev] = sample.ev;
        let Factors { gain, ts_over_ti, .. } = self.factors;
        sample.shares = [gain * (ev - previous_ev), gain * (ts_over_ti * ev), gain * sample.d[0]];
        sample.previous_mv = self.mv;
        let (sum, Factors { mvll, mvhl, .. }) = (sample.sum(), self.factors);
        // `f64::min` and `max` are library calls in WebAssembly.
        let capped = if sum < mvhl { sum } else { mvhl };
        self.mv = if capped > mvll { capped } else { mvll };
        word(self.mv)
    }
}
