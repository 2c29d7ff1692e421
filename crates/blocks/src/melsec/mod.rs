//! The PID control instructions of the MELSEC A, QnA, Q and L series.

mod control_data;
mod cpu;
mod explain;
mod operation;
mod pid_loop;

pub use cpu::Cpu;
pub use pid_loop::{PidLoop, SPidLoop};

use crate::{BlockType, catalogue};

pub(crate) const BLOCKS: &[&BlockType] = catalogue![PidLoop, SPidLoop];
