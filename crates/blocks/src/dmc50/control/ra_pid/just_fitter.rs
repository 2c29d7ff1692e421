//! A model of Just-FiTTER. While PV is already on its way back to SP, whatever the integral still
//! gathers comes out later as overshoot, so the integral is kept from seeing that part of the error.

use crate::dmc50::control::pid::{Settings, lag};
use crate::dmc50::{RaPidConstants, RaPidOptions};

/// The largest share of a deviation's time integral that is withheld. Noise looks like a recovery
/// half of the time, and would otherwise stop the integral for good.
const MOST_WITHHELD: f64 = 0.9;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct JustFitter {
    pv: Option<f64>,
    /// The smoothed slope of PV, in %FS a second.
    slope: f64,
    /// What may still be withheld of the present deviation, with its sign, in %FS × seconds.
    allowance: f64,
}

impl JustFitter {
    /// The part of the error to withhold, in %FS.
    pub fn step(
        &mut self,
        sp: f64,
        pv: f64,
        options: &RaPidOptions,
        constants: &RaPidConstants,
        settings: &Settings,
    ) -> f64 {
        let (ti, dt) = (settings.tuning.ti, settings.dt);
        let change = settings.percent(pv - self.pv.replace(pv).unwrap_or(pv));
        self.slope = lag(self.slope, change / dt, ti / 20.0, dt);

        let error = settings.error(sp, pv);
        let is_settled = error.abs() <= options.jf_bound.into();
        if is_settled || error * self.allowance < 0.0 {
            self.allowance = 0.0;
        }
        if is_settled {
            return 0.0;
        }
        self.allowance += MOST_WITHHELD * error * dt;
        let recovery = (ti * self.slope * error.signum()).max(0.0);
        // Withholding more than the whole error resets what the integral has already gathered.
        let reset = if options.method == 3 { constants.jf_reset.into() } else { 0.0 };
        let wanted = f64::from(constants.jf_ramp) * recovery.min((1.0 + reset) * error.abs());
        let withheld = wanted.min(self.allowance.abs() / dt) * error.signum();
        self.allowance -= withheld * dt;
        withheld
    }
}
