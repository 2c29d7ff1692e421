//! The loops of one I/O data area: which are due, in what order they run, and their words in the devices.

use core::cmp::Reverse;

use super::control_data::ControlData;
use super::cpu::MOST_LOOPS;
use super::error::{OUT_OF_RANGE, fit};
use super::layout::{IO_COMMON, io};
use super::operation::{IoData, Switches, WorkArea};
use super::{Cpu, Derivative};
use crate::{Context, Device, Devices, Fault};

/// What the first word of a loop's work area holds once the loop has a history. The history itself
/// needs more bits than the area has, so the CPU keeps it; clearing this word discards it.
const IN_USE: i16 = 1;

/// Where one loop's I/O data lies.
#[derive(Clone, Copy)]
pub(super) struct Site {
    derivative: Derivative,
    index: usize,
    pub first: Device,
}

impl Site {
    pub fn new(derivative: Derivative, start: Device, index: usize) -> Self {
        Site { derivative, index, first: start.offset(derivative.io_length(index as u32)) }
    }

    pub fn fetch(self, devices: &Devices) -> IoData {
        let word = |offset| devices.word(self.first.offset(offset));
        IoData {
            sv: word(io::SV),
            pv: word(io::PV),
            mv: word(io::MV),
            pvf: word(io::PVF),
            mvman: word(io::MVMAN),
            manual: word(io::MAN) == 1,
            alarm: word(io::ALARM) as u16,
        }
    }

    fn store(self, devices: &mut Devices, data: &IoData) {
        let words = [
            (io::SV, data.sv),
            (io::MV, data.mv),
            (io::PVF, data.pvf),
            (io::MVMAN, data.mvman),
            (io::ALARM, data.alarm as i16),
            (io::WORK, IN_USE),
        ];
        for (offset, word) in words {
            devices.set_word(self.first.offset(offset), word);
        }
    }

    pub fn switches(self, devices: &Devices) -> Switches {
        Switches {
            limited: !self.derivative.is_unlimited(devices, self.index as u32 + 1),
            keeps_sv: Switches::keeps_sv(devices, self.derivative),
        }
    }

    pub fn control(self, devices: &Devices) -> ControlData {
        let control = self.derivative.registered(devices).entries[self.index].control;
        if self.switches(devices).limited { control.limited(devices.cpu) } else { control }
    }

    /// Whether the loop takes part in this scan.
    pub fn is_running(self, devices: &Devices) -> Result<bool, Fault> {
        let entry = &self.derivative.registered(devices).entries[self.index];
        let number = self.index as i32 + 1;
        if entry.is_stopped {
            return Ok(false);
        }
        if !entry.is_valid {
            entry.control.verify(number, entry.source)?;
        }
        let mode = self.first.offset(io::MAN);
        if !matches!(devices.word(mode), 0 | 1) {
            let sentence = "{} (loop {} MAN) is {}; it must be 0 (automatic) or 1 (manual)";
            return Err(Fault::error(OUT_OF_RANGE, sentence)
                .with(mode)
                .with(number)
                .with(devices.word(mode)));
        }
        Ok(true)
    }
}

/// The work areas of one I/O data area. Every PIDCONT that names the area shares them.
#[derive(Clone, Debug, Default)]
pub(super) struct Loops {
    /// The first device of the I/O data.
    start: Device,
    /// How many loops the latest execution had.
    pub count: usize,
    pub work: [WorkArea; MOST_LOOPS],
    /// For how many executions each loop has been due, this one included. 0 if it is not due.
    waits: [u32; MOST_LOOPS],
    /// The scan of the latest execution.
    pub latest_scan: Option<u64>,
}

/// Executes PIDCONT. A loop at fault is left out and the others run.
pub(super) fn execute(
    derivative: Derivative,
    start: Device,
    cx: &mut Context,
) -> Result<(), Fault> {
    let count = derivative.loop_count(&cx.devices)?;
    fit(cx.devices.cpu, "I/O data", start, derivative.io_length(count as u32))?;

    // The work areas are taken out of the CPU while they change its devices.
    let registered = derivative.registered_mut(&mut cx.devices);
    registered.controlled = Some(start);
    let index = registered.area_at(start);
    let mut areas = core::mem::take(&mut registered.areas);
    let outcome = areas[index].run(derivative, count, cx);
    derivative.registered_mut(&mut cx.devices).areas = areas;

    outcome?;
    check_work_areas(derivative, &cx.devices, start, count)?;
    check_special_devices(derivative, &cx.devices)
}

