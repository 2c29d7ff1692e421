//! PAR_* and PAW_*: reading and writing parameters from a program.

use super::element::{read, write};
use crate::{Block, Context};

/// A block with the three pins that address an element, and then its own.
macro_rules! addressing {
    ($(#[$doc:meta])* $block:ident, $name:literal, $($pins:tt)*) => {
        $(#[$doc])*
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Parameters")]
        #[non_exhaustive]
        pub struct $block {
            /// Parameter type ID, such as 16#202 for PID_A Constants
            #[input]
            pub typ: i32,
            /// Group ID
            #[input(default = 1)]
            pub id: i32,
            /// Item ID
            #[input(default = 1)]
            pub no: i32,
            $($pins)*
        }
    };
}

macro_rules! reader {
    ($(#[$doc:meta])* $block:ident, $name:literal, $type:ty) => {
        addressing! {
            $(#[$doc])* $block, $name,
            /// Off when the item cannot be read
            #[output]
            pub e_ok: bool,
            /// The value read, or zero after an error
            #[output]
            pub r_val: $type,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                let value = read([self.typ, self.id, self.no], cx);
                (self.e_ok, self.r_val) = (value.is_some(), value.unwrap_or_default());
            }
        }
    };
}

macro_rules! writer {
    ($(#[$doc:meta])* $block:ident, $name:literal, $type:ty) => {
        addressing! {
            $(#[$doc])* $block, $name,
            /// The value to write, on every cycle
            #[input]
            pub w_val: $type,
            /// Off when the item is missing or read-only, or the value is out of its range
            #[output]
            pub e_ok: bool,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                self.e_ok = write([self.typ, self.id, self.no], self.w_val, cx).is_some();
            }
        }
    };
}

reader! {
    /// Reads an item of a parameter group as a BOOL: anything but zero is on.
    ParBool, "dmc50/PAR_BOOL", bool
}

reader! {
    /// Reads an item of a parameter group as a DINT, dropping any fraction.
    ParInt, "dmc50/PAR_INT", i32
}

reader! {
    /// Reads an item of a parameter group as a REAL.
    ParReal, "dmc50/PAR_REAL", f32
}

writer! {
    /// Writes a BOOL to an item of a parameter group; a number takes it as 0 or 1.
    PawBool, "dmc50/PAW_BOOL", bool
}

writer! {
    /// Writes a DINT to an item of a parameter group.
    PawInt, "dmc50/PAW_INT", i32
}

writer! {
    /// Writes a REAL to an item of a parameter group; a DINT drops the fraction.
    PawReal, "dmc50/PAW_REAL", f32
}
