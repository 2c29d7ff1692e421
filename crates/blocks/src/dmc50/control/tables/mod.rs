//! The calculation parameters and monitors, with the manual's type IDs, item IDs and ranges.

mod cascade_options;
mod constants;
mod curve;
mod monitors;
mod options;
mod rational;
mod user;

pub use cascade_options::{PID_CAS_OPTIONS, PidCasOptions};
pub use constants::{
    PID_A_CONSTANTS, PID_CAS_MASTER_CONSTANTS, PID_CAS_SLAVE_CONSTANTS, PidConstants,
    UP_PID_CONSTANTS,
};
pub use curve::{TBL_SETUP, TblSetup};
pub(super) use monitors::status;
pub use monitors::{
    PID_A_MONITOR, PID_CAS_MONITOR, PidCasMonitor, PidMonitor, RA_PID_MONITOR, UP_PID_MONITOR,
};
pub use options::{PID_A_OPTIONS, PidAOptions, UP_PID_OPTIONS, UpPidOptions};
pub use rational::{RA_PID_CONSTANTS, RA_PID_OPTIONS, RaPidConstants, RaPidOptions};
pub use user::{USER, UserParameters};

use alloc::format;

use crate::Refusal;

/// A symbol and its value.
type Item = (&'static str, f32);

fn check_range((low_name, low): Item, (high_name, high): Item) -> Result<(), Refusal> {
    if high <= low {
        let reason = format!("{high_name} ({high}) must be above {low_name} ({low})");
        return Err(Refusal::new(high_name, reason));
    }
    Ok(())
}

fn check_limits((low_name, low): Item, (high_name, high): Item) -> Result<(), Refusal> {
    if high < low {
        let reason = format!("{high_name} ({high}) must not be below {low_name} ({low})");
        return Err(Refusal::new(high_name, reason));
    }
    Ok(())
}
