//! The order in which blocks run.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Nodes, numbered in the order of the file, with a link from each to those that run after it.
pub(super) struct Graph {
    targets: Vec<Vec<usize>>,
}

impl Graph {
    pub fn new(count: usize, links: &[(usize, usize)]) -> Self {
        let mut graph = Graph { targets: vec![vec![]; count] };
        for &(from, to) in links {
            graph.link(from, to);
        }
        graph
    }

    pub fn link(&mut self, from: usize, to: usize) {
        self.targets[from].push(to);
    }

    /// Links each source to `target`, except those that already run after it.
    pub fn link_unless_cyclic(&mut self, sources: impl Iterator<Item = usize>, target: usize) {
        let mut is_downstream = vec![false; self.targets.len()];
        self.reach(target, &mut is_downstream);
        for source in sources.filter(|&source| !is_downstream[source]) {
            self.link(source, target);
        }
    }

    /// Marks `start` and the nodes downstream of it, up to those that are marked already, and lists them.
    pub fn reach(&self, start: usize, is_marked: &mut [bool]) -> Vec<usize> {
        let (mut reached, mut stack) = (vec![], vec![start]);
        while let Some(node) = stack.pop() {
            if !is_marked[node] {
                is_marked[node] = true;
                reached.push(node);
                stack.extend(&self.targets[node]);
            }
        }
        reached
    }

    /// The next to run is the earliest whose sources have all run. When none is ready, it is the
    /// earliest that lies on a cycle which waits for nothing outside itself.
    pub fn run_order(&self) -> Vec<usize> {
        let count = self.targets.len();
        let mut waits = vec![0_usize; count];
        for &target in self.targets.iter().flatten() {
            waits[target] += 1;
        }
        let mut ready: BinaryHeap<_> =
            (0..count).filter(|&node| waits[node] == 0).map(Reverse).collect();
        let (mut order, mut has_run) = (vec![], vec![false; count]);
        while let Some(node) = ready.pop().map(|next| next.0).or_else(|| self.cycle_start(&has_run))
        {
            order.push(node);
            has_run[node] = true;
            for &target in &self.targets[node] {
                waits[target] -= 1;
                if waits[target] == 0 && !has_run[target] {
                    ready.push(Reverse(target));
                }
            }
        }
        order
    }

    /// Floods downstream from each unreached node in file order. A cycle that nothing feeds is
    /// flooded from its own earliest node, and no later flood runs into it; every other start is
    /// downstream of a later one, which a second round in reverse order finds out.
    fn cycle_start(&self, has_run: &[bool]) -> Option<usize> {
        let starts = self.flood(0..has_run.len(), has_run);
        self.flood(starts.into_iter().rev(), has_run).pop()
    }

    /// The candidates that were still unreached when their turn came.
    fn flood(&self, candidates: impl Iterator<Item = usize>, has_run: &[bool]) -> Vec<usize> {
        let mut is_reached = has_run.to_vec();
        let mut starts = vec![];
        for start in candidates {
            if !is_reached[start] {
                starts.push(start);
                self.reach(start, &mut is_reached);
            }
        }
        starts
    }
}

#[cfg(test)]
mod tests {
    use super::Graph;

    fn run_order(count: usize, links: &[(usize, usize)]) -> Vec<usize> {
        Graph::new(count, links).run_order()
    }

    #[test]
    fn the_earliest_ready_block_runs_next() {
        assert_eq!(run_order(4, &[(2, 0), (0, 3)]), [1, 2, 0, 3]);
    }

    #[test]
    fn a_block_downstream_of_a_cycle_does_not_start_it() {
        assert_eq!(run_order(3, &[(1, 2), (2, 1), (2, 0)]), [1, 2, 0]);
    }

    #[test]
    fn a_cycle_waits_for_the_cycle_that_feeds_it() {
        assert_eq!(run_order(4, &[(0, 1), (1, 0), (2, 3), (3, 2), (3, 1)]), [2, 3, 0, 1]);
    }

    #[test]
    fn separate_cycles_run_in_file_order() {
        assert_eq!(run_order(4, &[(0, 2), (2, 0), (1, 3), (3, 1)]), [0, 2, 1, 3]);
    }
}
