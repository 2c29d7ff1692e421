//! The data types that pins, parameters and table items hold.

use core::time::Duration;

/// A data type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kind {
    /// A bit: `bool`.
    Bool,
    /// A signed 16-bit word: `i16`.
    Word,
    /// Sixteen flags: `u16`.
    Bits,
    /// A signed 32-bit integer: `i32`.
    Dint,
    /// Thirty-two flags: `u32`.
    Dword,
    /// A controller's floating-point number: `f32`.
    Real,
    /// A plant's floating-point number: `f64`.
    Float,
    /// Milliseconds: [`Time`].
    Time,
    /// Up to 255 single-byte characters: [`Text`](crate::Text).
    Text,
    /// The name of a MELSEC device: [`Device`](crate::Device).
    Device,
}

impl Kind {
    /// The name that users see.
    pub const fn name(self) -> &'static str {
        match self {
            Kind::Bool => "BOOL",
            Kind::Word => "INT",
            Kind::Bits => "WORD",
            Kind::Dint => "DINT",
            Kind::Dword => "DWORD",
            Kind::Real => "REAL",
            Kind::Float => "LREAL",
            Kind::Time => "TIME",
            Kind::Text => "STRING",
            Kind::Device => "DEVICE",
        }
    }

    /// The lowest and highest value, if the type holds whole numbers.
    pub const fn whole_range(self) -> Option<(f64, f64)> {
        match self {
            Kind::Bool => Some((0.0, 1.0)),
            Kind::Word => Some((i16::MIN as f64, i16::MAX as f64)),
            Kind::Bits => Some((0.0, u16::MAX as f64)),
            Kind::Dint | Kind::Time => Some((i32::MIN as f64, i32::MAX as f64)),
            Kind::Dword => Some((0.0, u32::MAX as f64)),
            _ => None,
        }
    }

    /// The nearest value of this type. Integers round and saturate, as an A/D module does.
    #[doc(hidden)]
    #[inline]
    pub fn coerce(self, value: f64) -> f64 {
        match self {
            Kind::Word => f64::from(nudge(value) as i16),
            Kind::Real => f64::from(value as f32),
            Kind::Bool => f64::from(value != 0.0),
            Kind::Bits => f64::from(nudge(value) as u16),
            Kind::Dint | Kind::Time => f64::from(nudge(value) as i32),
            Kind::Dword => f64::from(nudge(value) as u32),
            Kind::Float | Kind::Text | Kind::Device => value,
        }
    }

    #[doc(hidden)]
    pub const fn slots(self) -> usize {
        match self {
            Kind::Text => crate::text::SLOTS,
            _ => 1,
        }
    }
}

/// Makes a truncating cast round halves away from zero. Adding 0.5 itself would also carry the
/// largest number below 0.5 up to 1.
#[inline]
pub(crate) fn nudge(value: f64) -> f64 {
    value + 0.499_999_999_999_999_94_f64.copysign(value)
}

/// One cell of the engine's pin memory: a number, or eight bytes of a text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slot(pub(crate) u64);

impl Slot {
    /// A cell that holds `value`.
    #[inline]
    pub fn new(value: f64) -> Self {
        Slot(value.to_bits())
    }

    /// The number in the cell.
    #[inline]
    pub fn number(self) -> f64 {
        f64::from_bits(self.0)
    }
}

/// A Rust type that a pin or parameter can have. Every such number is exact in an `f64`.
/// Not for implementing outside Loopwright.
pub trait Signal: Copy + Default + 'static {
    /// The data type that users see.
    const KIND: Kind;

    /// Converts a number that [`Kind::coerce`] has already fitted to the type.
    #[doc(hidden)]
    fn from_number(value: f64) -> Self;

    /// The value as a number.
    #[doc(hidden)]
    fn to_number(self) -> f64;

    // A scan loads or stores every pin, and the app, which is built for size, would make each a call.
    #[doc(hidden)]
    #[inline(always)]
    fn load(slots: &[Slot], at: usize) -> Self {
        Self::from_number(slots[at].number())
    }

    #[doc(hidden)]
    #[inline(always)]
    fn store(&self, slots: &mut [Slot], at: usize) {
        slots[at] = Slot::new(self.to_number());
    }
}

macro_rules! number_signals {
    ($($number:ty => $kind:ident),*) => {$(
        impl Signal for $number {
            const KIND: Kind = Kind::$kind;

            #[inline]
            fn from_number(value: f64) -> Self {
                value as $number
            }

            #[inline]
            fn to_number(self) -> f64 {
                f64::from(self)
            }
        }
    )*};
}

number_signals!(i16 => Word, u16 => Bits, i32 => Dint, u32 => Dword, f32 => Real, f64 => Float);

impl Signal for bool {
    const KIND: Kind = Kind::Bool;

    #[inline]
    fn from_number(value: f64) -> Self {
        value != 0.0
    }

    #[inline]
    fn to_number(self) -> f64 {
        f64::from(self)
    }
}

/// A DMC50 TIME, in milliseconds.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Time(pub i32);

impl Time {
    /// The time as a duration. A negative time counts as zero.
    pub fn duration(self) -> Duration {
        Duration::from_millis(u64::try_from(self.0).unwrap_or(0))
    }
}

impl From<Duration> for Time {
    /// Cuts to whole milliseconds and saturates.
    fn from(duration: Duration) -> Self {
        Time(i32::try_from(duration.as_millis()).unwrap_or(i32::MAX))
    }
}

impl Signal for Time {
    const KIND: Kind = Kind::Time;

    fn from_number(value: f64) -> Self {
        Time(value as i32)
    }

    fn to_number(self) -> f64 {
        f64::from(self.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_round_to_nearest_and_saturate() {
        let cases = [
            (0.499_999_999_999_999_94, 0.0),
            (0.5, 1.0),
            (-2.5, -3.0),
            (1e9, 32767.0),
            (f64::NEG_INFINITY, -32768.0),
            (f64::NAN, 0.0),
        ];
        for (value, word) in cases {
            assert_eq!(Kind::Word.coerce(value), word, "{value}");
        }
    }

    #[test]
    fn every_half_and_its_neighbours_round_away_from_zero() {
        for half in (-65_540..=65_540).map(|halves| f64::from(halves) / 2.0) {
            for value in [half.next_down(), half, half.next_up()] {
                let word = libm::round(value).clamp(-32768.0, 32767.0) + 0.0;
                assert_eq!(Kind::Word.coerce(value).to_bits(), word.to_bits(), "{value}");
            }
        }
    }
}
