//! Follows the signal from a controller's PV back to its MV, through wires, tables and devices.

use std::collections::{BTreeMap, BTreeSet};

use loopwright_blocks::{Device, Role};
use loopwright_sim::{BlockEntry, Shape};

use crate::Remarks;
use crate::controller::{self, Controller};
use crate::element::{element, is_process};
use crate::linear::{Process, Spectrum, Stage};
use crate::scene::{Scene, owner};
use loopwright_fit::{Result, refuse};

const DEEPEST_CASCADE: usize = 3;
const MOST_STAGES: usize = 12;

/// One step upstream.
struct Hop<'a> {
    from: String,
    through: Through<'a>,
}

#[derive(Clone, Copy)]
enum Through<'a> {
    Wire,
    Block(&'a BlockEntry),
    /// Another controller, from the set point that has this gain.
    Controller(&'a Controller, f64),
}

pub(crate) struct Network<'a> {
    scene: &'a Scene<'a>,
    controllers: Vec<Controller>,
    /// Each block's place in the order of a scan. Plants have none.
    order: BTreeMap<&'a str, usize>,
}

impl<'a> Network<'a> {
    pub fn new(scene: &'a Scene<'a>) -> Self {
        let controllers =
            controller::all(scene).into_iter().flat_map(|id| Controller::new(scene, &id));
        let order = scene.simulation.run_order().zip(0..).collect();
        Self { scene, controllers: controllers.collect(), order }
    }

