//! Two-way switches and multiplexers.

use crate::{Block, Context, Time};

macro_rules! switches {
    ($(#[doc = $doc:literal] $block:ident = $name:literal, $type:ty;)*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Selectors")]
        #[non_exhaustive]
        pub struct $block {
            /// False picks IN1, true picks IN2
            #[input]
            pub sel: bool,
            /// Value while SEL is false
            #[input]
            pub in1: $type,
            /// Value while SEL is true
            #[input]
            pub in2: $type,
            /// The chosen value
            #[output]
            pub q: $type,
        }

        impl Block for $block {
            fn step(&mut self, _: &mut Context) {
                self.q = if self.sel { self.in2 } else { self.in1 };
            }
        }
    )*};
}

switches! {
    /// Picks one of two DINTs.
    Sel = "dmc50/SEL", i32;
    /// Picks one of two REALs.
    SelReal = "dmc50/SEL_REAL", f32;
    /// Picks one of two BOOLs.
    SelBool = "dmc50/SEL_BOOL", bool;
    /// Picks one of two TIMEs.
    SelTmr = "dmc50/SEL_TMR", Time;
}

macro_rules! multiplexers {
    ($(#[doc = $doc:literal] $block:ident = $name:literal, [$type:ty; $count:literal];)*) => {$(
        #[doc = $doc]
        #[derive(Block, Clone, Debug)]
        #[block(name = $name, category = "Selectors")]
        #[non_exhaustive]
        pub struct $block {
            /// 0 picks IN1, 1 picks IN2, and so on
            #[input(range = 0..=$count - 1)]
            pub sel: i32,
            /// Value to choose from
            #[input(name = "IN#")]
            pub inputs: [$type; $count],
            /// The chosen value, or 0 if SEL is out of range
            #[output]
            pub q: $type,
        }

        impl Block for $block {
            fn step(&mut self, _: &mut Context) {
                let chosen = usize::try_from(self.sel).ok().and_then(|sel| self.inputs.get(sel));
                self.q = chosen.copied().unwrap_or_default();
            }
        }
    )*};
}

multiplexers! {
    /// Picks one of four DINTs.
    Mux4 = "dmc50/MUX4", [i32; 4];
    /// Picks one of eight DINTs.
    Mux8 = "dmc50/MUX8", [i32; 8];
    /// Picks one of eight REALs.
    Mux8Real = "dmc50/MUX8REAL", [f32; 8];
}
