//! The devices that a block reaches without a wire. The engine orders a scan by them.

use alloc::vec::Vec;

use crate::Device;

/// What a block may read and write in device memory, and where it stands in the program.
#[derive(Clone, Debug, Default)]
pub struct DeviceUse {
    /// Its place in a scan.
    pub standing: Standing,
    /// Every device that it may read.
    pub reads: Vec<Device>,
    /// Every device that it may write.
    pub writes: Vec<Device>,
}

/// How a block's place in the file bears on its place in a scan.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Standing {
    /// It runs as soon as its sources have run.
    #[default]
    Free,
    /// It keeps its order among the other rungs.
    Rung,
    /// A rung that only reads. It moves up to an earlier rung that needs its value.
    Operand,
}
