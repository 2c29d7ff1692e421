//! Models of the unpublished features that treat an SP change and a disturbance differently.

use super::{Settings, SpLag, Tuning, lag, limit};

/// The set point that the PID sees, after smart tuning's brake or Ra_PID's SP filter.
pub(super) fn lagged_sp(previous: f64, sp: f64, settings: &Settings) -> f64 {
    let tenths = match settings.sp_lag {
        SpLag::Filter(factor) => factor,
        SpLag::Brake(brake) if settings.percent(sp - previous) > 0.0 => brake,
        _ => return sp,
    };
    lag(previous, sp, tenths / 10.0 * settings.tuning.pace(), settings.dt)
}

/// Two degrees of freedom: how far the constants have moved to those for disturbances.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Blend {
    pub weight: f64,
}

/// How true it is that a deviation or a change, in %FS, is small.
fn smallness(percent: f64) -> f64 {
    limit(1.0 - percent.abs() / Settings::SETTLED, [0.0, 1.0])
}

impl Blend {
    pub fn starting_at(deviation: f64) -> Self {
        Blend { weight: smallness(deviation) }
    }

    /// An SP change takes the weight away at once; resting at SP brings it back within one pace.
    pub fn step(&mut self, sp_change: f64, deviation: f64, settings: &Settings) {
        let gained = smallness(deviation) * settings.dt / (settings.tuning.pace() + settings.dt);
        self.weight = (self.weight * smallness(sp_change) + gained).min(1.0);
    }

    pub fn tuning(&self, settings: &Settings) -> Tuning {
        let tracking = settings.tuning;
        let Some(rejecting) = settings.disturbance_tuning else { return tracking };
        let mix = |from: f64, to: f64| from + self.weight * (to - from);
        Tuning {
            pb: mix(tracking.pb, rejecting.pb),
            ti: if tracking.ti > 0.0 { mix(tracking.ti, rejecting.ti) } else { 0.0 },
            td: mix(tracking.td, rejecting.td),
        }
    }
}
