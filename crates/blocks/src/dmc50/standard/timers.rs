//! The timers.

use core::time::Duration;

use crate::{Block, Context, Time};

/// Turns on once its input has been on for the preset time.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/TON", category = "Timers")]
pub struct Ton {
    /// Starts the timer when it rises, resets it when it falls
    #[input(name = "IN")]
    pub input: bool,
    /// Preset time
    #[input]
    pub pt: Time,
    /// On once ET has reached PT
    #[output]
    pub q: bool,
    /// Elapsed time
    #[output]
    pub et: Time,
    elapsed: Option<Duration>,
}

impl Block for Ton {
    fn step(&mut self, cx: &mut Context) {
        let preset = self.pt.duration();
        let elapsed = self.elapsed.map_or(Duration::ZERO, |time| (time + cx.cycle()).min(preset));
        self.elapsed = self.input.then_some(elapsed);
        self.q = self.input && elapsed == preset;
        self.et = self.elapsed.unwrap_or_default().into();
    }
}
