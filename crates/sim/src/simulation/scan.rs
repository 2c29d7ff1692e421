//! One scan. Nothing here allocates, hashes or compares a string.

use loopwright_blocks::Kind;
use loopwright_blocks::engine::Slot;

use super::Simulation;
use super::address::Probe;
use crate::Problem;

/// A wire between two pins.
pub(super) struct SlotCopy {
    pub from: usize,
    pub to: usize,
    pub convert: Option<Kind>,
}

/// The wires of one block.
#[derive(Default)]
pub(super) struct Routes {
    pub copies: Vec<SlotCopy>,
    /// From a table, device or monitor, before the block runs.
    pub fetches: Vec<(Probe, Probe)>,
    /// To a table or device, after the block has set its outputs.
    pub deliveries: Vec<(Probe, Probe)>,
}

impl Simulation {
    /// Runs one scan.
    pub fn step(&mut self) -> Result<(), Problem> {
        self.run(1, |_| {})
    }

    /// Runs some scans, and calls `record` in each at the moment when the trend is recorded.
    ///
    /// A plant that diverges stops the run for good, with a problem that names it.
    #[inline]
    pub fn run(&mut self, scans: u64, mut record: impl FnMut(&Simulation)) -> Result<(), Problem> {
        if let Some(problem) = &self.halt {
            return Err(problem.clone());
        }
        for _ in 0..scans {
            if let Err(node) = self.compute() {
                return Err(self.diverge(node));
            }
            record(self);
            self.advance();
        }
        Ok(())
    }

    /// Everything up to the recording. The error is the node that diverged.
    #[inline]
    fn compute(&mut self) -> Result<(), usize> {
        if self.schedule.is_due(self.rows) {
            self.apply_due_events();
        }
        for index in 0..self.processes.len() {
            let index = self.processes[index];
            let node = &mut self.nodes[index];
            if !node.block.run_present(&mut self.slots[node.frame..], &self.cx) {
                return Err(index);
            }
            if !node.routes.deliveries.is_empty() {
                self.deliver(index);
            }
        }
        for index in 0..self.transfers.len() {
            self.transfer(self.transfers[index]);
        }
        let is_cycle_due = self.cx.is_cycle_due();
        for index in 0..self.order.len() {
            let index = self.order[index];
            if is_cycle_due || !self.nodes[index].is_paced {
                self.feed(index);
                self.run_node(index);
                if !self.nodes[index].routes.deliveries.is_empty() {
                    self.deliver(index);
                }
            }
        }
        for index in 0..self.processes.len() {
            self.feed(self.processes[index]);
        }
        self.rows += 1;
        Ok(())
    }

    #[inline]
    fn advance(&mut self) {
        for index in 0..self.processes.len() {
            self.run_node(self.processes[index]);
        }
        self.cx.next_scan();
    }

    #[inline(always)]
    fn feed(&mut self, index: usize) {
        let routes = &self.nodes[index].routes;
        for copy in &routes.copies {
            let slot = self.slots[copy.from];
            self.slots[copy.to] = match copy.convert {
                None => slot,
                // The usual conversion, from a plant to a MELSEC word, skips the general dispatch.
                Some(Kind::Word) => Slot::new(Kind::Word.coerce(slot.number())),
                Some(kind) => Slot::new(kind.coerce(slot.number())),
            };
        }
        if !routes.fetches.is_empty() {
            self.fetch(index);
        }
    }

    #[inline(always)]
    fn run_node(&mut self, index: usize) {
        let node = &mut self.nodes[index];
        node.block.run(&mut self.slots[node.frame..], &mut self.cx);
        if self.cx.has_fault() {
            self.note_fault(index);
        }
    }

    #[inline(never)]
    fn fetch(&mut self, index: usize) {
        for route in 0..self.nodes[index].routes.fetches.len() {
            self.transfer(self.nodes[index].routes.fetches[route]);
        }
    }

    #[inline(never)]
    fn deliver(&mut self, index: usize) {
        for route in 0..self.nodes[index].routes.deliveries.len() {
            self.transfer(self.nodes[index].routes.deliveries[route]);
        }
    }

    fn transfer(&mut self, (from, to): (Probe, Probe)) {
        self.write_number(&to, to.field().kind.coerce(self.number(&from)));
    }

    #[cold]
    fn diverge(&mut self, node: usize) -> Problem {
        let id = &self.nodes[node].id;
        let reason = format!(
            "the output grew without bound, so the run stopped at {} s; check the control action and the gain",
            self.next_time()
        );
        self.halt.insert(Problem::new(id, reason).of(id)).clone()
    }
}
