//! A model of smart tuning's self-learning: after a step of SP that overshoots, the brake grows.

use super::pid::{Settings, Signals};

/// The overshoot, as a share of the rise, that leaves the brake alone.
const TOLERATED: f64 = 0.01;
/// The brake added for each percent of overshoot.
const PER_PERCENT: f64 = 0.4;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct LearningBrake {
    sp: Option<f64>,
    rise: Option<Rise>,
}

/// A rise under review, in %FS.
#[derive(Clone, Copy, Debug)]
struct Rise {
    height: f64,
    overshoot: f64,
    time_near_sp: f64,
}

impl LearningBrake {
    pub fn is_learning(&self) -> bool {
        self.rise.is_some()
    }

    /// Watches one cycle. Returns the new brake when a rise has ended in too much overshoot.
    pub fn review(&mut self, signals: Signals, brake: f32, settings: &Settings) -> Option<f32> {
        let shortfall = settings.percent(signals.sp - signals.pv);
        let last_sp = self.sp.replace(signals.sp).unwrap_or(signals.sp);
        if signals.sp != last_sp {
            let step = settings.percent(signals.sp - last_sp);
            let rise = Rise { height: shortfall, overshoot: 0.0, time_near_sp: 0.0 };
            self.rise = (step.min(shortfall) > Settings::SETTLED).then_some(rise);
        }
        let rise = self.rise.as_mut()?;
        rise.overshoot = rise.overshoot.max(-shortfall);
        let tolerance = TOLERATED * rise.height;
        if shortfall.abs() <= tolerance {
            rise.time_near_sp += settings.dt;
        }
        if rise.overshoot <= tolerance {
            if rise.time_near_sp > settings.tuning.pace() {
                self.rise = None;
            }
            return None;
        }
        let is_past_peak = -shortfall < 0.8 * rise.overshoot;
        let rise = self.rise.take_if(|_| is_past_peak)?;
        let added = (PER_PERCENT * 100.0 * rise.overshoot / rise.height).max(1.0);
        Some((libm::round(10.0 * (f64::from(brake) + added)) / 10.0).min(30.0) as f32)
    }
}
