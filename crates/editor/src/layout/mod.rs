//! Gives positions to blocks that have none: signals flow left to right, and feedback returns beneath.

mod columns;
mod graph;

use indexmap::IndexSet;
use loopwright_sim::{Project, catalogue};

use crate::diagram::Diagram;
use crate::entries::positions;
use crate::tables::tables_of;
use crate::{Point, Rect, address};
use graph::Graph;

/// The room between parts of a diagram that no wire joins.
const GAP: i32 = 50;

/// Lays out whatever should be drawn and has no position, beneath the rest.
pub(crate) fn place_missing(project: &mut Project) {
    place_missing_at(project, None);
}

/// Lays the whole diagram out afresh, beneath its notes.
pub fn tidy(project: &mut Project) {
    let blocks = project.blocks.iter().map(|block| block.id.clone());
    let tables = project.tables.iter().filter(|table| table.at.is_some());
    let ids = blocks.chain(tables.map(|table| table.id.clone())).collect();
    arrange(project, &ids, None);
}

pub(crate) fn place_missing_at(project: &mut Project, corner: Option<Point>) {
    let blocks = project.blocks.iter().filter(|block| block.at.is_none());
    let mut ids: IndexSet<String> = blocks.map(|block| block.id.clone()).collect();
    ids.extend(tables_to_show(project));
    if !ids.is_empty() {
        arrange(project, &ids, corner);
    }
}

/// A parameter group is shown with its block, and needs a box only for a wire or if it has no block.
fn tables_to_show(project: &Project) -> Vec<String> {
    let mut hidden: Vec<_> = project.tables.iter().filter(|table| table.at.is_none()).collect();
    if !hidden.is_empty() {
        let used: IndexSet<String> =
            project.blocks.iter().flat_map(|block| tables_of(project, block)).collect();
        let ends = project.wires.iter().flat_map(|wire| [&wire.from, &wire.to]);
        let wired: IndexSet<&str> = ends.filter_map(|end| address::owner(end)).collect();
        hidden.retain(|table| {
            let is_group =
                catalogue::table_type(&table.type_name).is_some_and(|t| t.type_number.is_some());
            !is_group || wired.contains(&*table.id) || !used.contains(&table.id)
        });
    }
    hidden.into_iter().map(|table| table.id.clone()).collect()
}

fn arrange(project: &mut Project, ids: &IndexSet<String>, corner: Option<Point>) {
    for (_, at) in positions(project).filter(|(id, _)| ids.contains(*id)) {
        *at = Some([0.0, 0.0]);
    }
    let diagram = Diagram::unrouted(project, &IndexSet::new());
    let fixed = diagram.nodes.iter().filter(|node| !ids.contains(&node.id)).map(|node| node.rect);
    let fixed = fixed.chain(diagram.notes.iter().map(|note| note.rect)).reduce(Rect::union);
    let beneath = fixed.map_or(Point::new(40, 40), |rect| Point::new(rect.left, rect.bottom + GAP));
    let corner = corner.unwrap_or(beneath).snapped();

    let graph = Graph::new(&diagram, ids);
    let mut places = vec![None; diagram.nodes.len()];
    for (node, place) in
        shelve(graph.parts().iter().map(|part| columns::arrange(&graph, part)).collect())
    {
        places[node] = Some(corner + place);
    }
    // The diagram has a box for each entry with a position, in the same order.
    for ((_, at), place) in positions(project).filter(|(_, at)| at.is_some()).zip(places) {
        *at = place.map(Into::into).or(*at);
    }
}

/// Boxes that wires join, laid out from the origin.
struct Part {
    places: Vec<(usize, Point)>,
    size: Point,
}

/// Sets the parts in rows, in a rectangle of about a screen's proportions.
fn shelve(parts: Vec<Part>) -> Vec<(usize, Point)> {
    let area = |part: &Part| f64::from(part.size.x + GAP) * f64::from(part.size.y + GAP);
    let balanced = (3.0 * parts.iter().map(area).sum::<f64>()).sqrt() as i32;
    let width = parts.iter().map(|part| part.size.x).fold(balanced.max(700), i32::max);
    let (mut next, mut bottom) = (Point::default(), 0);
    let mut places = vec![];
    for part in parts {
        if next.x + part.size.x > width {
            next = Point::new(0, bottom + GAP);
        }
        places.extend(part.places.iter().map(|&(node, place)| (node, next + place)));
        bottom = bottom.max(next.y + part.size.y);
        next.x += part.size.x + GAP;
    }
    places
}
