//! Operations on the 32 bits of a DINT.

use core::ops::{BitAnd, BitOr, BitXor};

use crate::dmc50::runtime::{Outcome, defined};
use crate::{Block, Context};

macro_rules! masks {
    ($(#[doc = $doc:literal] $block:ident = $name:literal, $operation:ident;)*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Bits")]
        #[non_exhaustive]
        pub struct $block {
            /// Bit pattern
            #[input(name = "IN")]
            pub input: i32,
            /// Mask
            #[input]
            pub msk: i32,
            /// Result
            #[output]
            pub q: i32,
        }

        impl Block for $block {
            fn step(&mut self, _: &mut Context) {
                self.q = self.input.$operation(self.msk);
            }
        }
    )*};
}

masks! {
    /// Keeps the bits of IN that are set in the mask.
    AndMask = "dmc50/AND_MASK", bitand;
    /// Sets the bits of IN that are set in the mask.
    OrMask = "dmc50/OR_MASK", bitor;
    /// Inverts the bits of IN that are set in the mask.
    XorMask = "dmc50/XOR_MASK", bitxor;
}

macro_rules! shifts {
    ($(#[doc = $doc:literal] $block:ident = $name:literal, $count:ident, $operation:ident;)*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Bits")]
        #[non_exhaustive]
        pub struct $block {
            /// Bit pattern
            #[input(name = "IN")]
            pub input: i32,
            /// Number of places
            #[input(range = 1..=31)]
            pub $count: i32,
            /// Result
            #[output]
            pub q: i32,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                self.q = defined(places(self.$count).map(|count| self.input.$operation(count)), cx);
            }
        }
    )*};
}

shifts! {
    /// Shifts the bits left and fills with zeros.
    Shl = "dmc50/SHL", nbs, wrapping_shl;
    /// Shifts the bits right and fills with copies of the sign bit.
    Shr = "dmc50/SHR", nbs, wrapping_shr;
    /// Rotates the bits left.
    Rol = "dmc50/ROL", nbr, rotate_left;
    /// Rotates the bits right.
    Ror = "dmc50/ROR", nbr, rotate_right;
}

fn places(count: i32) -> Outcome<u32> {
    match count {
        ..=0 => Ok(0),
        1..=31 => Ok(count as u32),
        _ => Err("The number of places is above 31"),
    }
}

/// Inverts all 32 bits.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/NOT_MASK", category = "Bits")]
#[non_exhaustive]
pub struct NotMask {
    /// Bit pattern
    #[input(name = "IN")]
    pub input: i32,
    /// Result
    #[output]
    pub q: i32,
}

impl Block for NotMask {
    fn step(&mut self, _: &mut Context) {
        self.q = !self.input;
    }
}

/// True for an odd number.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/ODD", category = "Bits")]
#[non_exhaustive]
pub struct Odd {
    /// Value
    #[input(name = "IN")]
    pub input: i32,
    /// IN is odd
    #[output]
    pub q: bool,
}

impl Block for Odd {
    fn step(&mut self, _: &mut Context) {
        self.q = self.input & 1 == 1;
    }
}
