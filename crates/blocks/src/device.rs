//! The names of devices.

use core::fmt;

use crate::signal::{Kind, Signal};

/// A kind of device.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Area {
    /// Data registers.
    #[default]
    D,
    /// Link registers, numbered in hexadecimal.
    W,
    /// File registers.
    R,
    /// Special registers.
    SD,
    /// Special relays.
    SM,
    /// Internal relays.
    M,
    /// Inputs, numbered in hexadecimal.
    X,
    /// Outputs, numbered in hexadecimal.
    Y,
    /// File registers of all blocks, numbered in series. ZR0 to ZR32767 are R0 to R32767.
    ZR,
}

/// Each area with its prefix and the most points that any CPU has, in the order of [`Area`].
pub(crate) const AREAS: [(Area, &str, u32); 9] = [
    (Area::D, "D", 143_360),
    (Area::W, "W", 32_768),
    (Area::R, "R", 32_768),
    (Area::SD, "SD", 2048),
    (Area::SM, "SM", 2048),
    (Area::M, "M", 32_768),
    (Area::X, "X", 8192),
    (Area::Y, "Y", 8192),
    (Area::ZR, "ZR", 1_042_432),
];

impl Area {
    /// Whether its devices are bits, not words.
    pub const fn is_bit(self) -> bool {
        matches!(self, Area::SM | Area::M | Area::X | Area::Y)
    }

    /// The most points that any CPU has.
    pub(crate) const fn capacity(self) -> u32 {
        AREAS[self as usize].2
    }

    const fn is_hexadecimal(self) -> bool {
        matches!(self, Area::W | Area::X | Area::Y)
    }
}

/// A device such as `D500`. Whether it exists depends on the [`Cpu`](crate::melsec::Cpu).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Device {
    /// The kind of device.
    pub area: Area,
    /// Its number.
    pub number: u32,
}

impl Device {
    /// The device `number` of `area`.
    pub const fn new(area: Area, number: u32) -> Self {
        Device { area, number }
    }

    /// Reads a name such as `D500`, `W1A` or `sm774`.
    pub fn parse(name: &str) -> Option<Self> {
        AREAS.iter().find_map(|&(area, prefix, _)| {
            let (head, digits) = name.split_at_checked(prefix.len())?;
            let radix = if area.is_hexadecimal() { 16 } else { 10 };
            let number = u32::from_str_radix(digits, radix).ok()?;
            (head.eq_ignore_ascii_case(prefix) && !digits.starts_with('+'))
                .then_some(Device { area, number })
        })
    }

    /// The device `words` further on.
    pub const fn offset(self, words: u32) -> Self {
        Device { area: self.area, number: self.number.saturating_add(words) }
    }

    /// The one name of a word that has two: R for the first block of ZR.
    #[doc(hidden)]
    pub const fn canonical(self) -> Self {
        match self.area {
            Area::ZR if self.number < Area::R.capacity() => Device::new(Area::R, self.number),
            _ => self,
        }
    }

    /// This device and those after it, `count` in all.
    pub(crate) fn span(self, count: u32) -> impl Iterator<Item = Device> {
        (0..count).map(move |words| self.offset(words))
    }

    /// The number that stands for this device in a parameter.
    #[doc(hidden)]
    pub const fn code(self) -> f64 {
        ((self.area as u64) << 32 | self.number as u64) as f64
    }
}

impl fmt::Display for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let prefix = AREAS[self.area as usize].1;
        if self.area.is_hexadecimal() {
            write!(f, "{prefix}{:X}", self.number)
        } else {
            write!(f, "{prefix}{}", self.number)
        }
    }
}

impl Signal for Device {
    const KIND: Kind = Kind::Device;

    fn from_number(value: f64) -> Self {
        let code = value as u64;
        let area = AREAS.get((code >> 32) as usize).map_or(Area::D, |entry| entry.0);
        Device { area, number: code as u32 }
    }

    fn to_number(self) -> f64 {
        self.code()
    }
}