impl Loops {
    pub fn new(start: Device) -> Self {
        Loops { start, ..Loops::default() }
    }

    pub fn is_at(&self, start: Device) -> bool {
        self.start.canonical() == start.canonical()
    }

    fn run(&mut self, derivative: Derivative, count: usize, cx: &mut Context) -> Result<(), Fault> {
        (self.count, self.latest_scan) = (count, Some(cx.scans_done()));
        let (start, scan) = (self.start, cx.scan_microseconds());
        let devices = &mut cx.devices;

        let site = |index| Site::new(derivative, start, index);
        let mut outcome = Ok(());
        for index in 0..count {
            let is_running = site(index).is_running(devices);
            let is_due = is_running == Ok(true) && self.measure(site(index), devices, scan);
            self.waits[index] = if is_due { self.waits[index].saturating_add(1) } else { 0 };
            outcome = outcome.and(is_running.map(drop));
        }

        let starts_together = devices.word(start) == 0;
        for index in 0..count {
            if starts_together && self.waits[index] > 0 && !self.work[index].has_sampled() {
                self.sample(site(index), devices);
            }
        }
        let [_, per_scan] = derivative.registered(devices).counts.unwrap_or_default();
        for _ in 0..per_scan {
            let Some(index) = self.longest_due() else { break };
            self.sample(site(index), devices);
        }
        outcome
    }

    fn measure(&mut self, site: Site, devices: &mut Devices, microseconds: u64) -> bool {
        let work = &mut self.work[site.index];
        let mut data = site.fetch(devices);
        if devices.word(site.first.offset(io::WORK)) == 0 {
            (*work, data.mv) = Default::default();
        }
        work.change_over(&mut data, site.switches(devices));
        site.store(devices, &data);
        work.measure(site.control(devices).ts, microseconds)
    }

    /// Loops left over from earlier scans come first, and the lowest number among equals.
    fn longest_due(&self) -> Option<usize> {
        let due = (0..self.count).filter(|&index| self.waits[index] > 0);
        due.min_by_key(|&index| Reverse(self.waits[index]))
    }

    fn sample(&mut self, site: Site, devices: &mut Devices) {
        let work = &mut self.work[site.index];
        let mut data = site.fetch(devices);
        work.operate(site.control(devices), &mut data, site.switches(devices));
        site.store(devices, &data);
        site.derivative.registered_mut(devices).entries[site.index].is_held = work.is_held();
        self.waits[site.index] = 0;
    }
}

/// A value in a work area is nearly always a word meant for another offset.
fn check_work_areas(
    derivative: Derivative,
    devices: &Devices,
    start: Device,
    count: usize,
) -> Result<(), Fault> {
    let of_loops = (0..count as u32).flat_map(|index| {
        derivative.io_length(index) + io::WORK + 1..derivative.io_length(index + 1)
    });
    let mut words = (1..IO_COMMON).chain(of_loops).map(|offset| start.offset(offset));
    let Some(stray) = words.find(|&device| devices.word(device) != 0) else { return Ok(()) };
    let sentence = "{} holds {}, but it lies in a work area. SV of loop 1 is {}, and each further \
                    loop is {} words on";
    Err(Fault::warning(sentence)
        .with(stray)
        .with(devices.word(stray))
        .with(start.offset(IO_COMMON))
        .with(derivative.io_stride() as i32))
}

fn check_special_devices(derivative: Derivative, devices: &Devices) -> Result<(), Fault> {
    let flag = (devices.cpu == Cpu::A).then_some(derivative.bumpless_flag());
    let limits = (!devices.cpu.can_lift_limits()).then_some(derivative.limit_registers());
    let mut ignored = flag.into_iter().chain(limits.into_iter().flatten());
    match ignored.find(|&device| devices.bit(device)) {
        Some(device) => {
            Err(Fault::warning("{} has no effect on the {}").with(device).with(devices.cpu.label()))
        }
        None => Ok(()),
    }
}
