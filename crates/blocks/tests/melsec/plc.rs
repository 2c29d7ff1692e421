//! A CPU to run blocks on, and the program that most tests start from.

use std::time::Duration;

use loopwright_blocks::melsec::{Cpu, Derivative, PidCont, PidInit, PidLoop, SPidCont, SPidInit};
use loopwright_blocks::{Block, Context, Device, Fault};

pub const BOTH: [Derivative; 2] = [Derivative::Complete, Derivative::Incomplete];

/// A TI or KD that counts as infinite.
pub const INFINITE: i16 = 32_767;

pub fn device(name: &str) -> Device {
    Device::parse(name).unwrap()
}

/// A reverse-acting loop with a gain of 1 and nothing else, sampled every second.
pub fn proportional_loop() -> PidLoop {
    let mut pid = PidLoop::default();
    (pid.action, pid.ti) = (1, INFINITE);
    pid
}

pub struct Plc {
    pub cx: Context,
    /// The first fault of the latest scan.
    pub fault: Option<Fault>,
}

impl Plc {
    pub fn new(scan_ms: u64) -> Self {
        Plc { cx: Context::new(Duration::from_millis(scan_ms)), fault: None }
    }

    pub fn on(mut self, cpu: Cpu) -> Self {
        self.cx.devices.cpu = cpu;
        self
    }

    /// Control data from D500 for `loops` loops like [`proportional_loop`], all in one scan.
    pub fn with_loops(mut self, derivative: Derivative, loops: i16) -> Self {
        let words = [1, 100, 100, INFINITE, 0, 0, 0, 2000, 2000, 2000, 0, 800, 0, 0];
        let stride = if derivative == Derivative::Complete { 10 } else { 14 };
        self.fill("D500", &[loops, loops]);
        self.fill("D502", &words[..stride].repeat(loops as usize));
        self
    }

    pub fn fill(&mut self, first: &str, words: &[i16]) {
        for (offset, &word) in (0..).zip(words) {
            self.cx.devices.set_word(device(first).offset(offset), word);
        }
    }

    pub fn set(&mut self, name: &str, word: i16) {
        self.fill(name, &[word]);
    }

    pub fn get(&self, name: &str) -> i16 {
        self.cx.devices.word(device(name))
    }

    pub fn scan(&mut self, program: &mut [&mut dyn Block]) {
        for block in program {
            block.step(&mut self.cx);
        }
        self.fault = self.cx.take_fault();
        self.cx.next_scan();
    }

    pub fn message(&self) -> String {
        self.fault.map(|fault| fault.to_string()).unwrap_or_default()
    }

    /// Feeds a loop block one PV a scan and collects MV.
    pub fn respond(&mut self, pid: &mut PidLoop, pvs: &[i16]) -> Vec<i16> {
        let scan = |&pv| {
            pid.pv = pv;
            self.scan(&mut [pid]);
            pid.mv
        };
        pvs.iter().map(scan).collect()
    }
}

/// PIDINIT and PIDCONT, or their S. forms.
pub struct Program {
    pub init: Box<dyn Block>,
    pub cont: Box<dyn Block>,
}

impl Program {
    pub fn new(derivative: Derivative) -> Self {
        Program::at(derivative, "D500", "D600")
    }

    pub fn at(derivative: Derivative, control_data: &str, io_data: &str) -> Self {
        let operands = (device(control_data), device(io_data));
        if derivative == Derivative::Complete {
            let (mut init, mut cont) = (PidInit::default(), PidCont::default());
            (init.s, cont.s) = operands;
            Program { init: Box::new(init), cont: Box::new(cont) }
        } else {
            let (mut init, mut cont) = (SPidInit::default(), SPidCont::default());
            (init.s, cont.s) = operands;
            Program { init: Box::new(init), cont: Box::new(cont) }
        }
    }

    pub fn scan(&mut self, plc: &mut Plc) {
        plc.scan(&mut [&mut *self.init, &mut *self.cont]);
    }

    /// A scan without PIDINIT.
    pub fn control(&mut self, plc: &mut Plc) {
        plc.scan(&mut [&mut *self.cont]);
    }
}
