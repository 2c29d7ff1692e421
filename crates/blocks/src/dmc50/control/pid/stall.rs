//! Tells when PV is never going to reach the switching point of auto tuning.

use super::lag;

/// The smallest approach to the switching point, in %FS, that counts as progress.
const PROGRESS: f64 = 0.1;
/// The shortest wait for progress, in seconds, before and after PV has shown that it moves.
const PATIENCE: [f64; 2] = [6000.0, 600.0];

/// Distances are from the switching point, in %FS. Times are from the start of auto tuning.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Stall {
    /// The distance, smoothed so that noise does not pass for progress.
    distance: f64,
    farthest: f64,
    /// The distance and the time of the latest progress.
    mark: f64,
    since: f64,
}

impl Stall {
    pub fn starting_at(time: f64) -> Self {
        Stall { since: time, ..Stall::default() }
    }

    /// Watches one cycle, and returns whether PV has come no nearer for a long time.
    pub fn step(&mut self, distance: f64, has_moved: bool, time: f64, dt: f64) -> bool {
        self.distance = lag(self.distance, distance, (time - dt) / 10.0, dt);
        if self.distance >= self.farthest {
            (self.farthest, self.mark) = (self.distance, self.distance);
        } else if self.distance < self.mark - PROGRESS {
            (self.mark, self.since) = (self.distance, time);
        }
        time - self.since > PATIENCE[usize::from(has_moved)].max(3.0 * self.since)
    }
}
