//! Sets joined boxes in columns, level with what feeds them so that wires run straight.

use indexmap::IndexMap;

use super::Part;
use super::graph::Graph;
use crate::{GRID, Point};

const COLUMN_GAP: i32 = 50;
const ROW_GAP: i32 = 30;

pub(super) fn arrange(graph: &Graph, members: &[usize]) -> Part {
    let count = members.iter().map(|&node| graph.columns[node] + 1).max().unwrap_or(1);
    let mut columns = vec![vec![]; count];
    for &node in members {
        columns[graph.columns[node]].push(node);
    }
    // A long chain goes on in a new band, as text goes on in a new line.
    let longest = (4 * members.len()).isqrt().max(6);
    let mut part = Part { places: vec![], size: Point::default() };
    for band in columns.chunks(count.div_ceil(count.div_ceil(longest))) {
        add_band(graph, band, &mut part);
    }
    part
}

fn add_band(graph: &Graph, band: &[Vec<usize>], part: &mut Part) {
    let top = if part.places.is_empty() { 0 } else { part.size.y + 2 * ROW_GAP };
    let mut tops: IndexMap<usize, i32> = IndexMap::new();
    let mut left = 0;
    for (index, column) in band.iter().enumerate() {
        if index > 0 {
            let wires: usize = column.iter().map(|&node| graph.inputs[node].len()).sum();
            left += COLUMN_GAP + GRID * wires.saturating_sub(1).min(8) as i32;
        }
        let (mut free, mut width) = (top, 0);
        for (wanted, node) in stacking_order(graph, column, &tops) {
            let rect = graph.diagram.nodes[node].rect;
            let y = wanted.unwrap_or(free).max(free);
            tops.insert(node, y);
            part.places.push((node, Point::new(left, y)));
            part.size.y = part.size.y.max(y + rect.height());
            (free, width) = (y + rect.height() + ROW_GAP, width.max(rect.width()));
        }
        left += width;
    }
    let lanes: i32 = band.iter().flatten().map(|&node| graph.feedback[node]).sum();
    part.size = Point::new(part.size.x.max(left), part.size.y + GRID * lanes.min(8));
}

/// The boxes of a column from the top down, each with the height that would make its wire straight.
fn stacking_order(
    graph: &Graph,
    column: &[usize],
    tops: &IndexMap<usize, i32>,
) -> Vec<(Option<i32>, usize)> {
    let wanted = |node: usize| {
        let placed = graph.inputs[node].iter().filter(|edge| tops.contains_key(&edge.from));
        let edge = placed.min_by_key(|edge| edge.to_y)?;
        Some(tops[&edge.from] + edge.from_y - edge.to_y)
    };
    let mut order = column.to_vec();
    order.sort_by_key(|&node| {
        let host = graph.hosts[node].unwrap_or(node);
        (wanted(host).unwrap_or(i32::MAX), host, node != host, node)
    });
    order.into_iter().map(|node| (wanted(node), node)).collect()
}
