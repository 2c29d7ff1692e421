//! A signal given as a table.

use alloc::format;
use core::time::Duration;

use loopwright_blocks::{Block, Context, Fidelity, Many, Quiet, Refusal};

use crate::micros;

const STEPS: i32 = 1;

/// A signal that follows a table of times and values. The number of inputs is the number of points.
///
/// Points at the end of the table whose time is still 0 are not in use.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/POINTS", label = "Table of points", category = "Sources")]
#[block(fidelity = Fidelity::Modelled, inputs = 2..=32, default_inputs = 4)]
#[non_exhaustive]
pub struct Points {
    /// Signal
    #[output]
    pub y: f64,
    /// LINES joins the points; STEPS holds each value until the next
    #[param(choices = &[("LINES", 0), ("STEPS", STEPS)])]
    pub shape: i32,
    /// Start again at the time of the last point
    #[param]
    pub repeat: bool,
    /// Time of this point
    #[param(name = "T#", range = 0..=1e9, unit = "s")]
    pub times: Many<f64, 32>,
    /// Value at this point
    #[param(name = "Y#", range = -1e9..=1e9)]
    pub values: Many<f64, 32>,
}

impl Points {
    fn times_in_use(&self) -> &[f64] {
        let last = self.times.iter().rposition(|&time| time > 0.0).unwrap_or(0);
        self.times.get(..=last).unwrap_or_default()
    }

    fn value_at(&self, mut now: u64) -> Option<f64> {
        let times = self.times_in_use();
        if self.repeat {
            now %= micros(*times.last()?).max(1);
        }
        let next = times.partition_point(|&time| micros(time) <= now);
        let value = *self.values.get(next.saturating_sub(1))?;
        if next == 0 || next == times.len() || self.shape == STEPS {
            return Some(value);
        }
        let progress = (now as f64 / 1e6 - times[next - 1]) / (times[next] - times[next - 1]);
        Some(value + (self.values.get(next)? - value) * progress)
    }
}

impl Block for Points {
    fn quieten(&mut self, _: Duration) -> Quiet {
        Quiet::FROZEN
    }

    fn check(&self) -> Result<(), Refusal> {
        match self.times_in_use().windows(2).position(|pair| pair[1] < pair[0]) {
            Some(index) => {
                let (earlier, later) = (index + 1, index + 2);
                Err(Refusal::new("T1", format!("T{later} must not come before T{earlier}")))
            }
            None => Ok(()),
        }
    }

    fn step(&mut self, cx: &mut Context) {
        self.y = self.value_at(cx.now().as_micros() as u64).unwrap_or(0.0);
    }
}
