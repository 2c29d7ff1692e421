//! The frame of the app: the header, the pages and the workbench's layout.

pub mod crash;
mod header;
mod splitter;
mod theme;
mod transport;
mod workbench;

use loopwright_sim::Project;
use yew::prelude::*;

use crate::bench::Bench;
use crate::route::{Route, use_route};
use crate::widgets::Notices;
pub use transport::Transport;

#[function_component]
pub fn App() -> Html {
    let route = use_route();
    let bench = use_memo((), |()| {
        theme::restore();
        let bench = Bench::new(Project::default());
        crash::guard(&bench);
        bench
    });
    let bench = Bench::clone(&bench);
    html! {
        <ContextProvider<Bench> context={bench}>
            if !matches!(route, Route::Embed(_)) {
                <header::Header route={route.clone()} />
            }
            { page(&route) }
            <Notices />
        </ContextProvider<Bench>>
    }
}

fn page(route: &Route) -> Html {
    match route {
        route if route.shows_workbench() => html! { <workbench::Workbench /> },
        Route::Reference(name) => html! { <crate::reference::Reference name={name.clone()} /> },
        Route::Embed(inner) => html! { <crate::embed::Embed route={Route::clone(inner)} /> },
        Route::Learn(name) => html! { <crate::learn::Learn name={name.clone()} /> },
        Route::Tune => html! { <crate::tuning::Tuning /> },
        Route::Examples => html! { <crate::gallery::Gallery /> },
        _ => html! {
            <main class="page">
                <div class="column">
                    <h1>{ "There is no such page" }</h1>
                    <p><a href="#/">{ "Back to the workbench" }</a></p>
                </div>
            </main>
        },
    }
}
