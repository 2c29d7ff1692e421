//! From a model of the process to PID constants. The vendor's rules are unpublished; these are
//! Skogestad's SIMC rules for the series form, with a third of the dead time as derivative time.

use super::Tuning;
use crate::dmc50::PidConstants;
use crate::{Context, Fault};

/// The brake that NNAT's constants rely on.
const NNAT_BRAKE: f32 = 8.0;
/// A loop without derivative action is tuned as if its dead time were this many times as long.
const WITHOUT_DERIVATIVE: f64 = 4.0 / 3.0;

/// A lag with dead time, in seconds, whose gain is in %FS for each percent of output.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Model {
    pub gain: f64,
    pub lag: f64,
    /// The part of the dead time that is really another lag, which the derivative can cancel.
    /// `None` where too little is known of the fast response to use a derivative.
    pub second_lag: Option<f64>,
    pub dead_time: f64,
}

/// The option "Auto tuning method".
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Aim {
    Standard,
    LowOvershoot,
    Nnat,
    Regulatory,
}

impl Model {
    pub fn tuning(&self, aim: Aim) -> Tuning {
        let Model { gain, lag, second_lag, dead_time } = *self;
        let dead_time = dead_time * if second_lag.is_some() { 1.0 } else { WITHOUT_DERIVATIVE };
        // The response time in dead times, and the longest integral time in response times.
        let (response, reset) = match aim {
            Aim::Standard => (2.0, 4.0),
            Aim::LowOvershoot => (2.8, 7.0),
            Aim::Nnat => (1.6 + dead_time / (dead_time + lag), 3.0),
            Aim::Regulatory => (1.5, 2.5),
        };
        // What looks like a second lag may be ringing, which a high gain and a long TD would excite.
        let second_lag = second_lag.map(|second_lag| second_lag * (response - 1.0).min(1.0));
        // The series form has two zeros, and the slower one is the integral's.
        let (slow, fast) = (lag.max(dead_time / 3.0), lag.min(dead_time / 3.0));
        Tuning {
            pb: 100.0 * gain * response * dead_time / slow,
            ti: slow.min(reset * response * (dead_time - second_lag.unwrap_or(0.0))),
            td: second_lag.map_or(0.0, |second_lag| fast + second_lag),
        }
    }

    /// The widest band cannot make up for a very high gain of the process.
    pub fn warn_if_out_of_range(&self, cx: &mut Context) {
        let pb = self.tuning(Aim::Regulatory).pb;
        if pb > Tuning::WIDEST_BAND {
            let sentence = "The process needs a band of {} % or more, but PB ends at 1000 %, so the \
                            loop may hunt. Widen the PV range and tune again";
            cx.report(Fault::warning(sentence).with(libm::round(pb) as f32));
        }
    }

    /// Writes both sets of constants.
    pub fn write(&self, aim: Aim, constants: &mut PidConstants) {
        (constants.pb, constants.ti, constants.td) = self.tuning(aim).items();
        let mut rejecting = self.tuning(Aim::Regulatory);
        rejecting.ti = rejecting.ti.max(1.0);
        (constants.pb_d, constants.ti_d, constants.td_d) = rejecting.items();
        if aim == Aim::Nnat {
            constants.brake = NNAT_BRAKE;
        }
    }
}
