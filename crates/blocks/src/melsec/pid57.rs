//! PID57: the bar graphs of eight loops on an AD57 display.

use alloc::vec::Vec;

use super::error::{NO_CMODE, OUT_OF_RANGE, fit};
use super::instruction::{check_operand, instruction, register, rung};
use super::loops::Site;
use super::operation::{MV_ALARM, PV_ALARM};
use super::{Cpu, Derivative};
use crate::{Block, Caution, Context, Device, DeviceUse, Devices, Fault, Refusal};

const COLUMNS: usize = 8;

instruction! {
    /// Shows SV, PV and MV of eight loops of PIDCONT as bars in percent, with their alarms.
    #[block(name = "melsec/PID57", category = "Complete derivative", cpus = &[Cpu::QnA, Cpu::A])]
    Pid57 {
        /// Head I/O number of the AD57 module, without its last hexadecimal digit
        #[input(name = "n", default = 0xC, folded)]
        pub n: i16,
        /// Screen: 1 shows loops 1 to 8, and 4 shows loops 25 to 32
        #[input(range = 1..=4, default = 1)]
        pub s1: i16,
        /// The program has put the AD57 in its standard display mode with CMODE
        #[input(default = true, folded)]
        pub cmode: bool,
        /// Device that asks for the scales and captions by holding 0; it then receives S1
        #[param(default = register(499))]
        pub s2: Device,
        /// The screen on display, or 0 for none
        #[monitor]
        pub screen: i16,
        /// The scales and captions have been drawn
        #[monitor]
        pub captions: bool,
        /// How many columns have bars
        #[monitor]
        pub columns: i16,
        /// Set value of the column
        #[monitor(unit = "%", folded)]
        pub sv: [f32; COLUMNS],
        /// Process value of the column
        #[monitor(unit = "%", folded)]
        pub pv: [f32; COLUMNS],
        /// Manipulated value of the column
        #[monitor(unit = "%", folded)]
        pub mv: [f32; COLUMNS],
        /// What the column highlights
        #[monitor(bits = &["PV change", "MV change", "SV limit", "PV limit", "MV limit"], folded)]
        pub marks: [u16; COLUMNS],
    }
}

impl Block for Pid57 {
    fn step(&mut self, cx: &mut Context) {
        self.execute(cx, |this, cx| this.display(&mut cx.devices));
    }

    fn cautions(&self, _: &Context) -> Vec<Caution> {
        [super::advice::condition(self.eno, false)].into()
    }

    fn device_use(&self, cx: &Context) -> DeviceUse {
        rung(cx, [self.s2], [self.s2])
    }

    fn reserve(&self, cx: &mut Context) {
        cx.devices.reserve(self.s2);
    }

    fn check(&self) -> Result<(), Refusal> {
        check_operand("S2", self.s2)
    }
}

impl Pid57 {
    fn display(&mut self, devices: &mut Devices) -> Result<(), Fault> {
        if !self.cmode {
            return Err(Fault::error(NO_CMODE, "CMODE has not been executed for the AD57"));
        }
        let start = Derivative::Complete.io_data(devices)?;
        if !(1..=4).contains(&self.s1) {
            let sentence = "S1 (screen number) is {}; it must be 1 to 4";
            return Err(Fault::error(OUT_OF_RANGE, sentence).with(self.s1));
        }
        fit(devices.cpu, "display request", self.s2, 1)?;

        self.screen = self.s1;
        let first = (self.s1 as usize - 1) * COLUMNS;
        let mut columns = Derivative::Complete.loop_count(devices)?.saturating_sub(first);
        // Drawing the still part takes the whole execution.
        if devices.word(self.s2) == 0 {
            devices.set_word(self.s2, self.s1);
            (self.captions, columns) = (true, 0);
        }
        self.columns = columns.min(COLUMNS) as i16;
        (self.sv, self.pv, self.mv, self.marks) = Default::default();
        for column in 0..columns.min(COLUMNS) {
            self.draw(column, first + column, start, devices);
        }
        Ok(())
    }

    fn draw(&mut self, column: usize, index: usize, start: Device, devices: &Devices) {
        let site = Site::new(Derivative::Complete, start, index);
        let (data, switches) = (site.fetch(devices), site.switches(devices));
        let (sv, pv) = (switches.set_value(data.sv), switches.signal(data.pv));
        let mv = if data.manual { switches.signal(data.mvman) } else { data.mv };
        [self.sv[column], self.pv[column], self.mv[column]] =
            [sv, pv, mv].map(|word| f32::from(word) / 20.0);

        let is_held = Derivative::Complete.registered(devices).entries[index].is_held;
        let mv_is_limited = if data.manual { mv != data.mvman } else { is_held };
        self.marks[column] = data.alarm & (PV_ALARM | MV_ALARM)
            | u16::from(sv != data.sv) << 2
            | u16::from(pv != data.pv) << 3
            | u16::from(mv_is_limited) << 4;
    }
}
