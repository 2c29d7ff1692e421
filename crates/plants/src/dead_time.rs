//! A dead time that need not be a multiple of the scan.

use alloc::vec::Vec;
use core::time::Duration;

/// Delays an input that is held over each scan.
///
/// With a dead time of n scans and a bit, the delayed input changes part of the way through a scan:
/// the input of n + 1 scans ago acts for that bit, and the input of n scans ago for the rest.
#[derive(Clone, Debug, Default)]
pub(crate) struct DeadTime<T> {
    /// The last n + 1 inputs, as a ring.
    inputs: Vec<T>,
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

/// How many samples a dead time stores.
pub(crate) fn storage(dead_time: f64, scan: Duration) -> u64 {
    split(dead_time, scan).0
}

impl<T: Copy + Default> DeadTime<T> {
    /// Sets the dead time and returns for how many seconds of a scan the older input acts.
    /// A longer dead time repeats the oldest input that is still known.
    pub fn configure(&mut self, dead_time: f64, scan: Duration) -> f64 {
        let (scans, rest) = split(dead_time, scan);
        let length = scans as usize + 1;
        if length != self.inputs.len() {
            self.inputs.rotate_left(self.oldest);
            self.oldest = 0;
            let oldest_input = self.inputs.first().copied().unwrap_or_default();
            self.inputs.reverse();
            self.inputs.resize(length, oldest_input);
            self.inputs.reverse();
            self.inputs.shrink_to_fit();
        }
        rest
    }

    /// Takes this scan's input. Returns the delayed input for the first and second part of the scan.
    #[inline]
    pub fn push(&mut self, input: T) -> (T, T) {
        let Some(oldest) = self.inputs.get_mut(self.oldest) else {
            return (input, input);
        };
        let early = core::mem::replace(oldest, input);
        self.oldest = if self.oldest + 1 == self.inputs.len() { 0 } else { self.oldest + 1 };
        (early, self.inputs[self.oldest])
    }
}

/// A dead time on the output of a nonlinear process, applied to all its `N` inputs instead.
///
/// The two are the same, and only held inputs can be delayed exactly by part of a scan.
#[derive(Clone, Debug, Default)]
pub(crate) struct Transport<const N: usize> {
    delay: DeadTime<Option<[f64; N]>>,
    early: f64,
}

impl<const N: usize> Transport<N> {
    pub fn storage(&self, dead_time: f64, scan: Duration) -> u64 {
        storage(dead_time, scan).saturating_mul(N as u64)
    }

    pub fn configure(&mut self, dead_time: f64, scan: Duration) {
        self.early = self.delay.configure(dead_time, scan);
    }

    /// The inputs that act in this scan, each with its seconds. None act until the first arrive.
    pub fn push(
        &mut self,
        inputs: [f64; N],
        scan: Duration,
    ) -> impl Iterator<Item = ([f64; N], f64)> + use<N> {
        let (early, late) = self.delay.push(Some(inputs));
        [(early, self.early), (late, scan.as_secs_f64() - self.early)]
            .into_iter()
            .filter(|&(_, seconds)| seconds > 0.0)
            .filter_map(|(inputs, seconds)| Some((inputs?, seconds)))
    }
}
