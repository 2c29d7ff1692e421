//! Edits that move things on the diagram, and write its notes.

use loopwright_sim::{Comment, Project};

use crate::{Item, Point, Selection, entries, selection};

/// Moves blocks, tables and notes.
pub fn move_by(project: &mut Project, items: &Selection, by: Point) {
    let ids = selection::ids(items);
    let nodes = entries::positions(project).filter(|(id, _)| ids.contains(id.as_str()));
    for at in nodes.filter_map(|(_, at)| at.as_mut()) {
        *at = (Point::from(*at) + by).into();
    }
    for (index, comment) in project.comments.iter_mut().enumerate() {
        if items.contains(&Item::Note(index)) {
            comment.at = (Point::from(comment.at) + by).into();
        }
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
