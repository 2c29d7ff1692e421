//! A model of CLAFT Self H: it takes hunting as a measurement of the critical gain and period.

use super::hunting::{Hunting, HuntingDetector};
use super::{Progress, read, write};
use crate::dmc50::control::pid::{Settings, Signals, Tuning};
use crate::dmc50::{RaPidConstants, RaPidOptions};

/// The share of the critical gain that the loop is left with.
const SAFE_SHARE: f64 = 0.4;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SelfH {
    pub progress: Progress,
    detector: HuntingDetector,
    /// The period of the hunting that was last corrected.
    period: f64,
}

impl SelfH {
    /// Follows the item that starts and stops it.
    pub fn switch(&mut self, options: &RaPidOptions) {
        if options.self_h == 0 {
            self.progress = Progress::Stopped;
        } else if self.progress == Progress::Stopped {
            self.progress = Progress::Waiting;
        }
    }

    pub fn interrupt(&mut self) {
        if self.progress != Progress::Stopped {
            self.progress = Progress::Waiting;
        }
    }

    pub fn step(
        &mut self,
        signals: Signals,
        mv: f64,
        settings: &Settings,
        options: &RaPidOptions,
        constants: &mut RaPidConstants,
    ) {
        match self.progress {
            Progress::Stopped => return,
            Progress::Waiting | Progress::Done => {
                (self.progress, self.detector) = (Progress::Ready, HuntingDetector::default());
                return;
            }
            _ => {}
        }
        let hunting = self.detector.step(signals, mv, options.h_bound.into(), settings);
        self.progress = match (hunting, self.progress) {
            (Some(hunting), _) => {
                self.period = hunting.period;
                calm(hunting, constants);
                Progress::Settling
            }
            (None, Progress::Settling) if self.detector.quiet_time > self.period => Progress::Done,
            (None, Progress::Settling) => Progress::Settling,
            _ if self.detector.has_seen_swings() => Progress::Observing,
            _ => Progress::Ready,
        };
    }
}

/// Lowers the gain below what kept the hunting up, and fits both times to its period.
fn calm(Hunting { period, gain }: Hunting, constants: &mut RaPidConstants) {
    let old = read(constants);
    let critical_pb = old.pb.max(100.0 / gain / constants.caution());
    // Swings that the output takes no part in are not the controller's doing.
    if critical_pb.is_finite() {
        let ti = if old.ti > 0.0 { old.ti.max(period / 2.0) } else { 0.0 };
        write(
            Tuning { pb: critical_pb / SAFE_SHARE, ti, td: old.td.min(period / 12.0) },
            constants,
        );
    }
}
