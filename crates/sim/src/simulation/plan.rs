//! What a scan does, as flat lists of small steps.

use loopwright_blocks::{Context, Device, Kind};

use super::Node;
use super::address::{Location, Probe};

/// The two ends of a wire that is not simply from pin to pin.
pub(super) type Route = (Probe, Probe);

impl Probe {
    pub(super) fn device(&self) -> Option<Device> {
        match self.location {
            Location::Device(device) => Some(device.canonical()),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) enum Step {
    /// A node presents its outputs.
    Present(usize),
    Run(usize),
    /// From one slot to another.
    Copy(usize, usize),
    Convert(usize, usize, Kind),
    /// One of the plan's routes.
    Transfer(usize),
    /// A route backwards, if its target has just tracked.
    SendBack(usize),
}

/// The wires of one node.
#[derive(Clone, Default)]
pub(super) struct Task {
    /// Before it runs: from pins, then from tables, devices and monitors.
    pub copies: Vec<Step>,
    pub fetches: Vec<Step>,
    /// To a table or device, after it has set its outputs.
    pub deliveries: Vec<Step>,
}

#[derive(Clone, Default)]
pub(super) struct Plan {
    /// One for each node.
    pub tasks: Vec<Task>,
    pub routes: Vec<Route>,
    /// Wires that touch no block, and so run at the start of a scan.
    pub transfers: Vec<Step>,
    /// Every node, in the order in which it would run.
    pub order: Vec<usize>,
    /// Up to the recording, in a scan on the DMC50's cycle and in one off it.
    pub on_cycle: Vec<Step>,
    pub off_cycle: Vec<Step>,
    /// The sound processes, which advance after the recording.
    pub processes: Vec<usize>,
}

impl Plan {
    pub fn route(&mut self, route: Route) -> Step {
        self.routes.push(route);
        Step::Transfer(self.routes.len() - 1)
    }

    /// The device that a step reads, if it is a wire from one.
    pub fn source_device(&self, step: Step) -> Option<Device> {
        let Step::Transfer(route) = step else { return None };
        self.routes[route].0.device()
    }

    /// The device that a step writes, if it is a wire to one.
    pub fn target_device(&self, step: Step) -> Option<Device> {
        let Step::Transfer(route) = step else { return None };
        self.routes[route].1.device()
    }

    /// The steps of this scan, up to the recording.
    pub fn due(&self, cx: &Context) -> &[Step] {
        if cx.is_cycle_due() { &self.on_cycle } else { &self.off_cycle }
    }

    /// Lists the steps of the nodes that are sound now.
    pub fn compile(&mut self, nodes: &[Node]) {
        let is_process = |&node: &usize| nodes[node].is_sound && nodes[node].is_process();
        self.processes = self.order.iter().copied().filter(is_process).collect();
        (self.on_cycle, self.off_cycle) = (self.steps(nodes, true), self.steps(nodes, false));
    }

    /// The sound nodes that are not processes, in their run order.
    pub fn blocks<'a>(&'a self, nodes: &'a [Node]) -> impl Iterator<Item = usize> + 'a {
        self.order.iter().copied().filter(|&node| nodes[node].is_sound && !nodes[node].is_process())
    }

    fn steps(&self, nodes: &[Node], is_on_cycle: bool) -> Vec<Step> {
        let mut steps = vec![];
        for &node in &self.processes {
            steps.push(Step::Present(node));
            steps.extend(&self.tasks[node].deliveries);
        }
        steps.extend(&self.transfers);
        for node in self.blocks(nodes).filter(|&node| is_on_cycle || !nodes[node].is_paced) {
            let Task { copies, fetches, deliveries } = &self.tasks[node];
            for part in [copies, fetches, &[Step::Run(node)][..], deliveries] {
                steps.extend(part);
            }
        }
        for &node in &self.processes {
            steps.extend(&self.tasks[node].copies);
            steps.extend(&self.tasks[node].fetches);
        }
        steps
    }
}
