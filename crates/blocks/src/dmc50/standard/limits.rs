//! Limiters, and the larger or smaller of two values.

use crate::dmc50::runtime::warn;
use crate::{Block, Context};

fn limit<T: PartialOrd>(min: T, input: T, max: T) -> T {
    if input <= min {
        min
    } else if input >= max {
        max
    } else {
        input
    }
}

/// Keeps a REAL at or below a high limit.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LIM_HI", category = "Limits and alarms")]
#[non_exhaustive]
pub struct LimHi {
    /// High limit
    #[input]
    pub max: f32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// Limited value
    #[output]
    pub q: f32,
}

impl Block for LimHi {
    fn step(&mut self, _: &mut Context) {
        self.q = limit(f32::NEG_INFINITY, self.input, self.max);
    }
}

/// Keeps a REAL at or above a low limit.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LIM_LO", category = "Limits and alarms")]
#[non_exhaustive]
pub struct LimLo {
    /// Low limit
    #[input]
    pub min: f32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// Limited value
    #[output]
    pub q: f32,
}

impl Block for LimLo {
    fn step(&mut self, _: &mut Context) {
        self.q = limit(self.min, self.input, f32::INFINITY);
    }
}

/// Keeps a REAL between two limits, given in either order.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LIM_HILO", category = "Limits and alarms")]
#[non_exhaustive]
pub struct LimHilo {
    /// Low limit
    #[input]
    pub min: f32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// High limit
    #[input]
    pub max: f32,
    /// Limited value
    #[output]
    pub q: f32,
}

impl Block for LimHilo {
    fn step(&mut self, _: &mut Context) {
        let LimHilo { min, input, max, .. } = *self;
        self.q = if min > max { limit(max, input, min) } else { limit(min, input, max) };
    }
}

/// Keeps a DINT between two limits.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LIMIT", category = "Limits and alarms")]
#[non_exhaustive]
pub struct Limit {
    /// Low limit
    #[input]
    pub min: i32,
    /// Value
    #[input(name = "IN")]
    pub input: i32,
    /// High limit
    #[input]
    pub max: i32,
    /// Limited value
    #[output]
    pub q: i32,
}

impl Block for Limit {
    fn step(&mut self, cx: &mut Context) {
        if self.min > self.max {
            warn("MIN is above MAX, and LIMIT does not swap them", cx);
        }
        self.q = limit(self.min, self.input, self.max);
    }
}

macro_rules! extremes {
    ($(#[doc = $doc:literal] $block:ident = $name:literal, $pick:ident;)*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Limits and alarms")]
        #[non_exhaustive]
        pub struct $block {
            /// First value
            #[input]
            pub in1: i32,
            /// Second value
            #[input]
            pub in2: i32,
            /// The chosen value
            #[output]
            pub q: i32,
        }

        impl Block for $block {
            fn step(&mut self, _: &mut Context) {
                self.q = self.in1.$pick(self.in2);
            }
        }
    )*};
}

extremes! {
    /// The larger of two DINTs.
    Max = "dmc50/MAX", max;
    /// The smaller of two DINTs.
    Min = "dmc50/MIN", min;
}
