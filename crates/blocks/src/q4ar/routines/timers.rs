//! ONTMR, OFTMR and STTMR.

use core::time::Duration;

use crate::{Block, Context};

/// Measures in whole scans, so that no rounding adds up.
#[derive(Clone, Copy, Debug, Default)]
struct Stopwatch(Option<Duration>);

impl Stopwatch {
    /// The seconds since it began to run: 0 on its first scan, and while it is stopped.
    fn tick(&mut self, runs: bool, scan: Duration) -> f32 {
        self.0 = runs.then(|| self.0.map_or(Duration::ZERO, |time| time.saturating_add(scan)));
        self.0.map_or(0.0, |time| time.as_secs_f64() as f32)
    }
}

macro_rules! timer {
    ($(#[$attribute:meta])* $block:ident { $($state:tt)* }) => {
        #[derive(Block, Clone, Debug)]
        $(#[$attribute])*
        #[block(category = "Timers")]
        #[non_exhaustive]
        pub struct $block {
            /// Input bit
            #[input(name = "e1")]
            pub e1: bool,
            /// Output bit
            #[output]
            pub bb1: bool,
            /// Preset time
            #[param(aliases = &["T"], range = 0..=999_999, default = 1, unit = "s")]
            pub pset: f32,
            /// Time counted so far
            #[monitor(unit = "s")]
            pub elapsed: f32,
            stopwatch: Stopwatch,
            $($state)*
        }

        impl $block {
            /// Whether it has run for the preset time.
            fn times_out(&mut self, runs: bool, cx: &Context) -> bool {
                let time = self.stopwatch.tick(runs, cx.scan());
                self.elapsed = time.min(self.pset);
                runs && time >= self.pset
            }
        }
    };
}

timer! {
    /// On-delay timer: turns on once its input has been on for the preset time.
    #[block(name = "q4ar/ONTMR")]
    OnDelay {}
}

impl Block for OnDelay {
    fn step(&mut self, cx: &mut Context) {
        self.bb1 = self.times_out(self.e1, cx);
    }
}

timer! {
    /// Off-delay timer: stays on for the preset time after its input turns off.
    #[block(name = "q4ar/OFTMR")]
    OffDelay {}
}

impl Block for OffDelay {
    fn step(&mut self, cx: &mut Context) {
        let has_run_out = self.times_out(self.bb1 && !self.e1, cx);
        self.bb1 = self.e1 || (self.bb1 && !has_run_out);
    }
}

timer! {
    /// One-shot timer: turns on for the preset time when its input turns on.
    #[block(name = "q4ar/STTMR")]
    OneShot { was_on: bool, }
}

impl Block for OneShot {
    fn step(&mut self, cx: &mut Context) {
        let runs = self.bb1 || (self.e1 && !self.was_on);
        self.was_on = self.e1;
        self.bb1 = !self.times_out(runs, cx) && runs;
        if !self.bb1 {
            self.stopwatch = Stopwatch::default();
        }
    }
}
