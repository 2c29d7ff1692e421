//! S.BUMP and S.AMR, which carry a value over from manual to automatic.

use super::error::{ONLY_STEP, Outcome, store};
use crate::{Block, Context};

/// Bumpless transfer: on a switch to automatic, glides from the manual value to the automatic one.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.BUMP", category = "Transfer")]
#[non_exhaustive]
pub struct Bumpless {
    /// Value in automatic
    #[input]
    pub e1: f32,
    /// Value in manual
    #[input]
    pub e2: f32,
    /// Off is manual and on is automatic
    #[input(name = "e1")]
    pub automatic: bool,
    /// Output value
    #[output]
    pub bw: f32,
    /// Lag time
    #[param(range = 0..=999_999, default = 1, unit = "s")]
    pub t: f32,
    /// Lag zone: within this distance of E1 the ramp gives way to a lag
    #[param(name = "a", range = 0..=999_999, default = 1)]
    pub a: f32,
    /// The difference at the moment of the switch
    #[monitor(name = "Xq")]
    pub xq: f32,
    /// The difference that is left
    #[monitor(name = "Xp")]
    pub xp: f32,
    /// The manual keeps the last Xp, which a change of T or a must not bring back.
    has_arrived: bool,
}

impl Block for Bumpless {
    fn step(&mut self, cx: &mut Context) {
        let output = if self.automatic { self.glide(cx.scan().as_secs_f32()) } else { self.hold() };
        store(cx, &mut self.bw, output);
    }
}

impl Bumpless {
    fn hold(&mut self) -> Outcome<f32> {
        ONLY_STEP.inputs(&[self.e1, self.e2])?;
        self.xq = ONLY_STEP.result("Xq", self.e2 - self.e1)?;
        (self.xp, self.has_arrived) = (self.xq, false);
        Ok(self.e2)
    }

    fn glide(&mut self, dt: f32) -> Outcome<f32> {
        ONLY_STEP.inputs(&[self.e1])?;
        if self.t == 0.0 {
            (self.xp, self.has_arrived) = (0.0, true);
        }
        if self.has_arrived {
            return Ok(self.e1);
        }
        let (xp, negligible) = if self.xp.abs() > self.a {
            let step = dt / self.t * self.xq;
            (self.xp - step, step.abs())
        } else {
            (self.t / (self.t + dt) * self.xp, 1e-4)
        };
        if xp.abs() <= negligible {
            self.has_arrived = true;
            return Ok(self.e1);
        }
        self.xp = ONLY_STEP.result("Xp", xp)?;
        Ok(self.e1 + xp)
    }
}

/// Analog memory: a value that two buttons raise and lower at set rates.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.AMR", category = "Transfer")]
#[non_exhaustive]
pub struct AnalogMemory {
    /// Rate of rise
    #[input(unit = "/s")]
    pub e1: f32,
    /// Rate of fall
    #[input(unit = "/s")]
    pub e2: f32,
    /// Value in manual
    #[input]
    pub e3: f32,
    /// Off is manual and on is automatic
    #[input(name = "e1")]
    pub automatic: bool,
    /// Raise
    #[input(name = "e2")]
    pub raise: bool,
    /// Lower
    #[input(name = "e3")]
    pub lower: bool,
    /// The stored value
    #[output]
    pub bw: f32,
    /// Where raising stops
    #[param(name = "d1", range = 0..=999_999, default = 1)]
    pub d1: f32,
    /// Where lowering stops
    #[param(name = "d2", range = 0..=999_999, default = 1)]
    pub d2: f32,
}

impl Block for AnalogMemory {
    fn step(&mut self, cx: &mut Context) {
        let dt = cx.scan().as_secs_f32();
        let output = ONLY_STEP.inputs(&[self.e1, self.e2, self.e3]).map(|()| {
            match (self.automatic, self.raise, self.lower) {
                (false, ..) => self.e3,
                (true, true, false) => (self.bw + self.e1.abs() * dt).min(self.d1),
                (true, false, true) => (self.bw - self.e2.abs() * dt).max(self.d2),
                (true, ..) => self.bw,
            }
        });
        store(cx, &mut self.bw, output);
    }
}
