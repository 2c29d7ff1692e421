//! The limit cycle of auto tuning.

use super::{Model, Settings};

/// How closely two cycles must agree to count as steady.
const STEADY: f64 = 0.05;

/// The time between two switchings of the output.
#[derive(Clone, Copy, Debug, Default)]
struct Half {
    duration: f64,
    /// How far PV ran past the switching point, in %FS.
    peak: f64,
    /// How long after the switching it turned back.
    turn: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Relay {
    pub point: f64,
    pub is_on: bool,
    pub switchings: u32,
    outputs: [f64; 2],
    /// The one in progress, then the three before it.
    halves: [Half; 4],
}

impl Relay {
    pub fn new(sp: f64, pv: f64, settings: &Settings) -> Self {
        Relay {
            point: pv + (sp - pv) * 2.0 / 3.0,
            is_on: settings.percent(sp - pv) >= 0.0,
            switchings: 0,
            outputs: settings.output_limits,
            halves: Default::default(),
        }
    }

    pub fn output(&self) -> f64 {
        self.outputs[usize::from(self.is_on)]
    }

    /// Runs one cycle, and returns the model once the limit cycle is complete.
    pub fn step(&mut self, pv: f64, settings: &Settings) -> Option<Model> {
        let below = settings.percent(self.point - pv);
        let beyond = if self.is_on { below } else { -below };
        let half = &mut self.halves[0];
        half.duration += settings.dt;
        if beyond >= half.peak {
            (half.peak, half.turn) = (beyond, half.duration);
        }
        if beyond >= 0.0 {
            return None;
        }
        self.is_on = !self.is_on;
        self.switchings = self.switchings.saturating_add(1);
        let model = self.is_complete(settings).then(|| self.model(settings.dt));
        self.halves.rotate_right(1);
        self.halves[0] = Half { peak: -beyond, ..Half::default() };
        model
    }

    /// The first half is only the approach, so it is never measured.
    fn is_complete(&self, settings: &Settings) -> bool {
        if !settings.waits_for_steady_cycle {
            return self.switchings == 4;
        }
        let [a, b, c, d] = self.halves;
        let (period, swing) = (a.duration + b.duration, a.peak + b.peak);
        // Sampling alone moves each switching by up to a cycle.
        let slack = STEADY + 2.0 * settings.dt / period;
        self.switchings >= 5
            && (period - c.duration - d.duration).abs() <= slack * period
            && (swing - c.peak - d.peak).abs() <= slack * swing
    }

    /// The lag with dead time that would have made the last full cycle.
    fn model(&self, dt: f64) -> Model {
        let [a, b, ..] = self.halves;
        let turn = (a.turn + b.turn) / 2.0;
        // The switching came up to a cycle late. Leaving that out here errs toward a longer lag,
        // and so toward a safer integral time.
        let ratio = dead_time_ratio(a.duration + b.duration, turn, a.peak / b.peak);
        let dead_time = turn + dt / 2.0;
        let relay_swing = self.outputs[1] - self.outputs[0];
        let gain = (a.peak + b.peak) / (relay_swing * -libm::expm1(-ratio));
        Model { gain, lag: dead_time / ratio, dead_time: dead_time.max(dt) }
    }
}

/// The dead time over the lag, from the period and from the ratio of the two peaks.
fn dead_time_ratio(period: f64, dead_time: f64, peaks: f64) -> f64 {
    let period_for = |ratio: f64| {
        let risen = -libm::expm1(-ratio);
        let returns = libm::log1p(risen * peaks) + libm::log1p(risen / peaks);
        dead_time * (2.0 + returns / ratio)
    };
    let (mut low, mut high) = (0.01, 100.0);
    for _ in 0..24 {
        let middle = libm::sqrt(low * high);
        if period_for(middle) > period { low = middle } else { high = middle }
    }
    low
}
