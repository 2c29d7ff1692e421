//! What the CPU holds for one set of PID instructions, out of the program's reach.

use alloc::vec::Vec;

use super::Derivative;
use super::control_data::ControlData;
use super::cpu::MOST_LOOPS;
use super::error::{OUT_OF_ORDER, OUT_OF_RANGE};
use super::layout::CONTROL_COMMON;
use super::loops::Loops;
use crate::{Device, Devices, Fault};

/// One loop as the CPU knows it.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    /// The words as they were loaded, in range or not.
    pub control: ControlData,
    /// Where they came from.
    pub source: Device,
    pub is_valid: bool,
    pub is_stopped: bool,
    /// MVLL or MVHL acted on its latest sample.
    pub is_held: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Registered {
    /// The number of loops and of loops a scan, once PIDINIT has read them.
    pub(super) counts: Option<[i16; 2]>,
    /// The most loops that a PIDINIT of the program is set to load, as far as is known before the run.
    pub(super) expected_loops: Option<u32>,
    /// The error of the PIDINIT that left no loop able to run.
    pub(super) failure: Option<Fault>,
    pub(super) entries: [Entry; MOST_LOOPS],
    /// The I/O data of the latest PIDCONT.
    pub(super) controlled: Option<Device>,
    /// One for each I/O data area that a PIDCONT has named.
    pub(super) areas: Vec<Loops>,
}

impl Registered {
    /// The index of the I/O data area at `start`, which is added if it is new.
    pub(super) fn area_at(&mut self, start: Device) -> usize {
        self.areas.iter().position(|loops| loops.is_at(start)).unwrap_or_else(|| {
            self.areas.push(Loops::new(start));
            self.areas.len() - 1
        })
    }
}

impl Derivative {
    /// The value that the CPU works with for the word at `offset` of the control data. It differs
    /// from the device until PIDINIT runs again. `None` if no such word has been loaded.
    #[doc(hidden)]
    pub fn loaded_word(self, devices: &Devices, offset: u32) -> Option<i16> {
        let registered = self.registered(devices);
        let Some(rest) = offset.checked_sub(CONTROL_COMMON) else {
            return Some(registered.counts?[offset as usize]);
        };
        let entries = &registered.entries[..self.loop_count(devices).ok()?];
        let entry = entries.get((rest / self.control_stride()) as usize)?;
        Some(entry.control.word_at(rest % self.control_stride()))
    }

    pub(super) fn registered(self, devices: &Devices) -> &Registered {
        &devices.pid[self as usize]
    }

    pub(super) fn registered_mut(self, devices: &mut Devices) -> &mut Registered {
        &mut devices.pid[self as usize]
    }

    /// How many loops PIDINIT has set up, or why there are none.
    pub(super) fn loop_count(self, devices: &Devices) -> Result<usize, Fault> {
        let registered = self.registered(devices);
        match (registered.failure, registered.counts) {
            (Some(failure), _) => Err(failure),
            (None, Some([loops, _])) => Ok(loops as usize),
            (None, None) => Err(self.not_yet("PIDINIT")),
        }
    }

    /// The I/O data of the latest PIDCONT, for the instructions that must come after one.
    pub(super) fn io_data(self, devices: &Devices) -> Result<Device, Fault> {
        self.loop_count(devices)?;
        self.registered(devices).controlled.ok_or(self.not_yet("PIDCONT"))
    }

    /// The work areas of the I/O data at `start`.
    pub(super) fn loops_at(self, devices: &Devices, start: Device) -> Option<&Loops> {
        self.registered(devices).areas.iter().find(|loops| loops.is_at(start))
    }

    /// The index of the loop that an operand `n` names.
    pub(super) fn loop_index(self, devices: &Devices, n: i16) -> Result<usize, Fault> {
        let most = devices.cpu.most_loops() as i16;
        if !(1..=most).contains(&n) {
            let sentence = "n is {}; the {} has loops 1 to {}";
            return Err(Fault::error(OUT_OF_RANGE, sentence)
                .with(n)
                .with(devices.cpu.label())
                .with(most));
        }
        let loops = self.loop_count(devices)? as i16;
        if n > loops {
            let sentence = "n is {}, but the last loop that {}PIDINIT set up is {}";
            return Err(Fault::error(OUT_OF_RANGE, sentence)
                .with(n)
                .with(self.prefix())
                .with(loops));
        }
        Ok(n as usize - 1)
    }

    /// Checks the words of one loop's control data that must hold 0.
    pub(super) fn check_zeros(self, devices: &Devices, first: Device) -> Result<(), Fault> {
        let reserved = (0..self.control_stride()).filter(|&at| ControlData::field_at(at).is_none());
        match reserved.map(|at| first.offset(at)).find(|&device| devices.word(device) != 0) {
            Some(device) => {
                Err(Fault::error(OUT_OF_RANGE, "{} is {}; it is reserved and must be 0")
                    .with(device)
                    .with(devices.word(device)))
            }
            None => Ok(()),
        }
    }

    /// Loads one loop's constants and leaves its history alone. With a bad word, the loop halts.
    pub(super) fn load(
        self,
        devices: &mut Devices,
        index: usize,
        first: Device,
    ) -> Result<(), Fault> {
        let control = ControlData::fetch(devices, first, self.control_stride());
        let verdict = control.verify(index as i32 + 1, first);
        let entry = &mut self.registered_mut(devices).entries[index];
        *entry = Entry { control, source: first, is_valid: verdict.is_ok(), ..*entry };
        verdict
    }

    fn not_yet(self, instruction: &'static str) -> Fault {
        let sentence = "{}{} has not been executed before this instruction";
        Fault::error(OUT_OF_ORDER, sentence).with(self.prefix()).with(instruction)
    }
}
