//! The conversions that the DMC50 adds to ISaGRAF's.

use crate::dmc50::runtime::{defined, finite, require};
use crate::signal::nudge;
use crate::{Block, Context};

/// Maps one range onto another along a straight line, without limiting.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/SCAL_CNV", category = "Conversion")]
#[non_exhaustive]
pub struct ScalCnv {
    /// Top of the input range
    #[input]
    pub in_h: f32,
    /// Bottom of the input range
    #[input]
    pub in_l: f32,
    /// Output at IN_H
    #[input]
    pub out_h: f32,
    /// Output at IN_L
    #[input]
    pub out_l: f32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// Scaled value, or 0 if IN_H equals IN_L
    #[output]
    pub out: f32,
}

impl Block for ScalCnv {
    fn step(&mut self, cx: &mut Context) {
        let fraction = (self.input - self.in_l) / (self.in_h - self.in_l);
        let scaled = fraction * (self.out_h - self.out_l) + self.out_l;
        self.out = if self.in_h == self.in_l { 0.0 } else { defined(finite(scaled), cx) };
    }
}

/// Moves the decimal point of a REAL and rounds it to a DINT.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/ANA_DP", category = "Conversion")]
#[non_exhaustive]
pub struct AnaDp {
    /// Decimal places to keep. Out of range counts as 0
    #[input(range = -30..=30)]
    pub dp: i32,
    /// Value
    #[input(name = "IN")]
    pub input: f32,
    /// IN times 10 to the power DP, rounded
    #[output]
    pub out: i32,
}

impl Block for AnaDp {
    fn step(&mut self, cx: &mut Context) {
        let places = if (-30..=30).contains(&self.dp) { self.dp } else { 0 };
        // The product is a REAL, so 0.35 with one place is 3.5 and not a hair below it.
        let product = (f64::from(self.input) * libm::pow(10.0, places.into())) as f32;
        let rounded = (nudge(product.into()) as i32).max(-i32::MAX);
        self.out = defined(require(!product.is_nan(), "IN is not a number").map(|()| rounded), cx);
    }
}

macro_rules! binary_decoders {
    ($(#[doc = $doc:literal] $block:ident = $name:literal, $bits:literal;)*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Conversion")]
        #[non_exhaustive]
        pub struct $block {
            /// Binary digit; IN1 is worth 1, IN2 is worth 2, and so on
            #[input(name = "IN#")]
            pub inputs: [bool; $bits],
            /// The number that the digits spell
            #[output(range = 0..=(1 << $bits) - 1)]
            pub out: i32,
        }

        impl Block for $block {
            fn step(&mut self, _: &mut Context) {
                self.out = self.inputs.iter().rfold(0, |high, &bit| 2 * high + i32::from(bit));
            }
        }
    )*};
}

binary_decoders! {
    /// Reads three bits as a number from 0 to 7.
    Bin3Dec = "dmc50/BIN3DEC", 3;
    /// Reads eight bits as a number from 0 to 255.
    Bin8Dec = "dmc50/BIN8DEC", 8;
}
