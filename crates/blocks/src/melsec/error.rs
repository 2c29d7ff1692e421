//! Operation errors. They are made with the Q series' codes and reported in the chosen CPU's.

use super::Cpu;
use crate::{Area, Context, Device, Fault};

pub(super) const OUT_OF_RANGE: u16 = 4100;
pub(super) const PAST_LAST_DEVICE: u16 = 4101;
pub(super) const OUT_OF_ORDER: u16 = 4103;
pub(super) const NO_CMODE: u16 = 2110;

/// Reports a fault, and stores it in the error devices if it has a code. The simulation goes on.
#[cold]
pub(super) fn raise(cx: &mut Context, mut fault: Fault) {
    let devices = &mut cx.devices;
    match fault.code() {
        Some(code) if devices.cpu == Cpu::A => {
            let (code, detailed_code) = a_series_codes(code);
            devices.set_bit(Device::new(Area::M, 9011), true);
            devices.set_word(Device::new(Area::D, 9008), code as i16);
            devices.set_word(Device::new(Area::D, 9091), detailed_code as i16);
            fault = fault.recoded(code, detailed_code);
        }
        Some(code) => {
            devices.set_bit(Device::new(Area::SM, 0), true);
            devices.set_word(Device::new(Area::SD, 0), code as i16);
        }
        None => {}
    }
    cx.report(fault);
}

fn a_series_codes(code: u16) -> (u16, u16) {
    match code {
        NO_CMODE => (46, 462),
        PAST_LAST_DEVICE => (50, 504),
        OUT_OF_ORDER => (50, 509),
        _ => (50, 503),
    }
}

/// Checks that the CPU has `words` devices from `first` on, for the data called `what`.
pub(super) fn fit(cpu: Cpu, what: &'static str, first: Device, words: u32) -> Result<(), Fault> {
    let last = first.offset(words.saturating_sub(1));
    let points = cpu.points(first.area);
    if last.number < points {
        return Ok(());
    }
    Err(Fault::error(PAST_LAST_DEVICE, "the {} needs {} to {}, but the {} ends at {}")
        .with(what)
        .with(first)
        .with(last)
        .with(cpu.label())
        .with(Device::new(first.area, points - 1)))
}
