//! Execution errors, during which MV is MV_IN and E_OK is off.

use crate::{Context, Fault, Table, TableType};

#[derive(Clone, Copy, Debug)]
pub(crate) enum Failure {
    NoGroup(&'static str, i32),
    NoCycleTime,
    NotFinite(&'static str, f32),
    EmptyRange(f32, f32),
    NoResult,
}

impl From<Failure> for Fault {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::NoGroup(table, group) => {
                Fault::warning("{} has no group {}, so MV is MV_IN").with(table).with(group)
            }
            Failure::NoCycleTime => Fault::warning("The cycle time is 0, so MV is MV_IN"),
            Failure::NotFinite(pin, value) => {
                Fault::warning("{} is {}, so MV is MV_IN").with(pin).with(value)
            }
            Failure::EmptyRange(low, high) => {
                Fault::warning("The PV range {} to {} is empty, so MV is MV_IN")
                    .with(low)
                    .with(high)
            }
            Failure::NoResult => {
                Fault::warning("The constants give no finite result, so MV is MV_IN")
            }
        }
    }
}

/// A copy of the group that a pin names.
pub(crate) fn load<T: Table + Copy>(
    cx: &Context,
    table_type: &TableType,
    group: i32,
) -> Result<T, Failure> {
    cx.tables.group(table_type, group).copied().ok_or(Failure::NoGroup(table_type.label, group))
}

pub(crate) fn require_finite(inputs: &[(&'static str, f32)]) -> Result<(), Failure> {
    match inputs.iter().find(|(_, value)| !value.is_finite()) {
        Some(&(pin, value)) => Err(Failure::NotFinite(pin, value)),
        None => Ok(()),
    }
}

/// The cycle time in seconds.
pub(crate) fn cycle_time(cx: &Context) -> Result<f64, Failure> {
    if cx.cycle_setting().is_zero() {
        return Err(Failure::NoCycleTime);
    }
    Ok(cx.cycle().as_secs_f64())
}
