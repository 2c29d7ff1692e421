//! The device memory of a CPU.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::{Cpu, Registered};
use crate::device::{AREAS, Device};

/// The devices of one CPU. Devices past the end of an area read as zero and ignore writes.
#[derive(Clone)]
pub struct Devices {
    /// The CPU model.
    pub cpu: Cpu,
    areas: [Vec<i16>; AREAS.len()],
    /// What PIDINIT and S.PIDINIT have loaded, which no device shows.
    pub(crate) pid: Box<[Registered; 2]>,
}

impl Default for Devices {
    fn default() -> Self {
        Devices {
            cpu: Cpu::default(),
            areas: AREAS.map(|(_, _, points)| vec![0; points as usize]),
            pid: Box::default(),
        }
    }
}

impl Devices {
    /// The word, or a bit as 0 or 1.
    #[inline]
    pub fn word(&self, device: Device) -> i16 {
        self.areas[device.area as usize].get(device.number as usize).copied().unwrap_or(0)
    }

    /// Writes a word. A bit device is set by anything but zero.
    #[inline]
    pub fn set_word(&mut self, device: Device, value: i16) {
        if let Some(word) = self.areas[device.area as usize].get_mut(device.number as usize) {
            *word = if device.area.is_bit() { i16::from(value != 0) } else { value };
        }
    }

    /// Whether the device is on.
    #[inline]
    pub fn bit(&self, device: Device) -> bool {
        self.word(device) != 0
    }

    /// Turns the device on or off.
    pub fn set_bit(&mut self, device: Device, value: bool) {
        self.set_word(device, i16::from(value));
    }
}
