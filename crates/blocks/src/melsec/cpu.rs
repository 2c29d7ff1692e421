//! The CPU models and how they differ.

use crate::{Area, Context, Device, Fault};

/// A CPU model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cpu {
    /// Basic model QCPU.
    Basic,
    /// High Performance model QCPU.
    HighPerformance,
    /// Redundant CPU.
    Redundant,
    /// Universal model QCPU.
    #[default]
    Universal,
    /// LCPU.
    L,
    /// QnACPU.
    QnA,
    /// AnA, AnU and QCPU-A.
    A,
}

impl Cpu {
    /// Every model.
    pub const ALL: &[Cpu] = &[
        Cpu::Basic,
        Cpu::HighPerformance,
        Cpu::Redundant,
        Cpu::Universal,
        Cpu::L,
        Cpu::QnA,
        Cpu::A,
    ];

    /// The name in a project file of each of [`ALL`](Self::ALL), with its index.
    pub const NAMES: &[(&str, i32)] = &[
        ("basic", 0),
        ("high-performance", 1),
        ("redundant", 2),
        ("universal", 3),
        ("l", 4),
        ("qna", 5),
        ("a", 6),
    ];

    /// Whether this model has the device.
    pub fn has(self, device: Device) -> bool {
        device.number < device.area.capacity()
    }
}

/// Raises an operation error. The simulation goes on.
pub(super) fn raise(cx: &mut Context, fault: Fault) {
    cx.devices.set_bit(Device::new(Area::SM, 0), true);
    cx.devices.set_word(Device::new(Area::SD, 0), fault.code().unwrap_or(0) as i16);
    cx.report(fault);
}
