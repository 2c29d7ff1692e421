//! One bit of a word, as in `TIC1.ALM.HHA` or `D610.A`.

use loopwright_blocks::{Field, Kind, Role};

use crate::Port;
use crate::problem::{quoted, suggestion};

const BIT: Field = Field::new("").doc("One bit of a word");
const INPUT: Field = BIT.declare::<bool>(0, Role::Input);
const OUTPUT: Field = BIT.declare::<bool>(0, Role::Output);
const WRITABLE_OUTPUT: Field = OUTPUT.writable();
const PARAM: Field = BIT.declare::<bool>(0, Role::Param);
const MONITOR: Field = BIT.declare::<bool>(0, Role::Monitor);

/// Where a bit lies.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bit {
    pub word: &'static Field,
    pub number: u8,
}

impl Bit {
    /// The bit's state in `word`, as 0 or 1.
    pub fn read(self, word: f64) -> f64 {
        f64::from((word as i64 >> self.number) & 1 == 1)
    }

    /// `word` with the bit changed. The top bit of a signed word is its sign.
    pub fn write(self, word: f64, is_on: bool) -> f64 {
        let pattern = (word as i64 & !(1 << self.number)) | (i64::from(is_on) << self.number);
        match self.word.kind {
            Kind::Word => f64::from(pattern as i16),
            Kind::Dint => f64::from(pattern as i32),
            _ => pattern as f64,
        }
    }

    /// Its name, or else its number.
    pub fn name(self) -> String {
        let named = named_bits(self.word).find(|(_, number)| *number == self.number);
        named.map_or_else(|| self.number.to_string(), |(name, _)| name.to_owned())
    }
}

impl Port {
    /// One bit of this word, by its name, its number or a hexadecimal digit.
    pub fn bit(self, name: &str) -> Result<Port, String> {
        let word = self.field;
        let width = match word.kind {
            Kind::Word | Kind::Bits => 16,
            Kind::Dint | Kind::Dword => 32,
            other => return Err(format!("only a word has bits, and this is a {}", other.name())),
        };
        let named = named_bits(word).find(|(known, _)| known.eq_ignore_ascii_case(name));
        let number = named.map(|(_, number)| number).or_else(|| bit_number(name));
        let number = number.filter(|&number| number < width);
        let number = number.ok_or_else(|| no_such_bit(word, width, name))?;
        let field = match word.role {
            Role::Input => &INPUT,
            Role::Output if word.writable => &WRITABLE_OUTPUT,
            Role::Output => &OUTPUT,
            Role::Param => &PARAM,
            _ => &MONITOR,
        };
        Ok(Port { field, element: self.element, bit: Some(Bit { word, number }) })
    }

    /// This port, and then those of its bits that have names.
    pub fn with_named_bits(self) -> impl Iterator<Item = Port> {
        let bits = named_bits(self.field).filter_map(move |(name, _)| self.bit(name).ok());
        std::iter::once(self).chain(bits)
    }

    /// The word that holds this bit, or else the port itself.
    pub fn whole(self) -> Port {
        Port::new(self.bit.map_or(self.field, |bit| bit.word), self.element)
    }

    /// Whether `other` is this port or one of its bits.
    pub fn holds(self, other: Port) -> bool {
        self == other || self == other.whole()
    }
}

/// Splits `ALM.HHA` into the word's name and the bit's.
pub(crate) fn split_bit(name: &str) -> (&str, Option<&str>) {
    name.split_once('.').map_or((name, None), |(word, bit)| (word, Some(bit)))
}

/// A decimal number, or one hexadecimal digit as in Mitsubishi's `D610.A`.
pub(crate) fn bit_number(name: &str) -> Option<u8> {
    let radix = if name.len() == 1 { 16 } else { 10 };
    u8::from_str_radix(name, radix).ok().filter(|_| !name.starts_with('+'))
}

/// A word of flags may name its bits as choices, as a loop tag's MODE does.
fn named_bits(word: &'static Field) -> impl Iterator<Item = (&'static str, u8)> {
    let bits = word.bits.iter().copied().zip(0..).filter(|(name, _)| !name.is_empty());
    let is_flag = |value: i32| word.kind == Kind::Bits && value.count_ones() == 1;
    let flags = word.choices.iter().filter(move |(_, value)| is_flag(*value));
    bits.chain(flags.map(|&(name, value)| (name, value.trailing_zeros() as u8)))
}

fn no_such_bit(word: &'static Field, width: u8, name: &str) -> String {
    let names: Vec<&str> = named_bits(word).map(|(name, _)| name).collect();
    let mut hint = match bit_number(name) {
        Some(_) => String::new(),
        None => suggestion(name, names.iter()),
    };
    if hint.is_empty() {
        hint = format!("; its bits are 0 to {}", width - 1);
        if width == 16 {
            hint += " (or 0 to F)";
        }
        if !names.is_empty() {
            hint += &format!(", with the names {}", names.join(", "));
        }
    }
    format!("the word has no bit {}{hint}", quoted(name))
}
