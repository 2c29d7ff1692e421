//! A piece of the user's text on the diagram.

use loopwright_sim::Comment;

use super::node::PADDING;
use crate::{Rect, text};

const WIDEST: i32 = 300;
const MOST_LINES: usize = 60;

/// A note as it is drawn.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub lines: Vec<String>,
    pub rect: Rect,
}

impl Note {
    pub(crate) const LINE: i32 = 17;

    pub(super) fn new(comment: &Comment) -> Note {
        let lines = text::wrapped(&comment.text, WIDEST, MOST_LINES);
        let width = lines.iter().map(|line| text::width(line)).fold(20, i32::max);
        let height = Note::LINE * lines.len().max(1) as i32;
        Note {
            lines,
            rect: Rect::new(comment.at.into(), width + 2 * PADDING, height + PADDING + 4),
        }
    }
}
