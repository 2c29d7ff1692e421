//! Reads pasted text: an instruction list, or device and value columns.

use std::collections::BTreeMap;

use loopwright_blocks::melsec::Derivative;
use loopwright_blocks::{Area, Device};

use super::line::{Line, Mnemonic, device, is_constant, word};

const MOST_BYTES: usize = 1_000_000;
const MOST_WORDS: usize = 4096;

/// What a paste says.
#[derive(Debug, Default)]
pub(super) struct Listing {
    /// What each device holds after the last line.
    pub words: BTreeMap<Device, i16>,
    /// The operands of PIDINIT and of PIDCONT, in either set.
    pub inits: Vec<(Derivative, Device)>,
    pub conts: Vec<(Derivative, Device)>,
    /// The numbers of the lines that name a register but store no constant in it.
    pub skipped: Vec<usize>,
}

/// An instruction whose operands may go on in the next lines, as in an exported list.
struct Open<'a> {
    line: usize,
    mnemonic: Mnemonic,
    operands: Vec<&'a str>,
}

impl Listing {
    pub fn read(text: &str) -> Result<Listing, String> {
        if text.len() > MOST_BYTES {
            return Err("The text is over the limit of 1 MB.".into());
        }
        let mut listing = Listing::default();
        let mut open: Option<Open> = None;
        let lines = text.trim_start_matches('\u{feff}').lines().flat_map(|line| line.split('\r'));
        for (number, line) in (1..).zip(lines) {
            match (Line::read(line), &mut open) {
                (Line::Row(device, value), _) => {
                    let stored = word(value).and_then(|word| listing.store(device, word));
                    stored.map_err(|reason| format!("Line {number}: {device}: {reason}."))?;
                    listing.skipped.extend(open.take().map(|open| open.line));
                }
                (Line::Instruction(mnemonic, operands), _) => {
                    let unfinished = open.replace(Open { line: number, mnemonic, operands });
                    listing.skipped.extend(unfinished.map(|open| open.line));
                }
                (Line::Other(tokens), Some(open)) => open.operands.extend(tokens),
                (Line::Other(tokens), None) => {
                    if tokens.into_iter().filter_map(device).any(|device| !device.area.is_bit()) {
                        listing.skipped.push(number);
                    }
                }
            }
            if let Some(full) = open.take_if(|open| open.operands.len() >= open.mnemonic.operands())
            {
                listing
                    .execute(&full)
                    .map_err(|reason| format!("Line {}: {reason}.", full.line))?;
            }
        }
        listing.skipped.extend(open.map(|open| open.line));
        Ok(listing)
    }

    fn execute(&mut self, instruction: &Open) -> Result<(), String> {
        let operands = &instruction.operands;
        let is_move = matches!(instruction.mnemonic, Mnemonic::Mov | Mnemonic::Fmov);
        let Some(target) = device(operands[usize::from(is_move)]) else {
            self.skipped.push(instruction.line);
            return Ok(());
        };
        let (value, count) = match instruction.mnemonic {
            Mnemonic::Init(derivative) => return note(&mut self.inits, (derivative, target)),
            Mnemonic::Cont(derivative) => return note(&mut self.conts, (derivative, target)),
            Mnemonic::Bit(value) => (Some(value), 1),
            Mnemonic::Mov => (self.source(operands[0])?, 1),
            Mnemonic::Fmov => (self.source(operands[0])?, self.source(operands[2])?.unwrap_or(0)),
        };
        match (value, u32::try_from(count)) {
            (Some(value), Ok(count @ 1..)) => {
                (0..count).try_for_each(|offset| self.store(target.offset(offset), value))
            }
            _ => {
                self.skipped.push(instruction.line);
                Ok(())
            }
        }
    }

    /// A constant, or a device that an earlier line has set. Anything else is known only to the PLC.
    fn source(&self, token: &str) -> Result<Option<i16>, String> {
        match device(token) {
            Some(device) => Ok(self.words.get(&device).copied()),
            None if is_constant(token) => word(token).map(Some),
            None => Ok(None),
        }
    }

    fn store(&mut self, device: Device, word: i16) -> Result<(), String> {
        self.words.insert(device, word);
        if self.words.len() > MOST_WORDS {
            return Err("the paste is over the limit of 4,096 devices".into());
        }
        Ok(())
    }
}

pub(super) fn holds_data(device: Device) -> bool {
    matches!(device.area, Area::D | Area::W | Area::R | Area::ZR)
}

fn note(list: &mut Vec<(Derivative, Device)>, entry: (Derivative, Device)) -> Result<(), String> {
    if !holds_data(entry.1) {
        return Err(format!("{} cannot hold PID data", entry.1));
    }
    if !list.contains(&entry) {
        list.push(entry);
    }
    if list.len() > 16 {
        return Err("the paste is over the limit of 16 areas of PID data".into());
    }
    Ok(())
}
