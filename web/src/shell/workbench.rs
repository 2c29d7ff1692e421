//! The layout of the workbench.

use yew::prelude::*;

use super::splitter::Splitter;
use crate::inspector::Inspector;

#[function_component]
pub fn Workbench() -> Html {
    html! {
        <main class="workbench">
            <aside class="palette-pane" aria-label="Palette">
                <crate::palette::Palette />
            </aside>
            <div class="middle">
                <section class="diagram-pane" aria-label="Diagram">
                    <crate::canvas::Canvas is_workbench=true />
                </section>
                <Splitter />
                <section class="trend-pane" aria-label="Trend">
                    <crate::trend::Trend full=true />
                </section>
            </div>
            <aside class="side">
                <Inspector />
                <section class="faceplate-pane" aria-label="Faceplate">
                    <crate::faceplate::Faceplates />
                </section>
            </aside>
        </main>
    }
}
