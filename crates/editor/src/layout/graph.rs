//! The boxes to lay out, and which of the wires between them lead forwards.

use indexmap::{IndexMap, IndexSet};
use loopwright_sim::catalogue;

use crate::diagram::Diagram;

/// A wire, with the heights of its pins on their boxes.
#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub from: usize,
    pub to: usize,
    pub from_y: i32,
    pub to_y: i32,
}

/// Its lists are indexed like the diagram's nodes.
pub(super) struct Graph<'a> {
    pub diagram: &'a Diagram,
    members: Vec<usize>,
    /// The wires into each box, with feedback left out.
    pub inputs: Vec<Vec<Edge>>,
    /// How many feedback wires leave each box.
    pub feedback: Vec<i32>,
    /// For a loop tag that feeds no wire, the block to put it beneath.
    pub hosts: Vec<Option<usize>>,
    pub columns: Vec<usize>,
    neighbours: Vec<Vec<usize>>,
}

impl<'a> Graph<'a> {
    pub fn new(diagram: &'a Diagram, ids: &IndexSet<String>) -> Self {
        let count = diagram.nodes.len();
        let is_member = |node: usize| ids.contains(&diagram.nodes[node].id);
        let mut graph = Graph {
            diagram,
            members: (0..count).filter(|&node| is_member(node)).collect(),
            inputs: vec![vec![]; count],
            feedback: vec![0; count],
            hosts: vec![None; count],
            columns: vec![0; count],
            neighbours: vec![vec![]; count],
        };
        let edges =
            diagram.links().map(|[(from, from_y), (to, to_y)]| Edge { from, to, from_y, to_y });
        let mut edges: Vec<Edge> = edges.filter(|e| is_member(e.from) && is_member(e.to)).collect();
        graph.attach_tags(&mut edges);
        for edge in &edges {
            graph.join(edge.from, edge.to);
        }
        graph.rank(edges);
        graph
    }

    fn join(&mut self, one: usize, other: usize) {
        self.neighbours[one].push(other);
        self.neighbours[other].push(one);
    }

    /// A tag that feeds a wire follows its blocks, as if they were wired to it.
    fn attach_tags(&mut self, edges: &mut Vec<Edge>) {
        let nodes = &self.diagram.nodes;
        let by_id: IndexMap<&str, usize> =
            self.members.iter().map(|&node| (nodes[node].id.as_str(), node)).collect();
        let wired: IndexSet<usize> = edges.iter().flat_map(|edge| [edge.from, edge.to]).collect();
        for block in self.members.clone() {
            let tag = nodes[block].tag.as_deref().and_then(|tag| by_id.get(tag).copied());
            let Some(tag) = tag.filter(|&tag| nodes[tag].is_table) else { continue };
            if wired.contains(&tag) {
                edges.push(Edge { from: block, to: tag, from_y: 0, to_y: 0 });
            } else {
                self.hosts[tag].get_or_insert(block);
                self.join(block, tag);
            }
        }
    }

    /// Cuts each loop where it leaves a plant, or else where it returns to its earliest block.
    fn rank(&mut self, mut edges: Vec<Edge>) {
        let is_plant = |node: usize| {
            catalogue::block_type(&self.diagram.nodes[node].type_name).is_some_and(|t| t.process)
        };
        let plants: Vec<bool> = (0..self.columns.len()).map(is_plant).collect();
        let cycles = self.cycles(&edges);
        edges.retain(|&Edge { from, to, .. }| {
            let is_feedback = plants[from] && !plants[to] && cycles[from] == cycles[to];
            self.feedback[from] += i32::from(is_feedback);
            !is_feedback
        });
        // A loop that takes its set value from a tag gets a row of its own.
        let nodes = &self.diagram.nodes;
        let fed: IndexSet<usize> =
            edges.iter().filter(|e| !nodes[e.from].is_table).map(|e| e.to).collect();
        edges.retain(|edge| !(nodes[edge.from].is_table && fed.contains(&edge.to)));

        let outputs = self.adjacent(edges.iter().map(|edge| (edge.from, edge.to)));
        let order = finishing_order(&outputs, &self.members, &mut vec![false; outputs.len()]);
        let mut finished = vec![0; outputs.len()];
        order.iter().enumerate().for_each(|(place, &node)| finished[node] = place);
        for edge in edges {
            if finished[edge.from] > finished[edge.to] {
                self.inputs[edge.to].push(edge);
            } else {
                self.feedback[edge.from] += 1;
            }
        }
        self.assign_columns(&order);
    }

    /// `order` has each box after those that it feeds.
    fn assign_columns(&mut self, order: &[usize]) {
        for &node in order.iter().rev() {
            let before = self.inputs[node].iter().map(|edge| self.columns[edge.from] + 1);
            self.columns[node] = before.max().unwrap_or(0);
        }
        // A side branch, such as a signal source, ends just before what it feeds.
        let outputs = self.adjacent(self.inputs.iter().flatten().map(|edge| (edge.from, edge.to)));
        for &node in order {
            let next = outputs[node].iter().map(|&next| self.columns[next] - 1).min();
            self.columns[node] = next.unwrap_or(self.columns[node]);
        }
        for (tag, host) in self.hosts.iter().enumerate() {
            self.columns[tag] = self.columns[host.unwrap_or(tag)];
        }
    }

    /// For each box, a number that it shares with exactly the boxes in a loop with it (Kosaraju).
    fn cycles(&self, edges: &[Edge]) -> Vec<usize> {
        let forwards = self.adjacent(edges.iter().map(|edge| (edge.from, edge.to)));
        let backwards = self.adjacent(edges.iter().map(|edge| (edge.to, edge.from)));
        let mut cycles = vec![0; forwards.len()];
        let mut seen = vec![false; forwards.len()];
        for root in finishing_order(&forwards, &self.members, &mut seen.clone()).into_iter().rev() {
            for node in finishing_order(&backwards, &[root], &mut seen) {
                cycles[node] = root;
            }
        }
        cycles
    }

    fn adjacent(&self, pairs: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
        let mut lists = vec![vec![]; self.columns.len()];
        pairs.for_each(|(from, to)| lists[from].push(to));
        lists
    }

    /// The sets of boxes that wires and tags join.
    pub fn parts(&self) -> Vec<Vec<usize>> {
        let mut seen = vec![false; self.columns.len()];
        let parts =
            self.members.iter().map(|&root| finishing_order(&self.neighbours, &[root], &mut seen));
        parts.filter(|part| !part.is_empty()).collect()
    }
}

/// The unseen nodes that the roots lead to, each after all those that it leads to.
fn finishing_order(next: &[Vec<usize>], roots: &[usize], seen: &mut [bool]) -> Vec<usize> {
    let mut order = vec![];
    for &root in roots {
        if std::mem::replace(&mut seen[root], true) {
            continue;
        }
        let mut path = vec![(root, next[root].iter())];
        while let Some((node, onward)) = path.last_mut() {
            match onward.find(|&&other| !seen[other]) {
                Some(&other) => {
                    seen[other] = true;
                    path.push((other, next[other].iter()));
                }
                None => {
                    order.push(*node);
                    path.pop();
                }
            }
        }
    }
    order
}
