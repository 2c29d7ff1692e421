//! The steps that several instructions carry out on a loop tag.

use super::{LoopTag, alarm, mode};
use crate::q4ar::error::{Outcome, Step};
use crate::q4ar::scan::Scan;

pub const OUTPUT_ALARMS: u16 = alarm::MHA | alarm::MLA | alarm::DMLA;

const MANUAL: u16 = mode::MAN | mode::CMB | mode::CMV | mode::LCM;
const CASCADED: u16 = mode::CAS | mode::CCB | mode::CSV;
const LOCAL_AUTOMATIC: u16 = mode::LCA | mode::LCC;
const AUTOMATIC: u16 = mode::AUT | mode::CAB | CASCADED | LOCAL_AUTOMATIC;

/// The alarms of the output limiters, after the inhibits.
#[derive(Clone, Copy, Default)]
pub struct Limited {
    pub high: bool,
    pub low: bool,
    pub rate: bool,
}

impl Limited {
    /// Any alarm, then each of the three: the order of the BB bits.
    pub fn bits(self) -> [bool; 4] {
        [self.high || self.low || self.rate, self.high, self.low, self.rate]
    }
}

impl LoopTag {
    /// The points of a program setter that are in use, as time and output.
    pub(crate) fn program(&self) -> impl Iterator<Item = (f32, f32)> {
        let points = self.point_times.iter().copied().zip(self.point_outputs.iter().copied());
        points.take(self.ptno.max(0) as usize)
    }

    /// A MODE that names no mode, or a manual one among others, counts as manual.
    pub(crate) fn is_manual(&self) -> bool {
        self.mode & MANUAL != 0 || self.mode & AUTOMATIC == 0
    }

    pub(crate) fn is_cascaded(&self) -> bool {
        self.mode & CASCADED != 0 && !self.is_manual()
    }

    pub(crate) fn runs_program(&self) -> bool {
        !self.is_manual() && self.mode & LOCAL_AUTOMATIC == 0
    }

    pub(crate) fn cascade_sv(&mut self, sv: f32) {
        (self.sv, self.cascaded_sv) = (sv, sv);
    }

    pub(crate) fn has_alarm(&self, bits: u16) -> bool {
        self.alm & bits != 0
    }

    pub(crate) fn is_inhibited(&self, bit: u16) -> bool {
        self.inh & (bit | alarm::ERRI) != 0
    }

    /// Sets or clears an alarm, unless INH forbids it. Gives its new state.
    pub(crate) fn set_alarm(&mut self, bit: u16, is_due: bool) -> bool {
        let is_on = is_due && !self.is_inhibited(bit);
        self.alm = if is_on { self.alm | bit } else { self.alm & !bit };
        is_on
    }

    /// An alarm that sets above `limit` and clears at or below `limit - hysteresis`. A value that
    /// differs from the limit only by the rounding of a conversion is at the limit.
    pub(crate) fn alarm_above(
        &mut self,
        bit: u16,
        value: f32,
        limit: f32,
        hysteresis: f32,
    ) -> bool {
        let limit = limit + self.rounding();
        self.set_alarm(bit, value > limit || (self.has_alarm(bit) && value > limit - hysteresis))
    }

    /// Loop stop processing: while SPA is set, forces MAN and clears the instruction's `alarms`.
    pub(crate) fn stops(&mut self, alarms: u16) -> bool {
        let is_stopped = self.has_alarm(alarm::SPA);
        if is_stopped {
            self.mode = mode::MAN;
            self.alm &= !alarms;
        }
        is_stopped
    }

    /// Control time determination. The first execution is due.
    pub(crate) fn is_due(&mut self, scan: Scan) -> Outcome<bool> {
        Step(1).not_negative("CT", self.ct)?;
        self.count = self.count.saturating_add(1);
        let is_due = !self.started || self.count >= scan.nearest_scans(self.ct);
        if is_due {
            (self.started, self.count) = (true, 0);
        }
        Ok(is_due)
    }

    /// Engineering value conversion.
    pub(crate) fn to_units(&self, step: Step, name: &'static str, percent: f32) -> Outcome<f32> {
        step.numbers(&[("RH", self.rh), ("RL", self.rl)])?;
        step.result(name, (self.rh - self.rl) * percent / 100.0 + self.rl)
    }

    /// Inverse engineering value conversion.
    pub(crate) fn to_percent(&self, step: Step, name: &'static str, value: f32) -> Outcome<f32> {
        step.numbers(&[(name, value), ("RH", self.rh), ("RL", self.rl)])?;
        step.result(name, 100.0 * (value - self.rl) / step.divisor("RH − RL", self.rh - self.rl)?)
    }

    /// How far, in percent, rounding to REAL can move a value that is converted from engineering units.
    pub(crate) fn rounding(&self) -> f32 {
        let largest = self.rl.abs().max(self.rh.abs());
        100.0 * f32::EPSILON * (2.0 + largest / (self.rh - self.rl).abs())
    }

    /// Whether the high alarms lie towards 0 %: RH is below RL, and PH is above PL as the manual asks.
    pub(crate) fn has_reversed_alarms(&self) -> bool {
        self.rh < self.rl && self.ph >= self.pl
    }

    /// Takes MV towards `target` through the rate limiter and then the range limiter.
    pub(crate) fn limit(&mut self, step: Step, target: f32) -> Outcome<Limited> {
        step.numbers(&[("MV", self.mv), ("MH", self.mh), ("ML", self.ml)])?;
        step.not_negative("DML", self.dml)?;
        let change = target - self.mv;
        let is_too_fast = change.abs() > self.dml;
        let slowed = if is_too_fast { self.mv + self.dml.copysign(change) } else { target };
        let (is_high, is_low) = self.limit_range(slowed);
        Ok(Limited {
            high: self.set_alarm(alarm::MHA, is_high),
            low: self.set_alarm(alarm::MLA, is_low),
            rate: self.set_alarm(alarm::DMLA, is_too_fast),
        })
    }

    /// Sets MV to `target` within ML and MH. Tells whether it was too high, and whether too low.
    pub(crate) fn limit_range(&mut self, target: f32) -> (bool, bool) {
        let is_high = target > self.mh;
        self.mv = if is_high { self.mh } else { target.max(self.ml) };
        (is_high, !is_high && target < self.ml)
    }

    /// Output conversion: MV on the scale from NMIN to NMAX.
    pub(crate) fn output(&self, step: Step, nmin: f32, nmax: f32) -> Outcome<f32> {
        step.numbers(&[("MV", self.mv)])?;
        step.result("BW", (nmax - nmin) / 100.0 * self.mv + nmin)
    }
}
