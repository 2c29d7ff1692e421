//! The on/off output of auto tuning.

use super::limit_cycle::{Half, LimitCycle};
use super::stall::Stall;
use super::{Model, Settings, Signals};
use crate::{Context, Fault};

/// How closely two cycles must agree to count as steady.
const STEADY: f64 = 0.05;
/// A sampled limit cycle may repeat only after several periods, or never. This many are enough.
const MOST_SWITCHINGS: u32 = 20;
/// How far, in %FS, PV must move before the first switching. A limit cycle that starts right at
/// the switching point would still be tiny when it is measured.
const FIRST_MOVE: f64 = 0.5;
/// Changes of PV, in %FS: the least that ends the dead time, and one that cannot be noise.
const FAINT_MOVE: f64 = 0.01;
const CLEAR_MOVE: f64 = 2.5;

pub(super) enum Outcome {
    Running,
    Found(Model),
    GaveUp,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Relay {
    pub point: f64,
    is_on: bool,
    pub switchings: u32,
    starting_pv: f64,
    outputs: [f64; 2],
    /// The one in progress, then the three before it.
    halves: [Half; 4],
    elapsed: f64,
    /// How long PV stood still at the start.
    still_time: f64,
    stall: Stall,
    /// How far PV has been from its starting value, in %FS.
    farthest: f64,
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
            elapsed: 0.0,
            still_time: 0.0,
            stall: Stall::default(),
            farthest: 0.0,
        }
    }

    pub fn output(&self) -> f64 {
        self.outputs[usize::from(self.is_on)]
    }

    /// The item that the output equals.
    pub fn output_symbol(&self) -> &'static str {
        if self.is_on { "OH" } else { "OL" }
    }

    pub fn step(&mut self, signals: Signals, settings: &Settings, cx: &mut Context) -> Outcome {
        let below = settings.percent(self.point - signals.pv);
        let beyond = if self.is_on { below } else { -below };
        let moved = settings.percent(signals.pv - self.starting_pv).abs();
        self.farthest = self.farthest.max(moved);
        if self.farthest < FAINT_MOVE {
            self.still_time = self.elapsed;
        }
        self.elapsed += settings.dt;
        self.halves[0].extend(beyond, signals.followed_mv, settings.dt);
        if beyond >= 0.0 || self.switchings == 0 && moved < FIRST_MOVE {
            return self.wait(beyond, settings.dt, cx);
        }
        self.is_on = !self.is_on;
        self.switchings += 1;
        if self.is_complete(settings) {
            let Relay { halves, outputs, still_time, .. } = *self;
            let cycle = LimitCycle { halves, outputs, still_time, dt: settings.dt };
            if cycle.may_be_noise() {
                cx.report(Fault::warning(
                    "Auto tuning may have measured noise, which gives constants that are far too \
                     strong. If PV is noisy, filter it and tune again",
                ));
            }
            return Outcome::Found(cycle.model());
        }
        self.halves.rotate_right(1);
        self.halves[0] = Half::starting_at(-beyond, settings.dt);
        self.stall = Stall::starting_at(self.elapsed);
        Outcome::Running
    }

    fn wait(&mut self, beyond: f64, dt: f64, cx: &mut Context) -> Outcome {
        if !self.stall.step(beyond, self.farthest >= CLEAR_MOVE, self.elapsed, dt) {
            return Outcome::Running;
        }
        let sentence = "Auto tuning stopped and wrote no constants: PV does not pass {} with MV at \
                        {}. Check SP, the output limits and the control action";
        cx.report(Fault::warning(sentence).with(self.point as f32).with(self.output_symbol()));
        Outcome::GaveUp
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
        let is_steady = (period - c.duration - d.duration).abs() <= slack * period
            && (swing - c.peak - d.peak).abs() <= slack * swing;
        self.switchings >= 5 && is_steady || self.switchings >= MOST_SWITCHINGS
    }
}
