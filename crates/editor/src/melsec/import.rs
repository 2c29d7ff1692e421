//! Turns a pasted program into loop blocks, or into devices and instructions.

use std::time::Duration;

use loopwright_blocks::melsec::{Cpu, Derivative, PidInit, SPidInit};
use loopwright_blocks::{Area, Block, Context, Declared, Device};
use loopwright_sim::{BlockEntry, Project, Simulation, Value};

use super::listing::{Listing, holds_data};
use super::memory::{Content, Memory};
use super::{cpu, type_name};
use crate::entries::fresh_id;
use crate::family::Program;

/// A pasted MOV list or table that has been understood.
#[derive(Debug)]
pub struct Paste(Listing);

impl Program for Paste {
    fn add_to(&self, project: &mut Project) -> Result<Vec<String>, String> {
        self.add_loops(project)
    }

    fn describe(&self) -> String {
        self.summary().join(" ")
    }
}

impl Paste {
    /// Reads the text. Without a PIDINIT line, the control data is recognized by its shape.
    pub fn read(text: &str) -> Result<Paste, String> {
        let mut listing = Listing::read(text)?;
        if listing.words.is_empty() {
            return Err(
                "Nothing here stores a value. Lines look like MOV K300 D505, or D505 300.".into()
            );
        }
        if listing.inits.is_empty() {
            let guess = listing.words.keys().find_map(|&start| guess(&listing, start));
            listing.inits.extend(guess);
        }
        Ok(Paste(listing))
    }

    /// What was found and what was passed over, a sentence each.
    pub fn summary(&self) -> Vec<String> {
        let listing = &self.0;
        let mut sentences = vec![format!("Devices with a value: {}.", listing.words.len())];
        for &(derivative, start) in &listing.inits {
            let (prefix, loops) = (derivative.prefix(), self.word(start));
            sentences.push(format!("Loops for {prefix}PIDINIT at {start}: {loops}."));
            let words = derivative.control_length(loops.clamp(1, 32) as u32);
            let missing = (0..words).map(|offset| start.offset(offset));
            let missing = missing.filter(|device| !listing.words.contains_key(device));
            sentences.extend(enumerate("Not given, so 0 unless already set", missing));
        }
        let skipped = listing.skipped.iter().map(|number| format!("line {number}"));
        sentences.extend(enumerate("Passed over", skipped));
        sentences
    }

    /// Adds a loop block for each loop, and returns their ids. Data that PIDINIT would refuse is
    /// refused here, in PIDINIT's words.
    pub fn add_loops(&self, project: &mut Project) -> Result<Vec<String>, String> {
        if self.0.inits.is_empty() {
            return Err("No control data was recognized. Add a line such as PIDINIT D500.".into());
        }
        let mut loops = vec![];
        for &(derivative, start) in &self.0.inits {
            let cx = self.load(cpu(project), derivative, start)?;
            for index in 0..self.word(start) as u32 {
                if derivative.is_unlimited(&cx.devices, index + 1) {
                    let why = "runs without PID limits, which a loop block cannot";
                    return Err(format!("Loop {} {why}. Store the devices instead.", index + 1));
                }
                loops.push(self.loop_block(derivative, start, index));
            }
        }
        for (derivative, _) in &self.0.inits {
            let flag = derivative.bumpless_flag();
            if let Some(&bit) = self.0.words.get(&flag) {
                project.set_start(&flag.to_string(), Value::Bool(bit != 0));
            }
        }
        Ok(loops.into_iter().map(|block| add(project, block)).collect())
    }

    /// Makes the values the devices' starting values, whatever they are. Adds the PIDINIT and
    /// PIDCONT that the project lacks for them, and returns their ids.
    pub fn store(&self, project: &mut Project) -> Result<Vec<String>, String> {
        let cpu = cpu(project);
        if let Some(device) = self.0.words.keys().find(|device| !cpu.has(**device)) {
            return Err(format!("The {} has no {device}.", cpu.label()));
        }
        for (derivative, _) in &self.0.inits {
            if *derivative == Derivative::Incomplete && !SPidInit::TYPE.runs_on(cpu) {
                return Err(format!("The {} has no S.PIDINIT.", cpu.label()));
            }
        }
        for (device, &word) in &self.0.words {
            let word = if device.area.is_bit() { i16::from(word != 0) } else { word };
            project.set_start(&device.to_string(), i32::from(word).into());
        }
        let mut ids = vec![];
        for &(derivative, start) in &self.0.inits {
            for (name, content) in [("PIDINIT", Content::Control), ("PIDCONT", Content::Io)] {
                let memory = Memory::new(project, &Simulation::lenient(project).0);
                let operand = match content {
                    Content::Control => start,
                    _ => match self.io_data(derivative, start) {
                        Some(io_data) => io_data,
                        None if memory.find(derivative, content).is_some() => continue,
                        None => self.place_for_io(&memory, derivative, start),
                    },
                };
                let mut spans = memory.spans.iter().filter(|span| span.derivative == derivative);
                if spans.any(|span| span.content == content && span.start == operand) {
                    continue;
                }
                let mut block =
                    BlockEntry::new(name.to_ascii_lowercase(), type_name(derivative, name));
                block.set.insert("S", operand.to_string());
                // With several areas, each must be loaded again before its own PIDCONT.
                if content == Content::Control && self.areas(derivative).count() == 1 {
                    block.set.insert("PULSE", true);
                }
                ids.push(add(project, block));
            }
        }
        Ok(ids)
    }

