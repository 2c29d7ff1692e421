//! A small diagram with live values, for reading beside a lesson.

use std::cell::RefCell;

use indexmap::IndexSet;
use loopwright_editor::Selection;
use loopwright_editor::diagram::Diagram;
use loopwright_editor::surface::Gesture;
use web_sys::{Element, SvgElement};
use yew::prelude::*;

use super::scene::{Scene, Status};
use super::values::Values;
use crate::bench::{Topic, use_bench, use_frame, use_watch};

/// Room beneath a box for the words of a fault.
const FAULT_ROOM: i32 = 90;

#[function_component]
pub fn Preview() -> Html {
    let bench = use_bench(&[Topic::Project]);
    let diagram = use_memo(bench.project(), |project| Diagram::new(project, &IndexSet::new()));
    let status = use_watch(&bench, Status::of);
    let mut page = diagram.bounds().unwrap_or_default().grown(12);
    if status.has_trouble() {
        (page.right, page.bottom) = (page.right + 40, page.bottom + FAULT_ROOM);
    }

    let svg = use_node_ref();
    let (target, values) = (svg.clone(), RefCell::new(None));
    use_frame(&bench, move |bench| {
        let Some(svg) = target.cast::<Element>() else { return };
        let collect = || {
            let mut values = Values::default();
            values.collect(&svg);
            values
        };
        values.borrow_mut().get_or_insert_with(collect).draw(bench);
    });
    // Below this size the text could not be read, so a narrow page scrolls instead.
    use_effect_with((svg.clone(), page.width()), |(svg, width)| {
        if let Some(svg) = svg.cast::<SvgElement>() {
            let _ = svg.style().set_property("min-width", &format!("{}px", width * 3 / 5));
        }
    });

    let scene = Scene {
        diagram: &diagram,
        status: &status,
        selection: &Selection::new(),
        gesture: &Gesture::Idle,
        hot_wire: None,
        view: None,
        shows_order: false,
        is_editable: false,
    };
    let view_box = format!("{} {} {} {}", page.left, page.top, page.width(), page.height());
    html! {
        <div class="diagram-preview">
            <svg
                ref={svg}
                class="diagram"
                viewBox={view_box}
                width={page.width().to_string()}
                role="group"
                aria-label="Diagram"
            >
                { scene.view() }
            </svg>
        </div>
    }
}
