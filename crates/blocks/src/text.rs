//! The DMC50 STRING type.

use core::cmp::Ordering;
use core::fmt::{self, Write};

use crate::signal::{Kind, Signal, Slot};

/// A length byte and 255 characters.
pub(crate) const SLOTS: usize = 32;

/// Up to 255 single-byte characters (ISO 8859-1), held without allocation.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Text([u8; SLOTS * 8]);

impl Text {
    /// The most characters that a text holds.
    pub const CAPACITY: usize = 255;

    /// The first 255 of `bytes`.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let mut text = Text::default();
        text.push(bytes);
        text
    }

    /// `None` if `text` is too long or has a character that needs more than one byte.
    pub fn new(text: &str) -> Option<Self> {
        let mut result = Text::default();
        for character in text.chars() {
            if result.push(&[u8::try_from(character).ok()?]) {
                return None;
            }
        }
        Some(result)
    }

    /// The characters.
    pub fn as_bytes(&self) -> &[u8] {
        &self.0[1..=usize::from(self.0[0])]
    }

    /// Appends what fits, and tells whether anything was cut off.
    pub fn push(&mut self, bytes: &[u8]) -> bool {
        let length = usize::from(self.0[0]);
        let taken = bytes.len().min(Self::CAPACITY - length);
        self.0[1 + length..][..taken].copy_from_slice(&bytes[..taken]);
        self.0[0] = (length + taken) as u8;
        taken < bytes.len()
    }
}

impl Default for Text {
    fn default() -> Self {
        Text([0; SLOTS * 8])
    }
}

impl Ord for Text {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_bytes().cmp(other.as_bytes())
    }
}

impl PartialOrd for Text {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_bytes().iter().try_for_each(|&byte| f.write_char(char::from(byte)))
    }
}

impl fmt::Debug for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "'{self}'")
    }
}

impl Signal for Text {
    const KIND: Kind = Kind::Text;

    fn from_number(_: f64) -> Self {
        Text::default()
    }

    fn to_number(self) -> f64 {
        f64::NAN
    }

    fn load(slots: &[Slot], at: usize) -> Self {
        let mut text = Text::default();
        for (bytes, slot) in text.0.as_chunks_mut().0.iter_mut().zip(slots.iter().skip(at)) {
            *bytes = slot.0.to_le_bytes();
        }
        text
    }

    fn store(&self, slots: &mut [Slot], at: usize) {
        for (bytes, slot) in self.0.as_chunks().0.iter().zip(slots.iter_mut().skip(at)) {
            *slot = Slot(u64::from_le_bytes(*bytes));
        }
    }
}
