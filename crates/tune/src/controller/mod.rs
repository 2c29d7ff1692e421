//! Each PID instruction in common terms: its law, where its signals are, and its registers.

mod dmc50;
mod melsec;
mod q4ar;
mod register;

pub(crate) use melsec::Words;
pub(crate) use q4ar::output_stage;
pub use register::Setting;
pub(crate) use register::{Action, Register, Registers};

use loopwright_sim::{BlockEntry, Project};

use crate::linear::Law;
use crate::scene::Scene;
use crate::{Error, Remarks};
use loopwright_fit::{Result, refuse};

/// One PID loop of a project.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LoopId {
    /// The id of the instruction.
    pub block: String,
    /// Which of its loops, if it has several: a number for PIDCONT, `master` or `slave` for PID_CAS.
    pub part: Option<String>,
}

impl LoopId {
    /// Names a loop.
    pub fn new(block: &str, part: Option<&str>) -> Self {
        Self { block: block.to_owned(), part: part.map(str::to_owned) }
    }

    /// Every PID loop of a project that loads.
    pub fn all(project: &Project) -> Result<Vec<Self>> {
        Ok(all(&Scene::new(project)?))
    }
}

impl std::fmt::Display for LoopId {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(&self.block)?;
        self.part.iter().try_for_each(|part| write!(f, ", loop {part}"))
    }
}

/// A place where a signal enters or leaves a controller.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Tap {
    pub address: String,
    /// What one unit before the tap becomes after it.
    pub gain: f64,
}

impl Tap {
    fn new(id: &str, name: &str, gain: f64) -> Self {
        Self { address: format!("{id}.{name}"), gain }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Controller {
    pub id: LoopId,
    pub type_name: String,
    /// With the constants that are set now.
    pub law: Law,
    /// Whether MV rises with PV.
    pub is_direct: bool,
    pub pv: Tap,
    /// The usual one first.
    pub set_points: Vec<Tap>,
    /// The usual one first.
    pub outputs: Vec<Tap>,
    /// The block that writes the outputs.
    pub writer: String,
    /// Inputs that the law leaves out, so that MV must not reach them.
    pub side_inputs: Vec<String>,
    pub registers: Registers,
    /// What the linear law leaves out.
    pub remarks: Remarks,
}

/// `None` for a block that is no PID; an empty list for one with a single loop.
fn parts(scene: &Scene, block: &BlockEntry) -> Option<Vec<String>> {
    match block.type_name.split_once('/')? {
        ("melsec", "PID_LOOP" | "S.PID_LOOP")
        | ("q4ar", "S.PID" | "S.PIDP" | "S.IPD" | "S.BPI" | "S.SPI")
        | ("dmc50", "PID_A" | "Ra_PID" | "UP_PID") => Some(Vec::new()),
        ("melsec", "PIDCONT" | "S.PIDCONT") => {
            Some((1..=melsec::loop_count(scene, block)).map(|number| number.to_string()).collect())
        }
        ("dmc50", "PID_CAS") => Some(vec!["slave".into(), "master".into()]),
        _ => None,
    }
}

pub(crate) fn all(scene: &Scene) -> Vec<LoopId> {
    let loops = |block: &BlockEntry| match parts(scene, block).as_deref() {
        None => Vec::new(),
        Some([]) => vec![LoopId::new(&block.id, None)],
        Some(parts) => parts.iter().map(|part| LoopId::new(&block.id, Some(part))).collect(),
    };
    scene.project.blocks.iter().flat_map(loops).collect()
}

impl Controller {
    pub fn new(scene: &Scene, id: &LoopId) -> Result<Self> {
        let block = scene.project.block(&id.block);
        let Some((block, parts)) = block.and_then(|block| Some((block, parts(scene, block)?)))
        else {
            let what = match block {
                Some(block) => format!("{} is a {}, not a PID.", id.block, block.type_name),
                None => format!("There is no block {}.", id.block),
            };
            let mut pids: Vec<String> = all(scene).into_iter().map(|id| id.block).collect();
            pids.dedup();
            match pids.is_empty() {
                true => refuse!("{what} The project has no PID."),
                false => refuse!("{what} The project's PIDs are: {}.", pids.join(", ")),
            }
        };
        let part = match (&id.part, &parts[..]) {
            (None, []) => None,
            (None, [only]) => Some(only),
            (Some(part), _) if parts.contains(part) => Some(part),
            (Some(_), []) => refuse!("{} has a single loop, which has no name.", id.block),
            _ => {
                let message = format!("Choose a loop of {}: {}.", id.block, parts.join(", "));
                return Err(Error::new(message).settled_by("loop"));
            }
        };
        let id = LoopId::new(&id.block, part.map(String::as_str));
        match block.type_name.split_once('/') {
            Some(("melsec", _)) => melsec::controller(scene, block, id),
            Some(("q4ar", _)) => q4ar::controller(scene, block, id),
            _ => dmc50::controller(scene, block, id),
        }
    }

    /// 1 if MV falls when PV rises, as for heating; otherwise -1.
    pub fn sign(&self) -> f64 {
        if self.is_direct { -1.0 } else { 1.0 }
    }
}
