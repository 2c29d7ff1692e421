//! S.>, S.<, S.=, S.>= and S.<=.

use super::error::{ONLY_STEP, Outcome, report};
use crate::{Block, Context};

/// `sets` compares E1 with E2 + K. While BB1 is on, the threshold moves by HS towards `holds`.
macro_rules! comparison {
    ($(#[$attribute:meta])* $block:ident, sets $sets:tt $(, holds $holds:tt $hs:ident)?) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[block(category = "Comparison")]
        #[non_exhaustive]
        pub struct $block {
            /// The value to judge
            #[input]
            pub e1: f32,
            /// The value to compare it with
            #[input]
            pub e2: f32,
            /// E1, passed on
            #[output]
            pub bw: f32,
            /// The result
            #[output]
            pub bb1: bool,
            /// Offset added to E2
            #[param(range = -999_999..=999_999)]
            pub k: f32,
            $(
                /// Hysteresis: how far back E1 must go to clear the result
                #[param(range = 0..=999_999)]
                pub $hs: f32,
            )?
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                report(cx, self.compare());
            }
        }

        impl $block {
            fn compare(&mut self) -> Outcome {
                ONLY_STEP.inputs(&[self.e1, self.e2])?;
                let threshold = self.e2 + self.k;
                $(
                    ONLY_STEP.not_negative("HS", self.$hs)?;
                    let threshold = if self.bb1 { threshold $holds self.$hs } else { threshold };
                )?
                (self.bw, self.bb1) = (self.e1, self.e1 $sets threshold);
                Ok(())
            }
        }
    };
}

comparison! {
    /// Turns on when E1 is above E2 + K, with hysteresis.
    #[block(name = "q4ar/S.GT", label = "S.>")]
    Greater, sets >, holds - hs
}

comparison! {
    /// Turns on when E1 is below E2 + K, with hysteresis.
    #[block(name = "q4ar/S.LT", label = "S.<")]
    Less, sets <, holds + hs
}

comparison! {
    /// Is on while E1 is exactly E2 + K.
    #[block(name = "q4ar/S.EQ", label = "S.=")]
    Equal, sets ==
}

comparison! {
    /// Turns on when E1 is at or above E2 + K, with hysteresis.
    #[block(name = "q4ar/S.GE", label = "S.>=")]
    GreaterOrEqual, sets >=, holds - hs
}

comparison! {
    /// Turns on when E1 is at or below E2 + K, with hysteresis.
    #[block(name = "q4ar/S.LE", label = "S.<=")]
    LessOrEqual, sets <=, holds + hs
}
