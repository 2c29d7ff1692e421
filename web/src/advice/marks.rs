//! The advice on the diagram: a label over each block, and a glow along each wire.

use loopwright_advice::{Advice, Board};
use loopwright_editor::diagram::Diagram;
use loopwright_editor::drawing;
use yew::prelude::*;

/// The width that a label allows for each letter.
const LETTER: usize = 6;

pub fn marks(board: &Board, diagram: &Diagram) -> Html {
    let shown = board.shown();
    let glow = |piece: &&Advice| {
        let wire = piece.wire.as_ref()?;
        let route = diagram.routes.iter().find(|route| route.wire == *wire)?;
        Some(html! { <path d={drawing::path(&route.points)} /> })
    };
    // A block has one label, with the title of its first piece.
    let label = |(index, piece): (usize, &&Advice)| {
        if shown[..index].iter().any(|earlier| earlier.block == piece.block) {
            return None;
        }
        let corner = diagram.node(&piece.block)?.rect.corner();
        let title = piece.code.title();
        Some(html! {
            <g data-advised={piece.block.clone()} transform={format!("translate({} {})", corner.x, corner.y - 13)}>
                <rect width={(title.len() * LETTER + 12).to_string()} height="16" rx="4" />
                <text x="6" y="12">{ title }</text>
            </g>
        })
    };
    html! {
        <g class="advice-marks" aria-hidden="true">
            <g>{ for shown.iter().filter_map(glow) }</g>
            <g>{ for shown.iter().enumerate().filter_map(label) }</g>
        </g>
    }
}
