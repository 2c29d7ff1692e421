//! The device memory of a CPU.

use alloc::boxed::Box;
use alloc::vec;
use alloc::vec::Vec;

use super::{Cpu, Registered};
use crate::device::{AREAS, Device};

/// The points of each area that are allocated from the start. Few projects write beyond them, and a
/// run is copied many times to measure a loop.
const USUAL_POINTS: u32 = 12_288;

/// The devices of one CPU. Devices past the end of an area read as zero and ignore writes.
///
/// The system relays, such as SM400 and SM402, follow the clock whatever is written to them.
#[derive(Clone)]
pub struct Devices {
    /// The CPU model.
    pub cpu: Cpu,
    areas: [Vec<i16>; AREAS.len()],
    /// The time of this scan, for the system relays.
    microseconds: u64,
    /// What the two sets of PID instructions keep, which no device shows.
    pub(crate) pid: Box<[Registered; 2]>,
}

impl Default for Devices {
    fn default() -> Self {
        Devices {
            cpu: Cpu::default(),
            areas: AREAS.map(|(_, _, points)| vec![0; points.min(USUAL_POINTS) as usize]),
            microseconds: 0,
            pid: Box::default(),
        }
    }
}

impl Devices {
    pub(crate) fn pass_time(&mut self, microseconds: u64) {
        self.microseconds = self.microseconds.saturating_add(microseconds);
    }

    /// The word, or a bit as 0 or 1.
    #[inline]
    pub fn word(&self, device: Device) -> i16 {
        if let Some(relay) = self.cpu.system_relay(device) {
            return relay.is_on(self.microseconds).into();
        }
        let Device { area, number } = device.canonical();
        self.areas[area as usize].get(number as usize).copied().unwrap_or(0)
    }

    /// Writes a word. A bit device is set by anything but zero.
    #[inline]
    pub fn set_word(&mut self, device: Device, value: i16) {
        self.reserve(device);
        let Device { area, number } = device.canonical();
        if let Some(word) = self.areas[area as usize].get_mut(number as usize) {
            *word = if area.is_bit() { i16::from(value != 0) } else { value };
        }
    }

    /// Allocates the area up to this device, so that no scan has to.
    #[doc(hidden)]
    pub fn reserve(&mut self, last: Device) {
        let Device { area, number } = last.canonical();
        let points = number.saturating_add(1).min(area.capacity()) as usize;
        let words = &mut self.areas[area as usize];
        if words.len() < points {
            words.resize(points, 0);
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
