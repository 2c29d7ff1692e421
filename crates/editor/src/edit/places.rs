//! Edits that put things on the diagram and move them.

use indexmap::IndexSet;
use loopwright_sim::{Comment, Project, Wire};

use crate::diagram::Diagram;
use crate::{Item, Point, Rect, Selection, kit, layout, selection};

/// Moves blocks, tables and notes.
pub fn move_by(project: &mut Project, items: &Selection, by: Point) {
    let ids = selection::ids(items);
    let nodes = layout::positions(project).filter(|(id, _)| ids.contains(id.as_str()));
    for at in nodes.filter_map(|(_, at)| at.as_mut()) {
        *at = (Point::from(*at) + by).into();
    }
    for (index, comment) in project.comments.iter_mut().enumerate() {
        if items.contains(&Item::Note(index)) {
            comment.at = (Point::from(comment.at) + by).into();
        }
    }
}

/// Drops a palette item, into the wire `onto` if it fits there. Returns what to select.
pub fn drop_item(
    project: &mut Project,
    (name, answer): (&str, Option<&str>),
    at: Point,
    onto: Option<&Wire>,
) -> Result<Selection, String> {
    let blocks = project.blocks.len();
    let ids = kit::place(project, name, answer, at.snapped().into())?;
    let is_one_block = project.blocks.len() == blocks + 1;
    if let Some(wire) =
        onto.filter(|wire| is_one_block && super::insertion(project, &ids[0], wire).is_some())
    {
        super::insert(project, &ids[0], wire)?;
    }
    move_clear(project, &ids);
    // With just one thing selected, the inspector shows it.
    let dropped = project.blocks[blocks..].iter().find(|block| {
        loopwright_sim::catalogue::block_type(name).is_some_and(|item| item.name == block.type_name)
    });
    let ids = dropped.map_or(ids, |block| vec![block.id.clone()]);
    Ok(ids.into_iter().map(Item::Node).collect())
}

/// One box stays where it was put. Several spread further than the user could foresee.
fn move_clear(project: &mut Project, ids: &[String]) {
    let added: Selection = ids.iter().cloned().map(Item::Node).collect();
    let diagram = Diagram::unrouted(project, &IndexSet::new());
    let (own, others): (Vec<_>, Vec<_>) =
        diagram.boxes().partition(|(item, _)| added.contains(item));
    let area = own.iter().map(|(_, rect)| *rect).reduce(Rect::union).unwrap_or_default();
    if own.len() > 1 && others.iter().any(|(_, rect)| rect.overlaps(area)) {
        move_by(project, &added, diagram.free_place(area, &added) - area.corner());
    }
}

/// Changes the text of the note at `index`, or adds one at `at`. A blank note is deleted.
pub fn write_note(project: &mut Project, index: Option<usize>, at: Point, text: &str) -> Selection {
    let index = index.filter(|&index| index < project.comments.len()).unwrap_or_else(|| {
        project.comments.push(Comment::new("", at.snapped().into()));
        project.comments.len() - 1
    });
    if text.trim().is_empty() {
        project.comments.remove(index);
        return Selection::new();
    }
    project.comments[index].text = text.trim_end().to_owned();
    [Item::Note(index)].into()
}
