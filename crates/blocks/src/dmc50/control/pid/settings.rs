//! One loop's options and constants in the form that the calculation takes.

use super::{Failure, limit};
use crate::dmc50::{PidAOptions, PidConstants};

/// The lag of the derivative, as a share of the derivative time.
const DERIVATIVE_LAG: f64 = 0.125;

/// A proportional band in percent, and integral and derivative times in seconds.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Tuning {
    pub pb: f64,
    pub ti: f64,
    pub td: f64,
}

impl Tuning {
    pub const WIDEST_BAND: f64 = 1000.0;

    pub fn new(pb: f32, ti: f32, td: f32) -> Self {
        Tuning { pb: pb.into(), ti: ti.into(), td: td.into() }
    }

    pub fn gain(&self) -> f64 {
        100.0 / self.pb
    }

    /// The time scale of the loop, for the features that need one.
    pub fn pace(&self) -> f64 {
        if self.ti > 0.0 { self.ti } else { 4.0 * self.td }
    }

    pub fn scaled(self, factors: Tuning) -> Self {
        Tuning { pb: self.pb * factors.pb, ti: self.ti * factors.ti, td: self.td * factors.td }
    }

    /// PB, TI and TD within the ranges of their items. Where PB is cut short, TI grows to match,
    /// so that the integral action is no stronger than was meant.
    pub fn items(self) -> (f32, f32, f32) {
        let pb = limit(self.pb, [0.1, Self::WIDEST_BAND]);
        let ti = self.ti * (self.pb / pb).max(1.0);
        let ti = if ti > 0.0 { limit(ti, [0.01, 6000.0]) } else { 0.0 };
        let hundredths = |value: f64| (libm::round(value * 100.0) / 100.0) as f32;
        (hundredths(pb), hundredths(ti), hundredths(limit(self.td, [0.0, 6000.0])))
    }
}

/// The option "Initialization on SP changes".
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum SpChange {
    #[default]
    Automatic,
    Always,
    Never,
}

impl SpChange {
    /// Whether it initializes a loop that had this deviation, in %FS.
    pub fn initializes(self, deviation: f64) -> bool {
        match self {
            SpChange::Automatic => deviation.abs() <= Settings::SETTLED,
            SpChange::Always => true,
            SpChange::Never => false,
        }
    }
}

/// A lag on the set point, with its time constant in tenths of the loop's pace.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum SpLag {
    #[default]
    None,
    /// Only for changes that call for more output.
    Brake(f64),
    Filter(f64),
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Settings {
    /// The cycle time in seconds.
    pub dt: f64,
    /// The group ID of the constants.
    pub group: i32,
    pub is_direct: bool,
    pub span: f64,
    pub tuning: Tuning,
    pub disturbance_tuning: Option<Tuning>,
    pub derivative_lag: f64,
    pub derivative_on_pv: bool,
    pub integral_limits: [f64; 2],
    pub output_limits: [f64; 2],
    pub manual_reset: f64,
    pub initial_mv: f64,
    pub rate_limit: f64,
    pub dead_band: f64,
    pub sp_change: SpChange,
    pub sp_lag: SpLag,
    /// Whether auto tuning goes on until two cycles agree.
    pub waits_for_steady_cycle: bool,
}

impl Settings {
    /// The deviation, in %FS, within which a loop counts as settled.
    pub const SETTLED: f64 = 1.0;

    /// The settings of a PID_A. The other controllers start from those of their nearest PID_A.
    pub fn new(
        options: &PidAOptions,
        constants: &PidConstants,
        group: i32,
        dt: f64,
    ) -> Result<Self, Failure> {
        let span = f64::from(options.pv_max) - f64::from(options.pv_min);
        if !(span.is_finite() && span > 0.0) {
            return Err(Failure::EmptyRange(options.pv_min, options.pv_max));
        }
        let PidConstants { pb, ti, td, il, ih, ol, oh, mr, brake, pb_d, ti_d, td_d } = *constants;
        Ok(Settings {
            dt,
            group,
            is_direct: options.action == 1,
            span,
            tuning: Tuning::new(pb, ti, td),
            disturbance_tuning: options.two_dof.then(|| Tuning::new(pb_d, ti_d, td_d)),
            derivative_lag: DERIVATIVE_LAG,
            derivative_on_pv: false,
            integral_limits: [il.into(), ih.into()],
            output_limits: [ol.into(), oh.into()],
            manual_reset: mr.into(),
            initial_mv: options.mv_init.into(),
            rate_limit: options.mv_rate.into(),
            dead_band: options.dead_band.into(),
            sp_change: match options.sp_init {
                0 => SpChange::Automatic,
                1 => SpChange::Always,
                _ => SpChange::Never,
            },
            sp_lag: if options.smart == 0 { SpLag::None } else { SpLag::Brake(brake.into()) },
            waits_for_steady_cycle: false,
        })
    }

    /// A difference of PV values in %FS, signed so that more output makes it grow.
    pub fn percent(&self, difference: f64) -> f64 {
        let percent = difference * 100.0 / self.span;
        if self.is_direct { -percent } else { percent }
    }

    /// The deviation that the PID acts on.
    pub fn error(&self, sp: f64, pv: f64) -> f64 {
        let deviation = self.percent(sp - pv);
        // In single precision, or a deviation of exactly the dead band could fall outside it.
        if deviation.abs() as f32 <= self.dead_band as f32 { 0.0 } else { deviation }
    }
}
