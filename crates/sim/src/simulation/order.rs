//! The order in which blocks run.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The next to run is the earliest whose sources have all run. When none is ready, it is the
/// earliest that lies on a cycle which waits for nothing outside itself.
pub(super) fn run_order(count: usize, edges: &[(usize, usize)]) -> Vec<usize> {
    let mut graph = Graph { targets: vec![vec![]; count], has_run: vec![false; count] };
    let mut waits = vec![0_usize; count];
    for &(from, to) in edges {
        graph.targets[from].push(to);
        waits[to] += 1;
    }
    let mut ready: BinaryHeap<_> =
        (0..count).filter(|&node| waits[node] == 0).map(Reverse).collect();
    let mut order = Vec::with_capacity(count);
    while let Some(node) = ready.pop().map(|next| next.0).or_else(|| graph.cycle_start()) {
        order.push(node);
        graph.has_run[node] = true;
        for &target in &graph.targets[node] {
            waits[target] -= 1;
            if waits[target] == 0 && !graph.has_run[target] {
                ready.push(Reverse(target));
            }
        }
    }
    order
}

struct Graph {
    targets: Vec<Vec<usize>>,
    has_run: Vec<bool>,
}

impl Graph {
    /// Floods downstream from each unreached node in file order. A cycle that nothing feeds is
    /// flooded from its own earliest node, and no later flood runs into it; every other start is
    /// downstream of a later one, which a second round in reverse order finds out.
    fn cycle_start(&self) -> Option<usize> {
        let starts = self.flood(0..self.has_run.len());
        self.flood(starts.into_iter().rev()).pop()
    }

    /// The candidates that were still unreached when their turn came.
    fn flood(&self, candidates: impl Iterator<Item = usize>) -> Vec<usize> {
        let mut reached = self.has_run.clone();
        let (mut starts, mut stack) = (vec![], vec![]);
        for start in candidates {
            if !std::mem::replace(&mut reached[start], true) {
                starts.push(start);
                stack.push(start);
            }
            while let Some(node) = stack.pop() {
                let fresh = |target: &&usize| !std::mem::replace(&mut reached[**target], true);
                stack.extend(self.targets[node].iter().filter(fresh));
            }
        }
        starts
    }
}

#[cfg(test)]
mod tests {
    use super::run_order;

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
