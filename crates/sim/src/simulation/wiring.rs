//! Checks the wires and turns them into copies and a run order.

use std::rc::Rc;

use indexmap::IndexMap;
use loopwright_blocks::{Kind, Role, Source};

use super::Simulation;
use super::address::{Key, Location, Probe};
use super::build::Builder;
use super::plan::{Plan, Route, Step, Task};
use crate::{Wire, wire_fit};

/// A wire between two blocks, neither of them a process.
pub(super) struct Edge {
    wire: usize,
    from: usize,
    to: usize,
}

/// The first wire into each address, and the first into any bit of each word.
#[derive(Default)]
struct Fed {
    addresses: IndexMap<Key, usize>,
    words: IndexMap<Key, usize>,
}

impl Fed {
    /// The error is the wire that already feeds the target, its word or one of its bits.
    fn claim(&mut self, target: &Probe, wire: usize) -> Result<(), usize> {
        let (own, word) = (target.key(), target.whole().key());
        let rival = self.words.get(&own).or(self.addresses.get(&own)).or(self.addresses.get(&word));
        if let Some(&rival) = rival {
            return Err(rival);
        }
        self.addresses.insert(own, wire);
        self.words.entry(word).or_insert(wire);
        Ok(())
    }
}

impl Builder {
    pub fn wire(&mut self, wires: &[Wire]) -> (Plan, Vec<Edge>) {
        let tasks = vec![Task::default(); self.simulation.nodes.len()];
        let (mut plan, mut edges) = (Plan { tasks, ..Plan::default() }, vec![]);
        let mut fed = Fed::default();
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
                    fed.claim(&to, index)
                        .map_err(|first| format!("{} is already fed by wires[{first}]", wire.to))?;
                    simulation.connect(from, to, &mut plan);
                    let [from, to] = [from, to]
                        .map(|end| end.node().filter(|&node| !simulation.nodes[node].is_process()));
                    edges.extend(from.zip(to).map(|(from, to)| Edge { wire: index, from, to }));
                    Ok(())
                },
            );
        }
        (plan, edges)
    }

    pub fn arrange(&mut self, mut plan: Plan, edges: &[Edge]) {
        let simulation = &mut self.simulation;
        let links: Vec<(usize, usize)> = edges.iter().map(|edge| (edge.from, edge.to)).collect();
        simulation.forward_field_devices(&mut plan);
        let order = simulation.scan_order(&plan, &links);
        let mut position = vec![0; order.len()];
        for (place, &node) in order.iter().enumerate() {
            position[node] = place;
        }
        let late = edges.iter().filter(|edge| position[edge.from] >= position[edge.to]);
        simulation.late_wires = late.map(|edge| edge.wire).collect();
        plan.order = order;
        plan.compile(&simulation.nodes);
        simulation.plan = Rc::new(plan);
    }
}

impl Simulation {
    fn fit_wire(&self, from: &Probe, to: &Probe) -> Result<(), String> {
        if from.location == Location::Cpu || to.location == Location::Cpu {
            return Err("the CPU model cannot be wired".into());
        }
        let end = |probe: &Probe| {
            (probe.field(), probe.node().map(|node| self.nodes[node].shape.block_type))
        };
        wire_fit(end(from), end(to))
    }

    /// Whether a loop instruction's tracking reaches the word that feeds its input. It does not
    /// reach a plant's signal or the output of another family's block, which are not its memory.
    fn can_send_back(&self, from: &Probe, to: &Probe) -> bool {
        let block = |probe: &Probe| probe.node().map(|node| self.nodes[node].shape.block_type);
        let Some(target) = block(to).filter(|block| block.tag.is_some()) else { return false };
        let source = from.field();
        to.field().written_back
            && source.role != Role::Monitor
            && source.kind != Kind::Bool
            && block(from).is_none_or(|block| block.family() == target.family())
    }

    #[inline(never)]
    pub(super) fn send_back(&mut self, (source, input): &Route) {
        let sent =
            input.node().and_then(|node| self.nodes[node].block.sent_back(input.port.element));
        if let Some(value) = sent {
            self.write_number(source, source.field().kind.coerce(value.into()));
        }
    }

    fn connect(&mut self, from: Probe, to: Probe, plan: &mut Plan) {
        let Location::Pin { slot: target, node } = to.location else {
            let step = plan.route((from, to));
            return match from.node() {
                Some(source) => plan.tasks[source].deliveries.push(step),
                None => plan.transfers.push(step),
            };
        };
        let source = match from.location {
            Location::Pin { node, .. } | Location::Member(node) => {
                Source::Output(self.nodes[node].tag)
            }
            Location::Item(table) => Source::Item(table, from.whole().field().name),
            Location::Device(_) | Location::Cpu => Source::Device,
        };
        self.nodes[node].sources.push((to.port.name(), source));
        if self.can_send_back(&from, &to) {
            plan.routes.push((from, to));
            plan.tasks[node].deliveries.insert(0, Step::SendBack(plan.routes.len() - 1));
        }
        let (Location::Pin { slot: origin, .. }, None, None) =
            (from.location, from.port.bit, to.port.bit)
        else {
            let step = plan.route((from, to));
            return plan.tasks[node].fetches.push(step);
        };
        let kind = to.field().kind;
        let step = |part| match (origin + part, target + part) {
            (origin, target) if kind == from.field().kind || kind == Kind::Float => {
                Step::Copy(origin, target)
            }
            (origin, target) => Step::Convert(origin, target, kind),
        };
        plan.tasks[node].copies.extend((0..kind.slots()).map(step));
    }
}
