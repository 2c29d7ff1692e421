//! What auto tuning measures of a limit cycle, and the model of the process that follows from it.

use super::{Model, limit};

/// How much more of its box the rise of a sine fills than that of a triangle.
const ROUND_FILL: f64 = 0.137;
/// Where PV turns in fewer cycles than this after a switching, the samples do not show its shape.
const FEWEST_CYCLES: f64 = 3.25;
/// The limits of a dead time over lag that is assumed. Even an integrator is stable at the high one.
const ASSUMED_RATIOS: [f64; 2] = [0.01, 0.25];
/// A lag makes the peak round only by making it later than the true dead time. So for a lag, the
/// roundness and the true dead time's share of the time to the peak add up to less than this.
const RINGING: f64 = 1.5;
/// PV that travels this many times as far as its peak explains is noisy.
const ROUGH: f64 = 1.25;
/// A peak below this, in %FS, that lasts only a few cycles cannot be told from noise.
const SMALL_PEAK: f64 = 2.0;

/// The time between two switchings of the output. Distances are from the switching point, in %FS.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Half {
    pub duration: f64,
    /// How far PV ran past the switching point.
    pub peak: f64,
    /// How long after the switching it turned back.
    turn: f64,
    /// The time integral of its distance, and that up to the turn.
    area: f64,
    area_to_turn: f64,
    /// Its first and its latest distance.
    ends: [f64; 2],
    /// The sum of its changes from one cycle to the next, and the largest of them.
    travel: f64,
    steepest: f64,
    /// The lowest and highest output that an inner loop really carried out.
    followed: Option<[f64; 2]>,
}

impl Half {
    pub fn starting_at(distance: f64, dt: f64) -> Self {
        Half { peak: distance, area: distance * dt, ends: [distance; 2], ..Half::default() }
    }

    pub fn extend(&mut self, distance: f64, followed_mv: Option<f64>, dt: f64) {
        self.duration += dt;
        self.area += distance * dt;
        if distance >= self.peak {
            (self.peak, self.turn) = (distance, self.duration);
            self.area_to_turn = self.area - distance * dt / 2.0;
        }
        let change = (distance - self.ends[1]).abs();
        self.ends[1] = distance;
        self.travel += change;
        self.steepest = self.steepest.max(change);
        self.followed = followed_mv.map(|mv| {
            let [low, high] = self.followed.unwrap_or([mv; 2]);
            [low.min(mv), high.max(mv)]
        });
    }

    fn may_be_noise(&self, dt: f64) -> bool {
        let smooth_travel = 2.0 * self.peak - self.ends[0] - self.ends[1];
        let is_brief = self.duration < 2.0 * FEWEST_CYCLES * dt && self.peak < SMALL_PEAK;
        is_brief || self.travel > ROUGH * smooth_travel
    }
}

pub(super) struct LimitCycle {
    /// The latest comes first. The last may be the approach, so it is never measured.
    pub halves: [Half; 4],
    pub outputs: [f64; 2],
    /// How long PV stood still after the first change of the output.
    pub still_time: f64,
    pub dt: f64,
}

impl LimitCycle {
    pub fn may_be_noise(&self) -> bool {
        self.halves[..2].iter().any(|half| half.may_be_noise(self.dt))
    }

    /// The lag with dead time that would have made the last full cycle.
    pub fn model(&self) -> Model {
        let [a, b, ..] = self.halves;
        if (a.turn + b.turn) / 2.0 < FEWEST_CYCLES * self.dt {
            return self.coarse_model();
        }
        // An inner loop at its limit looks like a further lag, which is gone once that loop has settled.
        let is_master = a.followed.is_some();
        let least_ratio = if is_master { self.assumed_ratio(a.peak + b.peak) } else { 0.0 };
        let ratio = dead_time_ratio(&a, &b).max(least_ratio);
        let risen = -libm::expm1(-ratio);
        // On average a switching comes half a cycle after PV has crossed.
        let [turn_a, turn_b] = [a.turn, b.turn].map(|turn| turn + self.dt / 2.0);
        let dead_time = (turn_a + turn_b) / 2.0;

        // A dead time leaves a sharp peak. A further lag rounds it, and so fills more of its box.
        let fill = (a.area_to_turn + b.area_to_turn) / (a.peak * turn_a + b.peak * turn_b);
        let sharp_fill = 1.0 / risen - 1.0 / ratio;
        let roundness = limit((fill - sharp_fill) / ROUND_FILL, [0.0, 1.0]);
        let second_lag = roundness * (1.0 - risen) * dead_time / 2.0;
        let still_share = (self.still_time / dead_time).min(1.0);
        let rings = a.peak > SMALL_PEAK && roundness + still_share > RINGING;
        Model {
            gain: (a.peak + b.peak) / (risen * self.drive()),
            lag: dead_time / ratio,
            second_lag: (!rings && !is_master).then_some(second_lag),
            dead_time,
        }
    }

    /// The true peaks lie between the samples, so a whole cycle is added to the dead time, and the
    /// change of PV in one cycle to the swing.
    fn coarse_model(&self) -> Model {
        let [a, b, c, _] = self.halves;
        let swing = a.peak.max(c.peak) + b.peak + a.steepest.max(b.steepest).max(c.steepest);
        let ratio = self.assumed_ratio(swing);
        let dead_time = (a.turn + b.turn) / 2.0 + self.dt;
        Model {
            gain: swing / (-libm::expm1(-ratio) * self.drive()),
            lag: dead_time / ratio,
            second_lag: None,
            dead_time,
        }
    }

    /// The dead time over the lag, where the shape of PV does not show it. It is that of a process
    /// with a gain of about 1, whose PV range is chosen to suit its output.
    fn assumed_ratio(&self, swing: f64) -> f64 {
        limit(swing / self.drive(), ASSUMED_RATIOS)
    }

    /// The height of the square wave that drove the process.
    fn drive(&self) -> f64 {
        let asked = self.outputs[1] - self.outputs[0];
        let [Some(a), Some(b), ..] = self.halves.map(|half| half.followed) else { return asked };
        let followed = (a[1].max(b[1]) - a[0].min(b[0])).min(asked);
        // An inner loop that falls far short makes a triangle, which has half the area.
        followed * (1.0 + followed / asked) / 2.0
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
