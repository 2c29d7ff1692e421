//! The controllers and their parameter tables.

mod element;
mod learning_brake;
mod linearization;
mod parameter_access;
mod pid;
mod pid_a;
mod pid_cas;
mod ra_pid;
mod single_loops;
mod tables;
mod up_pid;

#[doc(hidden)]
pub use linearization::Curve;
pub use linearization::{Tbl, Tbr};
pub use parameter_access::{ParBool, ParInt, ParReal, PawBool, PawInt, PawReal};
pub use pid_a::PidA;
pub use pid_cas::PidCas;
pub use ra_pid::RaPid;
pub use tables::*;
pub use up_pid::UpPid;

use crate::{BlockType, TableType, catalogue};

pub(super) const BLOCKS: &[&BlockType] = catalogue![
    PidA, PidCas, RaPid, UpPid, Tbl, Tbr, ParBool, ParInt, ParReal, PawBool, PawInt, PawReal
];

pub(super) const TABLES: &[TableType] = &[
    PID_A_OPTIONS,
    PID_A_CONSTANTS,
    PID_A_MONITOR,
    PID_CAS_OPTIONS,
    PID_CAS_MASTER_CONSTANTS,
    PID_CAS_SLAVE_CONSTANTS,
    PID_CAS_MONITOR,
    RA_PID_OPTIONS,
    RA_PID_CONSTANTS,
    RA_PID_MONITOR,
    UP_PID_OPTIONS,
    UP_PID_CONSTANTS,
    UP_PID_MONITOR,
    TBL_SETUP,
    USER,
];
