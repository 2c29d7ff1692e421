//! A dead time that need not be a multiple of the scan.

use alloc::vec::Vec;
use core::time::Duration;

/// Delays an input that is held over each scan.
///
/// With a dead time of n scans and a bit, the delayed input changes part of the way through a scan:
/// the input of n + 1 scans ago acts for that bit, and the input of n scans ago for the rest.
#[derive(Clone, Debug, Default)]
pub(crate) struct DeadTime {
    /// The last n + 1 inputs, as a ring.
    inputs: Vec<f64>,
    oldest: usize,
}

/// The whole scans in `dead_time`, and the seconds left over.
fn split(dead_time: f64, scan: Duration) -> (u64, f64) {
    let scan = scan.as_secs_f64();
    // 0.3 / 0.1 falls just short of 3 in binary.
    let scans = libm::floor(dead_time / scan + 1e-9);
    let rest = dead_time - scans * scan;
    (scans as u64, if rest < scan * 1e-9 { 0.0 } else { rest })
}

impl DeadTime {
    /// How many samples this dead time stores.
    pub fn storage(dead_time: f64, scan: Duration) -> u64 {
        split(dead_time, scan).0
    }

    /// Sets the dead time and returns for how many seconds of a scan the older input acts.
    /// A longer dead time repeats the oldest input that is still known.
    pub fn configure(&mut self, dead_time: f64, scan: Duration) -> f64 {
        let (scans, rest) = split(dead_time, scan);
        let length = scans as usize + 1;
        if length != self.inputs.len() {
            self.inputs.rotate_left(self.oldest);
            self.oldest = 0;
            let oldest_input = self.inputs.first().copied().unwrap_or(0.0);
            self.inputs.reverse();
            self.inputs.resize(length, oldest_input);
            self.inputs.reverse();
            self.inputs.shrink_to_fit();
        }
        rest
    }

    /// Takes this scan's input. Returns the delayed input for the first and second part of the scan.
    #[inline]
    pub fn push(&mut self, input: f64) -> (f64, f64) {
        let Some(oldest) = self.inputs.get_mut(self.oldest) else {
            return (input, input);
        };
        let early = core::mem::replace(oldest, input);
        self.oldest = if self.oldest + 1 == self.inputs.len() { 0 } else { self.oldest + 1 };
        (early, self.inputs[self.oldest])
    }
}
