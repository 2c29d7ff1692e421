//! The timers.

use super::clock::Stopwatch;
use crate::dmc50::runtime::micros;
use crate::{Block, Context, Time};

fn has_run_out(watch: &mut Stopwatch, preset: Time, cx: &Context) -> bool {
    watch.run_to(micros(preset), cx) == micros(preset)
}

fn elapsed_time(watch: Stopwatch) -> Time {
    Time((watch.elapsed().unwrap_or(0) / 1000) as i32)
}

/// Turns on once its input has been on for the preset time.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/TON", category = "Timers")]
#[non_exhaustive]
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
    watch: Stopwatch,
}

impl Block for Ton {
    fn step(&mut self, cx: &mut Context) {
        if !self.input {
            self.watch.stop();
        }
        self.q = self.input && has_run_out(&mut self.watch, self.pt, cx);
        self.et = elapsed_time(self.watch);
    }
}

/// Turns on with its input, and off once that has been off for the preset time.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/TOF", category = "Timers")]
#[non_exhaustive]
pub struct Tof {
    /// Starts the timer when it falls, resets it when it rises
    #[input(name = "IN")]
    pub input: bool,
    /// Preset time
    #[input]
    pub pt: Time,
    /// On with IN, off once ET has reached PT
    #[output]
    pub q: bool,
    /// Elapsed time
    #[output]
    pub et: Time,
    watch: Stopwatch,
}

impl Block for Tof {
    fn step(&mut self, cx: &mut Context) {
        if self.input {
            self.watch.stop();
            self.q = true;
        } else if self.q {
            self.q = !has_run_out(&mut self.watch, self.pt, cx);
        }
        self.et = elapsed_time(self.watch);
    }
}

/// Gives a pulse of the preset length when its input turns on.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/TP", category = "Timers")]
#[non_exhaustive]
pub struct Tp {
    /// Starts the pulse when it rises; ignored during the pulse
    #[input(name = "IN")]
    pub input: bool,
    /// Length of the pulse
    #[input]
    pub pt: Time,
    /// The pulse
    #[output]
    pub q: bool,
    /// Elapsed time
    #[output]
    pub et: Time,
    watch: Stopwatch,
}

impl Block for Tp {
    fn step(&mut self, cx: &mut Context) {
        let starts = self.input && self.watch.elapsed().is_none();
        if starts || self.q {
            self.q = !has_run_out(&mut self.watch, self.pt, cx);
        }
        if !self.q && !self.input {
            self.watch.stop();
        }
        self.et = elapsed_time(self.watch);
    }
}
