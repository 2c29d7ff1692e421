//! PIDCONT and S.PIDCONT.

use alloc::format;
use alloc::vec::Vec;

use super::control_loop::on_devices;
use super::cpu::MOST_LOOPS;
use super::explain::explain;
use super::faceplate::faceplate;
use super::instruction::{check_operand, instruction, register};
use super::layout::io_offset;
use super::loops::{Loops, Site};
use super::{Cpu, Derivative};
use crate::{
    Block, Context, DeclaredLoop, Device, Devices, Explanation, Faceplate, Place, Refusal,
};

macro_rules! pidcont {
    ($(#[$attribute:meta])* $block:ident, $derivative:ident) => {
        instruction! {
            $(#[$attribute])*
            $block {
                /// First device of the I/O data
                #[param(default = register(600))]
                pub s: Device,
                /// Proportional share of the loop's latest change of MV
                #[monitor(folded)]
                pub p_term: [f64; MOST_LOOPS],
                /// Integral share of the loop's latest change of MV
                #[monitor(folded)]
                pub i_term: [f64; MOST_LOOPS],
                /// Derivative share of the loop's latest change of MV
                #[monitor(folded)]
                pub d_term: [f64; MOST_LOOPS],
                loops: Loops,
            }
        }

        impl Block for $block {
            fn step(&mut self, cx: &mut Context) {
                self.execute(cx, |this, cx| this.loops.execute(Derivative::$derivative, this.s, cx));
                for (at, work) in self.loops.work[..self.loops.count].iter().enumerate() {
                    [self.p_term[at], self.i_term[at], self.d_term[at]] = work.sample.shares;
                }
            }

            fn check(&self) -> Result<(), Refusal> {
                check_operand("S", self.s)
            }

            fn faceplates(&self, cx: &Context) -> Vec<Faceplate> {
                faceplates(&self.loops, Derivative::$derivative, self.s, &cx.devices)
            }

            fn loops(&self, cx: &Context) -> Vec<DeclaredLoop> {
                let count = shown(&self.loops, Derivative::$derivative, &cx.devices);
                on_devices(Derivative::$derivative, self.s, count, cx)
            }

            fn explain(&self, cx: &Context) -> Vec<Explanation> {
                explanations(&self.loops, Derivative::$derivative, self.s, &cx.devices)
            }
        }
    };
}

pidcont! {
    /// Runs the loops that PIDINIT loaded, on I/O data of 10 common words and 18 for each loop.
    #[block(name = "melsec/PIDCONT", category = "Complete derivative")]
    PidCont, Complete
}

pidcont! {
    /// Runs the loops that S.PIDINIT loaded, on I/O data of 10 common words and 23 for each loop.
    #[block(name = "melsec/S.PIDCONT", category = "Incomplete derivative", cpus = Cpu::Q_AND_L)]
    SPidCont, Incomplete
}

/// Before the first execution, what PIDINIT has loaded stands in, and failing that one loop.
fn shown(loops: &Loops, derivative: Derivative, devices: &Devices) -> usize {
    match loops.count {
        0 => derivative.loop_count(devices).unwrap_or(1),
        count => count,
    }
}

fn faceplates(
    loops: &Loops,
    derivative: Derivative,
    start: Device,
    devices: &Devices,
) -> Vec<Faceplate> {
    let of_loop = |index| {
        let site = Site::new(derivative, start, index);
        let (data, control) = (site.fetch(devices), site.control(devices));
        let range = if site.switches(devices).limited {
            0..=2000
        } else {
            let words = [0, 2000, control.mvll, control.mvhl, data.sv, data.pv];
            words.into_iter().fold(0, i16::min)..=words.into_iter().fold(0, i16::max)
        };
        let place = |symbol| Place::Device(site.first.offset(io_offset(symbol)));
        let output = if data.manual { "MVMAN" } else { "MV" };
        let status = match derivative.loop_count(devices).and(site.is_running(devices)) {
            Ok(true) => "",
            Ok(false) => "stopped",
            Err(_) => "not running",
        };
        let title = format!("loop {}", index + 1);
        Faceplate { title, status, ..faceplate(place, output, data.manual, range) }
    };
    (0..shown(loops, derivative, devices)).map(of_loop).collect()
}

fn explanations(
    loops: &Loops,
    derivative: Derivative,
    start: Device,
    devices: &Devices,
) -> Vec<Explanation> {
    let of_loop = |index: usize| {
        let mut text = explain(&loops.work[index]);
        text.title = format!("loop {}", index + 1);
        let site = Site::new(derivative, start, index);
        match derivative.loop_count(devices).and(site.is_running(devices)) {
            Ok(true) => {}
            Ok(false) => text.note(format!("{}PIDSTOP has stopped it.", derivative.prefix())),
            Err(fault) => text.note(format!("It is not running. {fault}.")),
        }
        text
    };
    (0..shown(loops, derivative, devices)).map(of_loop).collect()
}
