//! One line of pasted text.

use loopwright_blocks::melsec::Derivative;
use loopwright_blocks::{Device, Field, Kind, Signal};
use loopwright_sim::Value;

pub(super) enum Line<'a> {
    /// An instruction with the operands that stand on its line.
    Instruction(Mnemonic, Vec<&'a str>),
    /// A device and its value.
    Row(Device, &'a str),
    /// The words of any other line.
    Other(Vec<&'a str>),
}

impl<'a> Line<'a> {
    pub fn read(line: &'a str) -> Self {
        let tokens = tokens(line);
        let instruction = tokens.iter().enumerate().find_map(|(at, token)| {
            let operands = &tokens[at + 1..];
            let mnemonic = Mnemonic::parse(token)?;
            mnemonic.can_take(operands.first().copied()).then(|| (mnemonic, operands.to_vec()))
        });
        let has_operands = instruction.as_ref().is_some_and(|(_, operands)| !operands.is_empty());
        match (row(line).filter(|_| !has_operands), instruction) {
            (Some((device, value)), _) => Line::Row(device, value),
            (None, Some((mnemonic, operands))) => Line::Instruction(mnemonic, operands),
            (None, None) => Line::Other(tokens),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Mnemonic {
    Mov,
    Fmov,
    Bit(i16),
    Init(Derivative),
    Cont(Derivative),
}

impl Mnemonic {
    fn parse(token: &str) -> Option<Self> {
        let token = token.to_ascii_uppercase();
        let (derivative, name) = match token.split_once('.') {
            Some(("S" | "SP", name)) => (Derivative::Incomplete, name),
            _ => (Derivative::Complete, &*token),
        };
        match name.strip_suffix('P').unwrap_or(name) {
            "MOV" => Some(Mnemonic::Mov),
            "FMOV" => Some(Mnemonic::Fmov),
            "SET" => Some(Mnemonic::Bit(1)),
            "RST" => Some(Mnemonic::Bit(0)),
            "PIDINIT" => Some(Mnemonic::Init(derivative)),
            "PIDCONT" => Some(Mnemonic::Cont(derivative)),
            _ => None,
        }
    }

    /// Tells an instruction from a caption such as "set value".
    fn can_take(self, first: Option<&str>) -> bool {
        match (self, first) {
            (Mnemonic::Bit(_), _) => first.and_then(device).is_some_and(|bit| bit.area.is_bit()),
            (_, Some(first)) => device(first).is_some() || is_constant(first),
            (_, None) => true,
        }
    }

    pub fn operands(self) -> usize {
        match self {
            Mnemonic::Mov => 2,
            Mnemonic::Fmov => 3,
            _ => 1,
        }
    }
}

/// The words of a line before its comment. LEDC only wraps an operand on the A series.
fn tokens(line: &str) -> Vec<&str> {
    let code = line.split(';').next().unwrap_or_default();
    let code = code.split("//").next().unwrap_or_default();
    let tokens = code.split(|c: char| c.is_whitespace() || "[](),\"|=".contains(c));
    tokens.filter(|token| !token.is_empty() && !token.eq_ignore_ascii_case("LEDC")).collect()
}

/// A line of a table: one device, then its value, with any captions around them.
fn row(line: &str) -> Option<(Device, &str)> {
    let by_separator = ['\t', ';', ',', '='].into_iter().find_map(|separator| {
        let cells: Vec<&str> =
            line.split(separator).map(|cell| cell.trim().trim_matches('"')).collect();
        let at = cells.iter().position(|cell| device(cell).is_some())?;
        let (before, after) = (&cells[..at], &cells[at + 1..]);
        let is_operand = |cell: &&str| cell.starts_with(['K', 'H']) && is_constant(cell);
        let is_instruction =
            before.iter().any(is_operand) || after.iter().any(|cell| device(cell).is_some());
        let value = after.iter().find(|cell| is_constant(cell)).filter(|_| !is_instruction)?;
        Some((device(cells[at])?, *value))
    });
    by_separator.or_else(|| {
        let mut words = line
            .split(|c: char| c.is_whitespace() || c == ';')
            .filter(|word| !matches!(*word, "" | "="));
        Some((device(words.next()?)?, words.next().filter(|value| is_constant(value))?))
    })
}

fn field(kind: Kind) -> Field {
    let mut field = Field::new("");
    field.kind = kind;
    field
}

pub(super) fn device(text: &str) -> Option<Device> {
    // Reading through `Value` also takes full-width letters and digits.
    let is_short = text.len() <= 40;
    let code = is_short.then(|| Value::from(text).number_for(&field(Kind::Device)).ok())??;
    Some(Device::from_number(code))
}

/// Whether the text is meant as a number, even one that is no word.
pub(super) fn is_constant(text: &str) -> bool {
    let digits = text.trim_start_matches(['K', 'k', '-', '−', '+']);
    let is_numeral = digits.starts_with(char::is_numeric)
        && digits.chars().all(|c| c.is_numeric() || ".,".contains(c));
    // "Head" would pass for hexadecimal.
    let is_prose = text.chars().all(char::is_alphabetic) && text.chars().any(char::is_lowercase);
    is_numeral || !is_prose && text.len() <= 40 && word(text).is_ok()
}

pub(super) fn word(text: &str) -> Result<i16, String> {
    Value::from(text).number_for(&field(Kind::Word)).map(|number| number as i16)
}