    fn word(&self, device: Device) -> i16 {
        self.0.words.get(&device).copied().unwrap_or(0)
    }

    fn areas(&self, derivative: Derivative) -> impl Iterator<Item = Device> {
        of_set(&self.0.inits, derivative)
    }

    /// The nth PIDCONT of a set goes with its nth PIDINIT.
    fn io_data(&self, derivative: Derivative, control_data: Device) -> Option<Device> {
        let position = self.areas(derivative).position(|start| start == control_data)?;
        of_set(&self.0.conts, derivative).nth(position)
    }

    /// D600, as in the manuals, if the paste has set values there or nothing else uses it.
    fn place_for_io(
        &self,
        memory: &Memory,
        derivative: Derivative,
        control_data: Device,
    ) -> Device {
        let usual = Device::new(Area::D, 600);
        let sv = usual.offset(derivative.io_length(0));
        let is_claimed = memory.spans.iter().any(|span| span.offset_of(sv).is_some());
        if self.0.words.contains_key(&sv) && !is_claimed {
            return usual;
        }
        memory.free(usual.number, derivative.io_length(self.word(control_data).clamp(1, 32) as u32))
    }

    /// Runs the real PIDINIT on the pasted words.
    fn load(&self, cpu: Cpu, derivative: Derivative, start: Device) -> Result<Context, String> {
        let mut cx = Context::new(Duration::from_secs(1));
        cx.devices.cpu = cpu;
        for (&device, &word) in &self.0.words {
            cx.devices.set_word(device, word);
        }
        let (mut complete, mut incomplete) = (PidInit::default(), SPidInit::default());
        (complete.s, incomplete.s) = (start, start);
        let init: &mut dyn Block = match derivative {
            Derivative::Complete => &mut complete,
            Derivative::Incomplete => &mut incomplete,
        };
        init.step(&mut cx);
        cx.take_fault().map_or(Ok(cx), |fault| Err(format!("PIDINIT would fail. {fault}.")))
    }

    fn loop_block(&self, derivative: Derivative, start: Device, index: u32) -> BlockEntry {
        let mut block =
            BlockEntry::new(format!("loop{}", index + 1), type_name(derivative, "PID_LOOP"));
        for offset in derivative.control_length(index)..derivative.control_length(index + 1) {
            let field = derivative.control_word(offset).field;
            let is_reserved = field.min == field.max;
            if !is_reserved {
                // What is still out of range here is a limit, which the CPU clamps.
                let word = f64::from(self.word(start.offset(offset)));
                block.set.insert(field.name, word.clamp(field.min, field.max));
            }
        }
        let Some(io_data) = self.io_data(derivative, start) else { return block };
        for offset in derivative.io_length(index)..derivative.io_length(index + 1) {
            let name = derivative.io_word(offset).field.name;
            let word = self.0.words.get(&io_data.offset(offset));
            if let ("SV" | "PV" | "MVMAN" | "MAN", Some(&word)) = (name, word) {
                block.set.insert(name, i32::from(word));
            }
        }
        block
    }
}

fn of_set(list: &[(Derivative, Device)], derivative: Derivative) -> impl Iterator<Item = Device> {
    list.iter().filter(move |entry| entry.0 == derivative).map(|entry| entry.1)
}

fn add(project: &mut Project, mut block: BlockEntry) -> String {
    block.id = fresh_id(project, &block.id);
    let id = block.id.clone();
    project.blocks.push(block);
    id
}

/// Control data starts with two counts, and its first loop has a TS, a KP and a TI.
fn guess(listing: &Listing, start: Device) -> Option<(Derivative, Device)> {
    let word = |offset| listing.words.get(&start.offset(offset)).copied();
    let loops = word(0).filter(|loops| (1..=32).contains(loops))? as u32;
    if !holds_data(start) || [1, 3, 4, 5].into_iter().any(|offset| word(offset).is_none()) {
        return None;
    }
    let incomplete = Derivative::Incomplete;
    let mut offsets = 0..incomplete.control_length(loops);
    let is_reserved = |offset| incomplete.control_word(offset).field.max == 0.0;
    let has_its_zeros = offsets.all(|at| !is_reserved(at) || word(at).unwrap_or(0) == 0);
    let last_kd = incomplete.control_length(loops) - 3;
    let is_incomplete = has_its_zeros && word(last_kd).is_some();
    Some((if is_incomplete { incomplete } else { Derivative::Complete }, start))
}

/// `heading: a, b, c.` for the first few items, if there are any.
fn enumerate(heading: &str, items: impl Iterator<Item = impl ToString>) -> Option<String> {
    let mut items: Vec<String> = items.take(9).map(|item| item.to_string()).collect();
    if let Some(ninth) = items.get_mut(8) {
        *ninth = "and more".into();
    }
    (!items.is_empty()).then(|| format!("{heading}: {}.", items.join(", ")))
}
