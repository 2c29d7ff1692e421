//! The way that a signal takes from a controller through a process and back.

use std::collections::{BTreeSet, VecDeque};

use loopwright_sim::{BlockEntry, Wire, catalogue};

use super::Ends;
use crate::scene::{Scene, canonical, owner};
use crate::{LoopId, vendors};
use loopwright_fit::{Result, refuse};

/// The wires of one loop, in the order of the signal.
pub(super) struct Route {
    /// From the controller to the first process.
    pub out: Vec<Wire>,
    /// From the first process to the last.
    pub between: Vec<Wire>,
    /// From the last process to the controller.
    pub back: Vec<Wire>,
}

pub(super) fn is_process(block: &BlockEntry) -> bool {
    catalogue::block_type(&block.type_name).is_some_and(|block_type| block_type.process)
}

/// Whether a block is a process, a field device or a source, and so no part of a controller.
pub(crate) fn is_field(block: &BlockEntry) -> bool {
    block.type_name.starts_with("plant/")
}

impl Route {
    /// The shortest way that passes a process.
    pub fn find(scene: &Scene, id: &LoopId, ends: &Ends) -> Result<Self> {
        let spelled = |wire: &Wire| {
            Wire::new(canonical(scene.project, &wire.from), canonical(scene.project, &wire.to))
        };
        let mut wires: Vec<Wire> = scene.project.wires.iter().map(spelled).collect();
        wires.extend(vendors::fittings().flat_map(|fitting| fitting.links(scene)));
        let enters_process = |wire: &Wire| scene.block_at(&wire.to).is_some_and(is_process);

        let starts = wires.iter().filter(|wire| ends.outputs.contains(&wire.from));
        let mut paths: VecDeque<Vec<&Wire>> = starts.map(|wire| vec![wire]).collect();
        let (mut seen, mut driven) = (BTreeSet::new(), None);
        while let Some(path) = paths.pop_front() {
            let last = path[path.len() - 1];
            let first_process = path.iter().position(|wire| enters_process(wire));
            if !seen.insert((last, first_process.is_some())) {
                continue;
            }
            if let Some(first) = first_process {
                driven = driven.or(Some(path[first]));
                if last.to == ends.input {
                    let end = path.iter().rposition(|wire| enters_process(wire)).unwrap_or(first);
                    let part = |wires: &[&Wire]| wires.iter().copied().cloned().collect();
                    return Ok(Self {
                        out: part(&path[..=first]),
                        between: part(&path[first + 1..=end]),
                        back: part(&path[end + 1..]),
                    });
                }
            }
            let entered = scene.block_at(&last.to);
            let onward = wires.iter().filter(|next| match entered {
                Some(block) => block.id != id.block && owner(&next.from) == block.id,
                None => next.from == last.to,
            });
            paths.extend(onward.map(|next| [&path[..], &[next]].concat()));
        }
        match driven {
            Some(wire) => refuse!(
                "The loop of {id} is open: no output of {} reaches {}. Wire the value to control there.",
                owner(&wire.to),
                ends.input
            ),
            None => refuse!(
                "The loop of {id} is open: {} reaches no process. Wire it to an input of one.",
                ends.outputs[0]
            ),
        }
    }

    /// The input of the process that MV moves.
    pub fn driven(&self) -> &str {
        &self.out[self.out.len() - 1].to
    }

    /// The output of the process that becomes PV.
    pub fn measured(&self) -> &str {
        &self.back[0].from
    }

    /// The ids of the blocks and tables on the way, and the devices.
    pub fn stops(&self) -> impl Iterator<Item = &str> {
        self.out.iter().chain(&self.between).chain(&self.back).map(|wire| owner(&wire.to))
    }
}
