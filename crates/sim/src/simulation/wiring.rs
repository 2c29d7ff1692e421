//! Checks the wires and turns them into copies and a run order.

use std::collections::BTreeMap;

use loopwright_blocks::{Kind, Source};

use super::Simulation;
use super::address::{Location, Probe};
use super::build::Builder;
use super::order::run_order;
use super::scan::SlotCopy;
use crate::{Wire, wire_fit};

/// A wire between two blocks, neither of them a process.
pub(super) struct Edge {
    wire: usize,
    from: usize,
    to: usize,
}

impl Builder {
    pub fn wire(&mut self, wires: &[Wire]) -> Vec<Edge> {
        let mut edges = vec![];
        let mut fed = BTreeMap::new();
        for (index, wire) in wires.iter().enumerate() {
            let [from, to] = [(0, &wire.from), (1, &wire.to)].map(|(end, address)| {
                let place = || format!("wires[{index}][{end}]");
                self.attempt(place, address, |simulation| simulation.resolve(address))
            });
            let (Some(from), Some(to)) = (from, to) else { continue };
            self.attempt(
                || format!("wires[{index}]"),
                &wire.to,
                |simulation| {
                    let fit = simulation.fit_wire(&from, &to);
                    fit.map_err(|reason| format!("{} to {}: {reason}", wire.from, wire.to))?;
                    let first = *fed.entry(to.key()).or_insert(index);
                    if first != index {
                        return Err(format!("{} is already fed by wires[{first}]", wire.to));
                    }
                    simulation.connect(from, to);
                    let [from, to] = [from, to]
                        .map(|end| end.node().filter(|&node| !simulation.is_process(node)));
                    edges.extend(from.zip(to).map(|(from, to)| Edge { wire: index, from, to }));
                    Ok(())
                },
            );
        }
        edges
    }

    pub fn arrange(&mut self, edges: &[Edge]) {
        let simulation = &mut self.simulation;
        let links: Vec<(usize, usize)> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
        let order = run_order(simulation.nodes.len(), &links);
        let mut position = vec![0; order.len()];
        for (place, &node) in order.iter().enumerate() {
            position[node] = place;
        }
        let late = edges.iter().filter(|edge| position[edge.from] >= position[edge.to]);
        simulation.late_wires = late.map(|edge| edge.wire).collect();
        let sound = order.into_iter().filter(|&node| simulation.nodes[node].is_sound);
        (simulation.processes, simulation.order) =
            sound.partition(|&node| simulation.is_process(node));
    }
}

impl Simulation {
    fn is_process(&self, node: usize) -> bool {
        self.nodes[node].shape.block_type.process
    }

    fn fit_wire(&self, from: &Probe, to: &Probe) -> Result<(), String> {
        if from.location == Location::Cpu || to.location == Location::Cpu {
            return Err("the CPU model cannot be wired".into());
        }
        let end = |probe: &Probe| {
            (probe.field(), probe.node().map(|node| self.nodes[node].shape.block_type))
        };
        wire_fit(end(from), end(to))
    }

    fn connect(&mut self, from: Probe, to: Probe) {
        let Location::Pin { slot: target, node } = to.location else {
            return match from.node() {
                Some(source) => self.nodes[source].routes.deliveries.push((from, to)),
                None => self.transfers.push((from, to)),
            };
        };
        let source = match from.location {
            Location::Pin { node, .. } | Location::Member(node) => {
                Source::Output(self.nodes[node].tag)
            }
            Location::Item(table) => Source::Item(table, from.field().name),
            Location::Device(_) | Location::Cpu => Source::Device,
        };
        let node = &mut self.nodes[node];
        node.sources.push((to.port.name(), source));
        let Location::Pin { slot: origin, .. } = from.location else {
            return node.routes.fetches.push((from, to));
        };
        let kind = to.field().kind;
        let convert = (kind != from.field().kind && kind != Kind::Float).then_some(kind);
        let copy = |part| SlotCopy { from: origin + part, to: target + part, convert };
        node.routes.copies.extend((0..kind.slots()).map(copy));
    }
}
