//! The trend: the chart with its legend and, on the workbench, its tools, step metrics and event list.

mod gestures;
mod journal;
mod legend;
mod paint;
mod steps;
mod tools;
mod view;

use std::rc::Rc;

use yew::prelude::*;

use crate::bench::{use_bench, use_frame};
use crate::deferred::deferred;
pub use paint::ink_class;
use view::View;

/// What is open under the chart.
#[derive(Clone, Copy, PartialEq)]
enum Drawer {
    Steps,
    Journal,
}

#[derive(PartialEq, Properties)]
pub struct Props {
    /// Fills its pane and has all the tools. Without it, the trend fits into a page of text.
    #[prop_or_default]
    pub full: bool,
}

#[function_component]
pub fn Trend(&Props { full }: &Props) -> Html {
    let bench = use_bench(&[]);
    let view = use_memo(bench.clone(), |bench| View::new(bench.clone()));
    let drawer = use_state_eq(|| None);
    use_effect_with(view.clone(), move |view| {
        let listeners = gestures::listen(view, full);
        move || drop(listeners)
    });
    let own = Rc::clone(&view);
    use_frame(&bench, move |_| own.draw());

    html! {
        <div class={classes!("trend", full.then_some("full"))} data-trend="">
            if full {
                <tools::Tools view={view.clone()} drawer={drawer.clone()} />
            }
            <legend::Legend view={view.clone()} is_editable={full} />
            <div class="trend-plot">
                <canvas ref={&view.canvas} tabindex="0" role="img"
                    aria-label="Trend chart. Arrow keys move the cursor, plus and minus zoom, Escape resets." />
            </div>
            if *drawer == Some(Drawer::Steps) {
                { deferred!(panels, "", |_, _| html! { <steps::Steps /> }) }
            }
            if *drawer == Some(Drawer::Journal) {
                { deferred!(panels, "", |_, _| html! { <journal::Journal /> }) }
            }
        </div>
    }
}
