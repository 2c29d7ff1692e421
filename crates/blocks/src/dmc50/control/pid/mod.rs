//! What the four controllers share: the series PID, its modes and its auto tuning.

mod control_loop;
mod cycle;
mod declaration;
mod explain;
mod failure;
mod limit_cycle;
mod panel;
mod relay;
mod rules;
mod series;
mod settings;
mod shaping;
mod stall;
mod supervisor;

pub(super) use control_loop::{Loop, Signals};
pub(super) use cycle::{operate_or_fail, show_common_pins};
pub(super) use declaration::{Layout, control_loop, table};
pub(super) use failure::{Failure, cycle_time, load, require_finite};
pub(super) use panel::{Pins, faceplate, pin};
pub(super) use rules::{Aim, Model};
pub(super) use series::Lead;
pub(super) use settings::{Settings, SpChange, SpLag, Tuning};
pub(super) use supervisor::{Mode, Orders, Request, Start, Supervisor};

/// Like `f64::clamp`, for limits that a program may have crossed. The high limit wins.
pub(super) fn limit(value: f64, [low, high]: [f64; 2]) -> f64 {
    value.max(low).min(high)
}

/// The value nearest to `value` that lies between two others, given in either order.
pub(super) fn between(value: f64, one: f64, other: f64) -> f64 {
    limit(value, [one.min(other), one.max(other)])
}

/// One step of a first-order lag, by backward differences.
pub(super) fn lag(state: f64, input: f64, time_constant: f64, dt: f64) -> f64 {
    input + (state - input) * time_constant / (time_constant + dt)
}
