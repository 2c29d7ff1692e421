//! S.HS.

use crate::{Block, Context, Many};

/// Passes on the highest of its inputs and flags which one that is.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.HS", category = "Selectors", inputs = 1..=16)]
pub struct HighSelector {
    /// Input value
    #[input]
    pub e: Many<f32, 16>,
    /// The highest input
    #[output]
    pub bw: f32,
    /// Set while this input is the highest
    #[output]
    pub bb: Many<bool, 16>,
}

impl Block for HighSelector {
    fn step(&mut self, _: &mut Context) {
        self.bw = self.e.iter().copied().fold(f32::NEG_INFINITY, f32::max);
        self.bb.set_len(self.e.len());
        for (selected, &input) in self.bb.iter_mut().zip(self.e.iter()) {
            *selected = input == self.bw;
        }
    }
}
