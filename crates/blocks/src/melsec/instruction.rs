//! What every instruction has: an execution condition and a rising-edge form.

use alloc::string::ToString;

use super::error::{error_devices, raise};
use crate::{Area, BlockType, Context, Device, DeviceUse, Fault, Refusal, Standing};

/// Declares an instruction's struct, with EN, ENO and PULSE around its operands.
macro_rules! instruction {
    ($(#[$attribute:meta])* $block:ident { $($operands:tt)* }) => {
        #[derive($crate::Block, Clone, Debug)]
        $(#[$attribute])*
        #[non_exhaustive]
        pub struct $block {
            /// Execution condition
            #[input(default = true)]
            pub en: bool,
            /// On in a scan in which the instruction ran without error
            #[output]
            pub eno: bool,
            $($operands)*
            /// Run only when EN rises, as the P form does
            #[param]
            pub pulse: bool,
            was_enabled: bool,
        }

        impl $block {
            /// Runs `body` if the condition calls for it, and raises what it fails with.
            fn execute(
                &mut self,
                cx: &mut $crate::Context,
                body: impl FnOnce(&mut Self, &mut $crate::Context) -> Result<(), $crate::Fault>,
            ) {
                use $crate::melsec::instruction::{conclude, exists};
                let is_called = self.en && !(self.pulse && self.was_enabled);
                self.was_enabled = self.en;
                self.eno = is_called && exists(<Self as $crate::Declared>::TYPE, cx) && {
                    let outcome = body(self, cx);
                    conclude(cx, outcome)
                };
            }
        }
    };
}
pub(super) use instruction;

pub(super) fn exists(block: &BlockType, cx: &mut Context) -> bool {
    let cpu = cx.devices.cpu;
    let exists = block.runs_on(cpu);
    if !exists {
        cx.report(Fault::warning("the {} has no {}").with(cpu.label()).with(block.label));
    }
    exists
}

/// Raises the fault, if any, and gives ENO. A warning leaves ENO on.
pub(super) fn conclude(cx: &mut Context, outcome: Result<(), Fault>) -> bool {
    let Err(fault) = outcome else { return true };
    raise(cx, fault);
    fault.code().is_none()
}

/// A rung that reads and writes these devices, and may raise an error.
pub(super) fn rung(
    cx: &Context,
    reads: impl IntoIterator<Item = Device>,
    writes: impl IntoIterator<Item = Device>,
) -> DeviceUse {
    let errors = error_devices(cx.devices.cpu).iter().copied();
    DeviceUse {
        standing: Standing::Rung,
        reads: reads.into_iter().collect(),
        writes: writes.into_iter().chain(errors).collect(),
    }
}

pub(super) fn holds_data(device: Device) -> Result<(), Fault> {
    if matches!(device.area, Area::D | Area::W | Area::R | Area::ZR) {
        return Ok(());
    }
    Err(Fault::warning("{} cannot hold PID data; use a D, W, R or ZR device").with(device))
}

/// Refuses an operand that is no data register.
pub(super) fn check_operand(name: &'static str, device: Device) -> Result<(), Refusal> {
    holds_data(device).map_err(|fault| Refusal::new(name, fault.to_string()))
}

/// The standard value of an operand: a D register.
pub(super) const fn register(number: u32) -> f64 {
    Device::new(Area::D, number).code()
}
