//! The functions that look into a string. Positions count from 1.

use crate::dmc50::runtime::{Outcome, defined};
use crate::{Block, Context, Text};

/// The first `count` characters and the rest. The count is limited to what there is.
pub(super) fn split(text: &[u8], count: i32) -> (&[u8], &[u8]) {
    text.split_at(usize::try_from(count).unwrap_or(0).min(text.len()))
}

/// The first NBC characters of a string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/LEFT", category = "Strings")]
#[non_exhaustive]
pub struct Left {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// Number of characters. A negative number takes them all
    #[input(min = 1)]
    pub nbc: i32,
    /// The start of IN
    #[output]
    pub q: Text,
}

impl Block for Left {
    fn step(&mut self, _: &mut Context) {
        let count = if self.nbc < 0 { i32::MAX } else { self.nbc };
        self.q = Text::from_bytes(split(self.input.as_bytes(), count).0);
    }
}

/// The last NBC characters of a string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/RIGHT", category = "Strings")]
#[non_exhaustive]
pub struct Right {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// Number of characters. A negative number takes none
    #[input(min = 1)]
    pub nbc: i32,
    /// The end of IN
    #[output]
    pub q: Text,
}

impl Block for Right {
    fn step(&mut self, _: &mut Context) {
        let text = self.input.as_bytes();
        self.q = Text::from_bytes(split(text, (text.len() as i32).saturating_sub(self.nbc)).1);
    }
}

/// NBC characters from the middle of a string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/MID", category = "Strings")]
#[non_exhaustive]
pub struct Mid {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// Number of characters
    #[input(min = 1)]
    pub nbc: i32,
    /// Position of the first one
    #[input(min = 1)]
    pub pos: i32,
    /// The part of IN
    #[output]
    pub q: Text,
}

impl Mid {
    fn part(&self) -> Outcome<&[u8]> {
        if self.pos <= 0 || self.nbc == 0 {
            return Ok(&[]);
        }
        let count = usize::try_from(self.nbc).map_err(|_| "NBC is negative")?;
        let (_, rest) = split(self.input.as_bytes(), self.pos - 1);
        rest.get(..count).ok_or("POS and NBC reach past the end of IN")
    }
}

impl Block for Mid {
    fn step(&mut self, cx: &mut Context) {
        self.q = Text::from_bytes(defined(self.part(), cx));
    }
}

/// Finds where one string first occurs in another.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/FIND", category = "Strings")]
#[non_exhaustive]
pub struct Find {
    /// String to search
    #[input(name = "IN")]
    pub input: Text,
    /// What to look for; case matters
    #[input]
    pub pat: Text,
    /// Position of the first match, or 0
    #[output]
    pub pos: i32,
}

impl Block for Find {
    fn step(&mut self, _: &mut Context) {
        let found = match self.pat.as_bytes() {
            [] => None,
            wanted => self.input.as_bytes().windows(wanted.len()).position(|part| part == wanted),
        };
        self.pos = found.map_or(0, |index| index as i32 + 1);
    }
}

/// The length of a string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/MLEN", category = "Strings")]
#[non_exhaustive]
pub struct Mlen {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// Number of characters
    #[output(name = "NbC", aliases = &["NBC", "Q"])]
    pub nbc: i32,
}

impl Block for Mlen {
    fn step(&mut self, _: &mut Context) {
        self.nbc = self.input.as_bytes().len() as i32;
    }
}

/// The code of one character of a string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/ASCII", category = "Strings")]
#[non_exhaustive]
pub struct Ascii {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// Position of the character
    #[input(min = 1)]
    pub pos: i32,
    /// Its code, or 0 if there is no such position
    #[output(range = 0..=255)]
    pub code: i32,
}

impl Block for Ascii {
    fn step(&mut self, _: &mut Context) {
        let index = usize::try_from(self.pos).ok().and_then(|pos| pos.checked_sub(1));
        let character = index.and_then(|index| self.input.as_bytes().get(index));
        self.code = character.map_or(0, |&code| code.into());
    }
}

/// The one-character string with a given code.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/CHAR", category = "Strings")]
#[non_exhaustive]
pub struct Char {
    /// Character code; only its low byte counts
    #[input(range = 0..=255)]
    pub code: i32,
    /// The character
    #[output]
    pub q: Text,
}

impl Block for Char {
    fn step(&mut self, _: &mut Context) {
        self.q = Text::from_bytes(&[self.code as u8]);
    }
}
