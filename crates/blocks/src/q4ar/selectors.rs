//! S.HS, S.LS, S.MID and S.AVE.

use super::error::{ONLY_STEP, Outcome, report, store};
use crate::{Block, Context, Many};

fn check(inputs: &[f32]) -> Outcome {
    ONLY_STEP.in_range("The number of inputs", !inputs.is_empty())?;
    ONLY_STEP.inputs(inputs)
}

macro_rules! selector {
    ($(#[$attribute:meta])* $block:ident = $pick:ident) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[block(category = "Selectors", inputs = 1..=16)]
        #[non_exhaustive]
        pub struct $block {
            /// Input value
            #[input]
            pub e: Many<f32, 16>,
            /// The selected value
            #[output]
            pub bw: f32,
            /// Set while this input has the selected value
            #[output]
            pub bb: Many<bool, 16>,
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                self.bb.set_len(self.e.len());
                let outcome = check(&self.e).map(|()| {
                    self.bw = $pick(&self.e);
                    for (is_selected, &input) in self.bb.iter_mut().zip(self.e.iter()) {
                        *is_selected = input == self.bw;
                    }
                });
                report(cx, outcome);
            }
        }
    };
}

selector! {
    /// Passes on the highest of its inputs and flags which one that is.
    #[block(name = "q4ar/S.HS")]
    HighSelector = highest
}

selector! {
    /// Passes on the lowest of its inputs and flags which one that is.
    #[block(name = "q4ar/S.LS")]
    LowSelector = lowest
}

selector! {
    /// Passes on the median of its inputs and flags which one that is.
    #[block(name = "q4ar/S.MID", default_inputs = 3)]
    MiddleSelector = middle
}

fn highest(inputs: &[f32]) -> f32 {
    inputs.iter().copied().fold(f32::NEG_INFINITY, f32::max)
}

fn lowest(inputs: &[f32]) -> f32 {
    inputs.iter().copied().fold(f32::INFINITY, f32::min)
}

/// The lowest input that at least half of the inputs do not exceed.
fn middle(inputs: &[f32]) -> f32 {
    let covers_half =
        |value: &f32| 2 * inputs.iter().filter(|&other| other <= value).count() >= inputs.len();
    inputs.iter().copied().filter(covers_half).fold(f32::INFINITY, f32::min)
}

/// The mean of its inputs.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.AVE", category = "Selectors", inputs = 1..=16)]
#[non_exhaustive]
pub struct Average {
    /// Input value
    #[input]
    pub e: Many<f32, 16>,
    /// The mean
    #[output]
    pub bw: f32,
}

impl Block for Average {
    fn step(&mut self, cx: &mut Context) {
        let mean = check(&self.e).map(|()| self.e.iter().sum::<f32>() / self.e.len() as f32);
        store(cx, &mut self.bw, mean);
    }
}
