//! READ and WRITE, which join devices to wires as MOV, FROM and TO do in a program.

use alloc::vec::Vec;

use super::error::{fit, raise};
use super::instruction::{instruction, register, rung};
use crate::{Block, Caution, Context, Device, DeviceUse, Devices, Fault, Place, Standing};

/// Puts a device word or bit on a wire.
#[derive(Block, Clone, Debug)]
#[block(name = "melsec/READ", label = "Read device", category = "Devices")]
#[non_exhaustive]
pub struct ReadDevice {
    /// The word, or a bit as 0 or 1
    #[output]
    pub out: i16,
    /// Device to read
    #[param(default = register(612))]
    pub s: Device,
}

impl Block for ReadDevice {
    fn step(&mut self, cx: &mut Context) {
        match reach(&cx.devices, self.s, 1) {
            Ok(()) => self.out = cx.devices.word(self.s),
            Err(fault) => raise(cx, fault),
        }
    }

    fn cautions(&self, _: &Context) -> Vec<Caution> {
        [Caution::Copies(Place::Device(self.s), Place::Own("OUT"))].into()
    }

    fn device_use(&self, cx: &Context) -> DeviceUse {
        DeviceUse { standing: Standing::Operand, ..rung(cx, [self.s], []) }
    }
}

instruction! {
    /// Stores the value of a wire in a device word or bit.
    #[block(name = "melsec/WRITE", label = "Write device", category = "Devices")]
    WriteDevice {
        /// The word; anything but 0 turns a bit on
        #[input(name = "IN")]
        pub input: i16,
        /// Device to write
        #[param(default = register(611))]
        pub d: Device,
        /// How many devices from D on receive it, as with FMOV
        #[param(name = "n", range = 1..=1024, default = 1)]
        pub n: i16,
    }
}

impl Block for WriteDevice {
    fn step(&mut self, cx: &mut Context) {
        self.execute(cx, |this, cx| {
            reach(&cx.devices, this.d, this.count())?;
            for device in this.d.span(this.count()) {
                cx.devices.set_word(device, this.input);
            }
            Ok(())
        });
    }

    fn cautions(&self, _: &Context) -> Vec<Caution> {
        let copies = Caution::Copies(Place::Own("IN"), Place::Device(self.d));
        [copies, super::advice::condition(self.eno, false)].into()
    }

    fn device_use(&self, cx: &Context) -> DeviceUse {
        rung(cx, [], self.d.span(self.count()))
    }

    fn reserve(&self, cx: &mut Context) {
        cx.devices.reserve(self.d.offset(self.count()));
    }
}

impl WriteDevice {
    fn count(&self) -> u32 {
        u32::try_from(self.n).unwrap_or(0)
    }
}

/// Unlike PID data, a transfer may also reach the special devices of the A series.
fn reach(devices: &Devices, first: Device, count: u32) -> Result<(), Fault> {
    if devices.cpu.has(first) && devices.cpu.has(first.offset(count.saturating_sub(1))) {
        return Ok(());
    }
    fit(devices.cpu, "transfer", first, count)
}
