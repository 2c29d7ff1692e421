//! The series PID: gain × (1 + 1 / (TI s)) × (1 + TD s) / (1 + 0.125 TD s), on the error.

use super::{Settings, Tuning, between, lag, limit};

/// A deferred error below this, in %FS, is dropped.
const NEGLIGIBLE: f64 = 1e-9;

/// What the factor (1 + TD s) / (1 + a TD s) adds to its input.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Lead {
    pub input: f64,
    pub extra: f64,
}

impl Lead {
    pub fn resting_at(input: f64) -> Self {
        Lead { input, extra: 0.0 }
    }

    pub fn step(&mut self, input: f64, td: f64, settings: &Settings) {
        let lag = settings.derivative_lag * td;
        let extra = (lag * self.extra + (td - lag) * (input - self.input)) / (lag + settings.dt);
        *self = Lead { input, extra };
    }

    pub fn output(&self) -> f64 {
        self.input + self.extra
    }
}

/// What one cycle works on.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Drive {
    pub tuning: Tuning,
    pub error: f64,
    /// The part of the error that the integral does not see.
    pub withheld: f64,
    pub feed_forward: f64,
    /// The outputs that the rate limit allows.
    pub reach: [f64; 2],
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Series {
    pub drive: Drive,
    pub lead: Lead,
    pub integral: f64,
    /// The part of the error that does not act yet, because that would have bumped the output.
    /// It fades with TI, which moves the output just as a preloaded integral would. Unlike such an
    /// integral, it ends together with the error that it stands against.
    pub deferred: f64,
    /// The lead and the integral that this cycle began with.
    pub before: (Lead, f64),
    /// Whether a limit held the integral back.
    pub is_held: bool,
}

impl Series {
    /// Begins afresh, with the output at `mv`.
    pub fn starting_from(mv: f64, drive: Drive, settings: &Settings) -> Self {
        let lead = Lead::resting_at(drive.error);
        let (integral, deferred) = if drive.tuning.ti > 0.0 {
            (limit(mv, settings.output_limits) - drive.feed_forward, drive.error)
        } else {
            (settings.manual_reset, 0.0)
        };
        Series { drive, lead, integral, deferred, before: (lead, integral), is_held: false }
    }

    /// The initialization on an SP change: no derivative kick, and no windup carried over.
    pub fn initialize(&mut self, error: f64, settings: &Settings) {
        self.lead = Lead::resting_at(error);
        self.integral = limit(self.integral, self.usable_integrals(settings));
    }

    fn usable_integrals(&self, settings: &Settings) -> [f64; 2] {
        settings.output_limits.map(|mv| mv - self.drive.feed_forward)
    }

    /// A set point that comes back toward PV first takes away the error that has not acted yet.
    pub fn move_sp(&mut self, change: f64) {
        self.deferred = between(self.deferred + change, 0.0, self.deferred);
    }

    /// Keeps a new gain from bumping the output. At an output limit it does only enough to stay
    /// there, or what the old gain asked beyond the limit would become windup.
    pub fn retune(&mut self, tuning: Tuning, settings: &Settings) {
        if tuning.pb == self.drive.tuning.pb {
            return;
        }
        let before = self.demand();
        self.drive.tuning = tuning;
        let after = self.demand();
        let wanted = match settings.output_limits {
            [_, high] if before >= high => after.max(high),
            [low, _] if before <= low => after.min(low),
            _ => before,
        };
        let acting = self.drive.error - self.deferred;
        self.deferred += between((after - wanted) / tuning.gain(), 0.0, acting);
        self.integral += wanted - self.demand();
    }

    pub fn step(&mut self, drive: Drive, settings: &Settings) {
        self.drive = drive;
        self.fade(settings);
        self.before = (self.lead, self.integral);
        self.lead.step(drive.error, drive.tuning.td, settings);
        if drive.tuning.ti > 0.0 {
            self.integrate(settings);
        } else {
            (self.integral, self.is_held) = (settings.manual_reset, false);
        }
    }

    /// What is deferred beyond the present error passes to the integral, as far as that can use it.
    fn fade(&mut self, settings: &Settings) {
        let Drive { tuning, error, .. } = self.drive;
        let kept = between(self.deferred, 0.0, error);
        let [low, high] = self.usable_integrals(settings);
        let passed = self.integral - tuning.gain() * (self.deferred - kept);
        self.integral = limit(passed, [low.min(self.integral), high.max(self.integral)]);
        self.deferred =
            if kept.abs() > NEGLIGIBLE { lag(kept, 0.0, tuning.ti, settings.dt) } else { 0.0 };
    }

    /// The integral moves only as far as it takes MV to a limit for I-action or to the rate limit.
    fn integrate(&mut self, settings: &Settings) {
        let Drive { tuning, withheld, reach, .. } = self.drive;
        let seen = self.lead.output() - self.deferred - withheld;
        let change = tuning.gain() * settings.dt / tuning.ti * seen;
        let [low, high] = settings.integral_limits;
        let mv = self.demand();
        let room = [(low.max(reach[0]) - mv).min(0.0), (high.min(reach[1]) - mv).max(0.0)];
        let allowed = limit(change, room);
        self.is_held = allowed != change;
        self.integral += allowed;
    }

    /// The P, I and D shares of the output.
    pub fn terms(&self) -> [f64; 3] {
        let gain = self.drive.tuning.gain();
        [gain * (self.drive.error - self.deferred), self.integral, gain * self.lead.extra]
    }

    /// The output before the limits.
    pub fn demand(&self) -> f64 {
        self.terms().iter().sum::<f64>() + self.drive.feed_forward
    }
}
