//! A model of CLAFT Self H: it takes hunting as a measurement of the critical gain and period.

use super::{Progress, write};
use crate::dmc50::control::pid::{Settings, Signals, Tuning};
use crate::dmc50::{RaPidConstants, RaPidOptions};

/// A swing that keeps more than this share of its height over a full period is hunting.
const SLOW_DECAY: f64 = 0.5;
/// The share of the critical gain that the loop is left with.
const SAFE_SHARE: f64 = 0.4;

/// From the deviation leaving the bound on one side until it leaves it on the other.
#[derive(Clone, Copy, Debug, Default)]
struct Swing {
    /// The largest deviation, with its sign.
    peak: f64,
    duration: f64,
    mv_low: f64,
    mv_high: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct SelfH {
    pub progress: Progress,
    sp: f64,
    /// The one in progress, then the three before it.
    swings: [Option<Swing>; 4],
    quiet_time: f64,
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
        Signals { sp, pv, .. }: Signals,
        mv: f64,
        settings: &Settings,
        options: &RaPidOptions,
        constants: &mut RaPidConstants,
    ) {
        let bound = f64::from(options.h_bound);
        let has_sp_step = settings.percent(sp - self.sp).abs() > bound;
        self.sp = sp;
        match self.progress {
            Progress::Stopped => return,
            Progress::Waiting | Progress::Done => {
                (self.progress, self.swings) = (Progress::Ready, [None; 4]);
                return;
            }
            _ if has_sp_step => self.swings = [None; 4],
            _ => {}
        }
        self.follow(settings.percent(sp - pv), mv, bound, settings.dt);

        if let [_, Some(last), Some(before), Some(first)] = self.swings
            && last.peak / first.peak > SLOW_DECAY
        {
            self.period = last.duration + before.duration;
            let mv_swing = last.mv_high.max(before.mv_high) - last.mv_low.min(before.mv_low);
            calm(mv_swing / (last.peak - before.peak).abs(), self.period, constants);
            (self.progress, self.swings) = (Progress::Settling, [None; 4]);
        } else if self.progress == Progress::Settling {
            if self.quiet_time > self.period {
                self.progress = Progress::Done;
            }
        } else {
            let patience = self.swings[1].map_or(settings.tuning.pace(), |swing| swing.duration);
            if self.quiet_time > 2.0 * patience.max(self.time_outside()) {
                self.swings = [None; 4];
            }
            self.progress =
                if self.swings[1].is_some() { Progress::Observing } else { Progress::Ready };
        }
    }

    fn follow(&mut self, deviation: f64, mv: f64, bound: f64, dt: f64) {
        let is_outside = deviation.abs() > bound;
        self.quiet_time = if is_outside { 0.0 } else { self.quiet_time + dt };
        if is_outside && self.swings[0].is_none_or(|swing| swing.peak * deviation < 0.0) {
            self.swings.rotate_right(1);
            self.swings[0] =
                Some(Swing { peak: deviation, duration: 0.0, mv_low: mv, mv_high: mv });
        }
        if let Some(swing) = &mut self.swings[0] {
            swing.duration += dt;
            (swing.mv_low, swing.mv_high) = (swing.mv_low.min(mv), swing.mv_high.max(mv));
            if deviation / swing.peak > 1.0 {
                swing.peak = deviation;
            }
        }
    }

    /// How long the swing in progress took to come back within the bound.
    fn time_outside(&self) -> f64 {
        self.swings[0].map_or(0.0, |swing| swing.duration - self.quiet_time)
    }
}

/// Lowers the gain below what kept the hunting up, and fits both times to its period.
fn calm(swing_gain: f64, period: f64, constants: &mut RaPidConstants) {
    let old = Tuning::new(constants.pb, constants.ti, constants.td);
    let critical_pb = old.pb.max(100.0 / swing_gain / constants.caution());
    // Swings that the output takes no part in are not the controller's doing.
    if critical_pb.is_finite() {
        let ti = if old.ti > 0.0 { old.ti.max(period / 2.0) } else { 0.0 };
        write(
            Tuning { pb: critical_pb / SAFE_SHARE, ti, td: old.td.min(period / 12.0) },
            constants,
        );
    }
}
