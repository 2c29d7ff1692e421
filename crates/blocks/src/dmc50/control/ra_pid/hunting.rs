//! Finds hunting: swings of the deviation that do not die away, on either side of SP or on one.

use crate::dmc50::control::pid::{Settings, Signals, lag};

/// A swing that keeps more than this share of its height over a full period is hunting.
const SLOW_DECAY: f64 = 0.5;
/// The cycles over which the roughness of PV is averaged.
const ROUGHNESS_CYCLES: f64 = 30.0;
/// White noise stays within this many times its mean second difference, from peak to peak.
const NOISE_BAND: f64 = 3.0;
/// The most that is allowed for noise, in bounds. Fast hunting is as rough as noise.
const WIDEST_NOISE_BAND: f64 = 1.5;

#[derive(Clone, Copy, Debug)]
pub(super) struct Hunting {
    pub period: f64,
    /// The swing of MV over that of PV.
    pub gain: f64,
}

/// A move of the deviation in one direction, up to its peak.
#[derive(Clone, Copy, Debug)]
struct Swing {
    /// 1 for a rise and −1 for a fall.
    direction: f64,
    peak: f64,
    /// When it was recognised.
    began: f64,
    mv_low: f64,
    mv_high: f64,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct HuntingDetector {
    /// The one in progress, then the four before it.
    swings: [Option<Swing>; 5],
    time: f64,
    /// How long the deviation has been within the bound.
    pub quiet_time: f64,
    /// The last SP, and the last two values of PV.
    history: Option<(f64, [f64; 2])>,
    roughness: f64,
}

impl HuntingDetector {
    pub fn has_seen_swings(&self) -> bool {
        self.swings[2].is_some()
    }

    /// Watches one cycle. `bound` is the deviation, in %FS, within which the loop is calm.
    pub fn step(
        &mut self,
        Signals { sp, pv, .. }: Signals,
        mv: f64,
        bound: f64,
        settings: &Settings,
    ) -> Option<Hunting> {
        let (last_sp, [last, before]) = self.history.unwrap_or((sp, [pv; 2]));
        self.history = Some((sp, [pv, last]));
        let bend = settings.percent(pv - 2.0 * last + before).abs();
        self.roughness = lag(self.roughness, bend, ROUGHNESS_CYCLES, 1.0);

        let deviation = settings.percent(sp - pv);
        let is_outside = deviation.abs() > bound;
        self.time += settings.dt;
        self.quiet_time = if is_outside { 0.0 } else { self.quiet_time + settings.dt };
        if settings.percent(sp - last_sp).abs() > bound || self.has_calmed(settings) {
            self.swings = [None; 5];
        }
        let begin = |direction| {
            Some(Swing { direction, peak: deviation, began: self.time, mv_low: mv, mv_high: mv })
        };
        let Some(swing) = &mut self.swings[0] else {
            self.swings[0] = begin(deviation.signum()).filter(|_| is_outside);
            return None;
        };
        (swing.mv_low, swing.mv_high) = (swing.mv_low.min(mv), swing.mv_high.max(mv));
        let retreat = (swing.peak - deviation) * swing.direction;
        if retreat < 0.0 {
            swing.peak = deviation;
        } else if retreat > bound + (NOISE_BAND * self.roughness).min(WIDEST_NOISE_BAND * bound) {
            let next = begin(-swing.direction);
            self.swings.rotate_right(1);
            self.swings[0] = next;
            return self.judge(bound);
        }
        None
    }

    /// Whether the deviation has stayed within the bound for longer than the swings so far took.
    fn has_calmed(&self, settings: &Settings) -> bool {
        let patience = match self.swings {
            [Some(latest), _, Some(like), ..] => latest.began - like.began,
            [Some(latest), Some(first), ..] => {
                settings.tuning.pace().max(latest.began - first.began)
            }
            _ => settings.tuning.pace(),
        };
        self.quiet_time > 2.0 * patience
    }

    fn judge(&mut self, bound: f64) -> Option<Hunting> {
        let [_, Some(a), Some(b), Some(c), Some(d)] = self.swings else { return None };
        let height = (a.peak - b.peak).abs();
        if height <= SLOW_DECAY * (c.peak - d.peak).abs() || a.peak.abs().max(b.peak.abs()) <= bound
        {
            return None;
        }
        self.swings = [None; 5];
        let mv_swing = a.mv_high.max(b.mv_high) - a.mv_low.min(b.mv_low);
        Some(Hunting { period: self.time - b.began, gain: mv_swing / height })
    }
}