    /// What feeds an address. Other controllers pass on their set points, but not their PV.
    fn upstream(&self, address: &str) -> Vec<Hop<'_>> {
        if let Some(from) = self.scene.source(address) {
            return vec![Hop { from: from.to_owned(), through: Through::Wire }];
        }
        let writes = |other: &&Controller| other.outputs.iter().any(|tap| tap.address == address);
        if let Some(other) = self.controllers.iter().find(writes) {
            let taps = other.set_points.iter();
            return taps
                .map(|tap| Hop {
                    from: tap.address.clone(),
                    through: Through::Controller(other, tap.gain),
                })
                .collect();
        }
        // A pattern looks at PV only to start from it or to wait for it, which is no feedback.
        let is_pattern = |block: &BlockEntry| block.type_name.starts_with("dmc50/PTN_");
        let Some(block) = self.writer(address).filter(|block| !is_pattern(block)) else {
            return Vec::new();
        };
        let sources = match self.scene.device(&block.id, "S") {
            Some(device) if block.type_name == "melsec/READ" => vec![device.to_string()],
            _ => {
                let inputs =
                    Shape::of(block).into_iter().flat_map(|shape| shape.ports_in(Role::Input));
                inputs.map(|port| format!("{}.{}", block.id, port.name())).collect()
            }
        };
        sources.into_iter().map(|from| Hop { from, through: Through::Block(block) }).collect()
    }

    /// The block that gives an address its value without a wire.
    fn writer(&self, address: &str) -> Option<&'a BlockEntry> {
        let scene = self.scene;
        let Some((id, name)) = address.split_once('.') else {
            let device = Device::parse(address);
            return scene
                .blocks_of_type("melsec/WRITE")
                .filter(|block| scene.device(&block.id, "D") == device)
                .last();
        };
        match scene.project.block(id) {
            Some(block) => {
                (scene.project.port(id, name)?.field.role != Role::Input).then_some(block)
            }
            None => scene
                .blocks_of_type("q4ar/S.PHPL")
                .find(|block| name == "PV" && block.tag.as_deref() == Some(id)),
        }
    }

    /// Everything upstream of `ends` that the controller's MV reaches.
    fn moved_by(&self, controller: &Controller, ends: Vec<String>) -> BTreeSet<String> {
        let outputs = controller.outputs.iter().map(|tap| tap.address.clone());
        let mut seen: BTreeSet<String> = outputs.clone().collect();
        let mut downstream: BTreeMap<String, Vec<String>> = BTreeMap::new();
        let mut open = ends;
        while let Some(address) = open.pop() {
            if seen.insert(address.clone()) {
                for hop in self.upstream(&address) {
                    downstream.entry(hop.from.clone()).or_default().push(address.clone());
                    open.push(hop.from);
                }
            }
        }
        let mut moved = BTreeSet::new();
        open.extend(outputs);
        while let Some(address) = open.pop() {
            open.extend(downstream.remove(&address).unwrap_or_default());
            moved.insert(address);
        }
        moved
    }

    /// The input and the output of each block between a controller's MV and its PV.
    pub fn passages(&self, controller: &Controller) -> Result<Vec<[String; 2]>> {
        let route = self.route(controller)?.into_iter();
        let blocks = route.filter(|(_, hop)| matches!(hop.through, Through::Block(_)));
        Ok(blocks.map(|(output, hop)| [hop.from, output]).collect())
    }

    /// Each address from PV back to MV, with the hop that feeds it.
    fn route(&self, controller: &Controller) -> Result<Vec<(String, Hop<'_>)>> {
        let (id, pv) = (&controller.id, &controller.pv.address);
        let moved =
            self.moved_by(controller, [std::slice::from_ref(pv), &controller.side_inputs].concat());
        if !moved.contains(pv) {
            refuse!(
                "The loop of {id} is not closed: its MV does not reach {pv}. Wire a plant between them."
            );
        }
        if let Some(input) = controller.side_inputs.iter().find(|input| moved.contains(*input)) {
            refuse!(
                "The MV of {id} also comes back to {input}. Only a single feedback can be analysed."
            );
        }
        let mut route = Vec::new();
        let mut address = pv.clone();
        while controller.outputs.iter().all(|tap| tap.address != address) {
            let mut hops =
                self.upstream(&address).into_iter().filter(|hop| moved.contains(&hop.from));
            let (Some(hop), None, true) = (hops.next(), hops.next(), route.len() <= moved.len())
            else {
                refuse!(
                    "The MV of {id} reaches {address} by more than one path. Only a single path can be analysed."
                );
            };
            route.push((std::mem::replace(&mut address, hop.from.clone()), hop));
        }
        Ok(route)
    }

    /// From the controller's MV to its PV, each in the units of its law.
    pub fn process(
        &self,
        controller: &Controller,
        depth: usize,
        remarks: &mut Remarks,
    ) -> Result<Process> {
        let route = self.route(controller)?;
        let scan = self.scene.project.scan;
        let mut process = Process { scan, gain: controller.pv.gain, stages: Vec::new() };
        let mut reader = controller.id.block.as_str();
        for (address, hop) in &route {
            let (gain, stage, [first, last]) = match hop.through {
                Through::Wire => continue,
                Through::Block(block) => {
                    let pins = [&hop.from, address]
                        .map(|at| at.strip_prefix(owner(at)).unwrap_or(at).trim_start_matches('.'));
                    let (gain, stage) = element(self.scene, block, pins, remarks)?;
                    (gain, stage, [block.id.as_str(); 2])
                }
                Through::Controller(inner, gain) => {
                    if !process.stages.iter().any(|stage| matches!(stage, Stage::Plant(_))) {
                        refuse!(
                            "No plant lies between the MV of {} and {}.",
                            inner.id,
                            controller.pv.address
                        );
                    }
                    let stage = self.inner(inner, depth + 1, remarks)?;
                    let gain = gain * inner.sign() * output_gain(inner, address);
                    (gain, Some(stage), [inner.id.block.as_str(), inner.writer.as_str()])
                }
            };
            process.stages.extend(self.lateness(last, reader).into_iter().chain(stage));
            process.gain *= gain;
            reader = first;
        }
        process.stages.extend(self.lateness(&controller.writer, reader));
        process.stages.reverse();
        process.gain *= route.last().map_or(1.0, |(_, hop)| output_gain(controller, &hop.from));

        let id = &controller.id;
        if !route
            .iter()
            .any(|(_, hop)| matches!(hop.through, Through::Block(block) if is_process(block)))
        {
            refuse!("The loop of {id} has no plant in it.");
        } else if !process.gain.is_normal() {
            refuse!("The scaling in the loop of {id} has a gain of {}.", process.gain);
        } else if process.stages.len() > MOST_STAGES {
            refuse!("The loop of {id} has more lags and delays than the limit of {MOST_STAGES}.");
        }
        if depth == 0 {
            self.report_rivals(controller, &route, remarks);
        }
        Ok(process)
    }

    /// A block that runs before its source gets the value of the last scan.
    fn lateness(&self, writer: &str, reader: &str) -> Option<Stage> {
        (self.order.get(writer)? > self.order.get(reader)?)
            .then_some(Stage::Delay(self.scene.project.scan))
    }

    fn inner(&self, inner: &Controller, depth: usize, remarks: &mut Remarks) -> Result<Stage> {
        if depth > DEEPEST_CASCADE {
            refuse!("The cascade is deeper than the limit of {DEEPEST_CASCADE} inner loops.");
        }
        let mut process = self.process(inner, depth, remarks)?;
        process.gain *= inner.sign();
        if Spectrum::new(&process, inner.law.period).margins(&inner.law).is_none() {
            refuse!("The inner loop, {}, is unstable. Tune it first.", inner.id);
        }
        remarks.note(format!(
            "The inner loop, {}, counts with the constants that it has now.",
            inner.id
        ));
        Ok(Stage::Inner(inner.law, process))
    }

    /// Warns of other controllers that this one disturbs, and that act on its PV in turn.
    fn report_rivals(
        &self,
        controller: &Controller,
        route: &[(String, Hop)],
        remarks: &mut Remarks,
    ) {
        let is_inner = |other: &Controller| {
            route.iter().any(|(_, hop)| match hop.through {
                Through::Controller(inner, _) => inner.id == other.id,
                _ => false,
            })
        };
        let reaches = |from: &Controller, to: &Controller| {
            self.moved_by(from, vec![to.pv.address.clone()]).contains(&to.pv.address)
        };
        for other in
            self.controllers.iter().filter(|other| other.id != controller.id && !is_inner(other))
        {
            if reaches(other, controller) && reaches(controller, other) {
                remarks.note(format!("The figures hold with {} in manual.", other.id));
            }
        }
    }
}

fn output_gain(controller: &Controller, address: &str) -> f64 {
    controller.outputs.iter().find(|tap| tap.address == address).map_or(1.0, |tap| tap.gain)
}
