//! Comparisons with hysteresis.

use crate::dmc50::runtime::{Outcome, is_ok, require, warn};
use crate::{Block, Context, Fidelity};

fn hysteresis(eps: f32, cx: &mut Context) -> f32 {
    if eps < 0.0 {
        warn("EPS is negative, so no hysteresis is applied", cx);
    }
    eps.max(0.0)
}

/// Turns on above a limit and off below it, with a band on both sides.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/HYSTER", category = "Limits and alarms", fidelity = Fidelity::Reconstructed)]
#[non_exhaustive]
pub struct Hyster {
    /// Value
    #[input]
    pub xin1: f32,
    /// Limit
    #[input]
    pub xin2: f32,
    /// Hysteresis on each side of the limit
    #[input(min = 0)]
    pub eps: f32,
    /// Sets above XIN2 + EPS, clears below XIN2 - EPS
    #[output]
    pub q: bool,
}

impl Block for Hyster {
    fn step(&mut self, cx: &mut Context) {
        let eps = hysteresis(self.eps, cx);
        let clears = self.xin1 < self.xin2 - eps;
        self.q = self.xin1 > self.xin2 + eps || (self.q && !clears);
    }
}

/// High and low alarms with hysteresis. Also spelled LIM_ALARM.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LIM_ALRM", alias = "dmc50/LIM_ALARM", category = "Limits and alarms")]
#[block(fidelity = Fidelity::Reconstructed)]
#[non_exhaustive]
pub struct LimAlrm {
    /// High limit
    #[input]
    pub h: f32,
    /// Value
    #[input]
    pub x: f32,
    /// Low limit
    #[input]
    pub l: f32,
    /// How far X must come back before an alarm clears
    #[input(min = 0)]
    pub eps: f32,
    /// High alarm
    #[output]
    pub qh: bool,
    /// Either alarm
    #[output]
    pub q: bool,
    /// Low alarm
    #[output]
    pub ql: bool,
}

impl Block for LimAlrm {
    fn step(&mut self, cx: &mut Context) {
        let eps = hysteresis(self.eps, cx);
        let (high_clears, low_clears) = (self.x < self.h - eps, self.x > self.l + eps);
        self.qh = self.x > self.h || (self.qh && !high_clears);
        self.ql = self.x < self.l || (self.ql && !low_clears);
        self.q = self.qh || self.ql;
    }
}

/// Tells which of eight zones a value is in, to choose a PID group by SP or PV.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/ZONE7", category = "Limits and alarms")]
#[non_exhaustive]
pub struct Zone7 {
    /// How far IN must fall below a boundary to leave the zone
    #[input(min = 0)]
    pub hys: f32,
    /// Lower boundary of this zone, more than HYS above the one before
    #[input]
    pub zone: [f32; 7],
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// False while the boundaries or HYS are wrong
    #[output]
    pub e_ok: bool,
    /// Zone
    #[output(range = 0..=7)]
    pub out: i32,
}

impl Zone7 {
    fn verdict(&self) -> Outcome<()> {
        require(self.hys >= 0.0, "HYS is negative")?;
        self.zone.windows(2).try_for_each(|pair| {
            require(pair[0] < pair[1], "ZONE1 to ZONE7 do not all rise")?;
            require(pair[1] - pair[0] > self.hys, "a zone is no wider than HYS")
        })
    }

    fn select(&self) -> i32 {
        let zone = self.zone.iter().take_while(|&&boundary| boundary <= self.input).count();
        let is_just_below = self.zone.get(zone).is_some_and(|next| self.input > next - self.hys);
        let zone = zone as i32;
        if self.out == zone + 1 && is_just_below { self.out } else { zone }
    }
}

impl Block for Zone7 {
    fn step(&mut self, cx: &mut Context) {
        self.e_ok = is_ok(self.verdict(), cx);
        self.out = if self.e_ok { self.select() } else { 0 };
    }
}
