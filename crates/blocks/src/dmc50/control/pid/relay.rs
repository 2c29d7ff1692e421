//! The limit cycle of auto tuning.

use super::{Model, Settings, limit};

/// How closely two cycles must agree to count as steady.
const STEADY: f64 = 0.05;
/// How far, in %FS, PV must move before the first switching. A limit cycle that starts right at
/// the switching point would still be tiny when it is measured.
const FIRST_MOVE: f64 = 0.5;
/// How much more of its box the rise of a sine fills than that of a triangle.
const ROUND_FILL: f64 = 0.137;

/// The time between two switchings of the output.
#[derive(Clone, Copy, Debug, Default)]
struct Half {
    duration: f64,
    /// How far PV ran past the switching point, in %FS.
    peak: f64,
    /// How long after the switching it turned back.
    turn: f64,
    /// The time integral of its distance from the switching point, and that up to the turn.
    area: f64,
    area_to_turn: f64,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Relay {
    pub point: f64,
    pub is_on: bool,
    pub switchings: u32,
    starting_pv: f64,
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
            starting_pv: pv,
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
        half.area += beyond * settings.dt;
        if beyond >= half.peak {
            (half.peak, half.turn) = (beyond, half.duration);
            half.area_to_turn = half.area - beyond * settings.dt / 2.0;
        }
        let has_moved = settings.percent(pv - self.starting_pv).abs() >= FIRST_MOVE;
        if beyond >= 0.0 || self.switchings == 0 && !has_moved {
            return None;
        }
        self.is_on = !self.is_on;
        self.switchings = self.switchings.saturating_add(1);
        let model = self.is_complete(settings).then(|| self.model(settings.dt));
        self.halves.rotate_right(1);
        self.halves[0] = Half { peak: -beyond, area: -beyond * settings.dt, ..Half::default() };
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
        let ratio = dead_time_ratio(&a, &b);
        let risen = -libm::expm1(-ratio);
        // On average a switching comes half a cycle after PV has crossed.
        let [turn_a, turn_b] = [a.turn, b.turn].map(|turn| turn + dt / 2.0);
        let dead_time = (turn_a + turn_b) / 2.0;

        // A dead time leaves a sharp peak. A further lag rounds it, and so fills more of its box.
        let fill = (a.area_to_turn + b.area_to_turn) / (a.peak * turn_a + b.peak * turn_b);
        let sharp_fill = 1.0 / risen - 1.0 / ratio;
        let roundness = limit((fill - sharp_fill) / ROUND_FILL, [0.0, 1.0]);
        Model {
            gain: (a.peak + b.peak) / (risen * (self.outputs[1] - self.outputs[0])),
            lag: dead_time / ratio,
            second_lag: roundness * (1.0 - risen) * dead_time / 2.0,
            dead_time: dead_time.max(dt),
        }
    }
}

/// The dead time over the lag. The shorter the lag, the sooner after a turn PV is back at the
/// switching point. The sampling delay is left out, which errs toward a safe, long integral time.
fn dead_time_ratio(a: &Half, b: &Half) -> f64 {
    let dead_time = libm::sqrt(a.turn * b.turn);
    let (mut low, mut high) = (0.01, 100.0);
    for _ in 0..24 {
        let ratio = libm::sqrt(low * high);
        let back = |half: &Half| libm::expm1(ratio * (half.duration - half.turn) / dead_time);
        let risen = -libm::expm1(-ratio);
        if back(a) * back(b) < risen * risen { low = ratio } else { high = ratio }
    }
    low
}
