//! The functions that build a string out of others. Positions count from 1.

use super::strings::split;
use crate::dmc50::runtime::{Outcome, defined, require};
use crate::{Block, Context, Many, Text};

/// `text` with `count` characters from `pos` on replaced by `insertion`, and whether it was cut off.
fn splice(text: &Text, pos: i32, count: i32, insertion: &[u8]) -> (Text, bool) {
    let (before, rest) = split(text.as_bytes(), pos - 1);
    let mut result = Text::from_bytes(before);
    let is_cut = result.push(insertion) | result.push(split(rest, count).1);
    (result, is_cut)
}

/// Joins strings end to end, up to 255 characters.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/CAT", category = "Strings", inputs = 2..=32)]
#[non_exhaustive]
pub struct Cat {
    /// Part
    #[input(name = "IN#", aliases = &["INPUT#"])]
    pub inputs: Many<Text, 32>,
    /// The parts in order
    #[output(aliases = &["OUTPUT"])]
    pub q: Text,
}

impl Block for Cat {
    fn step(&mut self, _: &mut Context) {
        self.q = Text::default();
        for part in self.inputs.iter() {
            self.q.push(part.as_bytes());
        }
    }
}

/// Puts one string into another.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/INSERT", category = "Strings")]
#[non_exhaustive]
pub struct Insert {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// What to put in
    #[input]
    pub str: Text,
    /// Position that STR will start at
    #[input(min = 1)]
    pub pos: i32,
    /// The longer string
    #[output]
    pub q: Text,
}

impl Block for Insert {
    fn step(&mut self, cx: &mut Context) {
        let result = match self.pos {
            ..0 => Err("POS is negative"),
            0 => Ok(Text::default()),
            pos => Ok(splice(&self.input, pos, 0, self.str.as_bytes()).0),
        };
        self.q = defined(result, cx);
    }
}

/// Takes characters out of a string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/DELETE", category = "Strings")]
#[non_exhaustive]
pub struct Delete {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// Number of characters to take out
    #[input(min = 1)]
    pub nbc: i32,
    /// Position of the first one
    #[input(min = 1)]
    pub pos: i32,
    /// What is left
    #[output]
    pub q: Text,
}

impl Block for Delete {
    fn step(&mut self, cx: &mut Context) {
        let length = self.input.as_bytes().len() as i32;
        let result = match self.pos {
            0 => Ok(Text::default()),
            pos if pos < 0 || pos > length => Ok(self.input),
            _ if self.nbc <= 0 => Err("NBC is less than 1"),
            pos => Ok(splice(&self.input, pos, self.nbc, &[]).0),
        };
        self.q = defined(result, cx);
    }
}

/// Exchanges part of a string for another string.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/REPLACE", category = "Strings")]
#[non_exhaustive]
pub struct Replace {
    /// String
    #[input(name = "IN")]
    pub input: Text,
    /// What to put in
    #[input]
    pub str: Text,
    /// Number of characters to take out
    #[input(min = 1)]
    pub nbc: i32,
    /// Position of the first one
    #[input(min = 1)]
    pub pos: i32,
    /// The new string, or an empty one if it would pass 255 characters
    #[output]
    pub q: Text,
}

impl Replace {
    fn result(&self) -> Outcome<Text> {
        if self.pos == 0 {
            return Ok(Text::default());
        }
        require(self.pos > 0, "POS is negative")?;
        require(self.nbc > 0, "NBC is less than 1")?;
        let (text, is_cut) = splice(&self.input, self.pos, self.nbc, self.str.as_bytes());
        Ok(if is_cut { Text::default() } else { text })
    }
}

impl Block for Replace {
    fn step(&mut self, cx: &mut Context) {
        self.q = defined(self.result(), cx);
    }
}
