//! A dead time that need not be a multiple of the scan.

use alloc::collections::VecDeque;
use core::time::Duration;

/// Delays an input that is held over each scan.
///
/// With a dead time of n scans and a bit, the delayed input changes part of the way through a scan:
/// the input of n + 1 scans ago acts for that bit, and the input of n scans ago for the rest.
#[derive(Clone, Debug, Default)]
pub(crate) struct DeadTime<T> {
    /// The input of n + 1 scans ago.
    oldest: T,
    /// How many of the n inputs since then are copies of it. Counting them keeps a change of a very
    /// long dead time quick.
    repeats: usize,
    /// The rest of them, with room for all.
    newer: VecDeque<T>,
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
        let scans = scans as usize;
        while self.newer.len() > scans {
            self.advance();
        }
        self.repeats = scans - self.newer.len();
        if !(scans + 1..=2 * (scans + 1)).contains(&self.newer.capacity()) {
            let mut resized = VecDeque::with_capacity(scans + 1 + scans / 4);
            while let Some(input) = self.newer.pop_front() {
                resized.push_back(input);
            }
            self.newer = resized;
        }
        rest
    }

    /// Takes this scan's input. Returns the delayed input for the first and second part of the scan.
    #[inline]
    pub fn push(&mut self, input: T) -> (T, T) {
        let early = self.oldest;
        self.newer.push_back(input);
        match self.repeats {
            0 => self.advance(),
            _ => self.repeats -= 1,
        }
        (early, self.oldest)
    }

    #[inline]
    fn advance(&mut self) {
        self.oldest = self.newer.pop_front().unwrap_or(self.oldest);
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
