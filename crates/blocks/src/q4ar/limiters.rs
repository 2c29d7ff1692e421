//! S.LIMIT, S.VLMT1, S.VLMT2 and S.DBND.

use alloc::format;

use super::error::{ONLY_STEP, Outcome, report};
use crate::{Block, Context, Refusal};

fn check(e1: f32, hs1: f32, hs2: f32) -> Outcome {
    ONLY_STEP.inputs(&[e1])?;
    ONLY_STEP.not_negative("HS1", hs1)?;
    ONLY_STEP.not_negative("HS2", hs2)
}

/// Keeps a value between two limits and flags which one it has reached.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.LIMIT", category = "Limiters")]
#[non_exhaustive]
pub struct Limiter {
    /// Input value
    #[input]
    pub e1: f32,
    /// The limited value
    #[output]
    pub bw: f32,
    /// Upper limit alarm
    #[output]
    pub bb1: bool,
    /// Lower limit alarm
    #[output]
    pub bb2: bool,
    /// Upper limit
    #[param(range = -999_999..=999_999, default = 100)]
    pub hilmt: f32,
    /// Lower limit
    #[param(range = -999_999..=999_999)]
    pub lolmt: f32,
    /// Hysteresis of the upper alarm
    #[param(range = 0..=999_999)]
    pub hs1: f32,
    /// Hysteresis of the lower alarm
    #[param(range = 0..=999_999)]
    pub hs2: f32,
}

impl Block for Limiter {
    fn step(&mut self, cx: &mut Context) {
        let Self { e1, hilmt, lolmt, hs1, hs2, .. } = *self;
        let outcome = check(e1, hs1, hs2).map(|()| {
            (self.bw, self.bb1, self.bb2) = if e1 >= hilmt {
                (hilmt, true, false)
            } else if e1 <= lolmt {
                (lolmt, false, true)
            } else if lolmt + hs2 < e1 && e1 < hilmt - hs1 {
                (e1, false, false)
            } else {
                (e1, self.bb1, self.bb2)
            };
        });
        report(cx, outcome);
    }

    fn check(&self) -> Result<(), Refusal> {
        let Self { hilmt, lolmt, .. } = *self;
        if hilmt < lolmt {
            let reason = format!("HILMT ({hilmt}) must not be below LOLMT ({lolmt})");
            return Err(Refusal::new("HILMT", reason));
        }
        Ok(())
    }
}

/// How the change that the input asks for compares with the change allowed in one scan.
enum Pace {
    /// With the allowed change, signed.
    TooFast(f32),
    InHysteresis,
    Slow,
}

macro_rules! rate_limiter {
    ($(#[$attribute:meta])* $block:ident) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[block(category = "Limiters")]
        #[non_exhaustive]
        pub struct $block {
            /// Input value
            #[input]
            pub e1: f32,
            /// The limited value
            #[output]
            pub bw: f32,
            /// Rising too fast
            #[output]
            pub bb1: bool,
            /// Falling too fast
            #[output]
            pub bb2: bool,
            /// Fastest rise
            #[param(range = 0..=999_999, default = 100, unit = "/s")]
            pub v1: f32,
            /// Fastest fall
            #[param(range = 0..=999_999, default = 100, unit = "/s")]
            pub v2: f32,
            /// Hysteresis on the rise in one scan
            #[param(range = 0..=999_999)]
            pub hs1: f32,
            /// Hysteresis on the fall in one scan
            #[param(range = 0..=999_999)]
            pub hs2: f32,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                let outcome = check(self.e1, self.hs1, self.hs2).map(|()| {
                    let pace = self.pace(cx.scan().as_secs_f32());
                    self.bw = self.follow(pace);
                });
                report(cx, outcome);
            }
        }

        impl $block {
            /// Judges the input and sets the alarms.
            fn pace(&mut self, dt: f32) -> Pace {
                let change = self.e1 - self.bw;
                let rises = change >= 0.0;
                let (rate, hysteresis) = if rises { (self.v1, self.hs1) } else { (self.v2, self.hs2) };
                if change.abs() >= rate * dt {
                    (self.bb1, self.bb2) = (rises, !rises);
                    Pace::TooFast((rate * dt).copysign(change))
                } else if change.abs() < rate * dt - hysteresis {
                    (self.bb1, self.bb2) = (false, false);
                    Pace::Slow
                } else {
                    Pace::InHysteresis
                }
            }
        }
    };
}

rate_limiter! {
    /// Follows its input no faster than a set rate, which turns a step into a ramp.
    #[block(name = "q4ar/S.VLMT1")]
    RateLimiter
}

impl RateLimiter {
    fn follow(&self, pace: Pace) -> f32 {
        match pace {
            Pace::TooFast(allowed) => self.bw + allowed,
            Pace::InHysteresis | Pace::Slow => self.e1,
        }
    }
}

rate_limiter! {
    /// Holds its output while the input is further away than one scan's allowed change.
    #[block(name = "q4ar/S.VLMT2")]
    JumpLimiter
}

impl JumpLimiter {
    fn follow(&self, pace: Pace) -> f32 {
        match pace {
            Pace::TooFast(_) | Pace::InHysteresis => self.bw,
            Pace::Slow => self.e1,
        }
    }
}

/// Replaces any value within a band by the middle of the band.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.DBND", category = "Limiters")]
#[non_exhaustive]
pub struct DeadBand {
    /// Input value
    #[input]
    pub e1: f32,
    /// The input, or the middle of the band
    #[output]
    pub bw: f32,
    /// Set while the input is within the band
    #[output]
    pub bb1: bool,
    /// Top of the band
    #[param(range = -999_999..=999_999, default = 100)]
    pub d1: f32,
    /// Bottom of the band
    #[param(range = -999_999..=999_999)]
    pub d2: f32,
}

impl Block for DeadBand {
    fn step(&mut self, cx: &mut Context) {
        let outcome = ONLY_STEP.inputs(&[self.e1]).map(|()| {
            self.bb1 = (self.d2..=self.d1).contains(&self.e1);
            self.bw = if self.bb1 { (self.d2 + self.d1) / 2.0 } else { self.e1 };
        });
        report(cx, outcome);
    }
}
