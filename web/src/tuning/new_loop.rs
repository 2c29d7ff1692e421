//! What can be done with a model: a new loop around it, or a place in the open project.

use gloo_timers::callback::Timeout;
use loopwright_editor::edit::fresh_id;
use loopwright_messages::{Job, NewLoop};
use loopwright_sim::Project;
use loopwright_tune::{LoopId, Model, Placing, targets};
use yew::prelude::*;

use super::parts::{button, number_field, progress, refusal, select, type_label};
use super::session::Session;
use crate::bench::Bench;
use crate::dom;
use crate::widgets::inform;

const FIELDS: [(&str, &str); 5] = [
    ("PV at 0 %", "pv-low"),
    ("PV at 100 %", "pv-high"),
    ("MV at 0 %", "mv-low"),
    ("MV at 100 %", "mv-high"),
    ("Sampling period (s)", "sampling"),
];

/// `loops` are those of the open project.
pub fn view(session: &Session, bench: &Bench, loops: &[LoopId]) -> Html {
    let state = session.state();
    let (Some(model), Some(new_loop)) = (state.study.usable_model(), state.study.new_loop()) else {
        return Html::default();
    };
    let cancelling = session.clone();
    let cancel = button("Cancel", "", move || cancelling.cancel_placing());
    html! {
        <>
            <h3>{ "Put it under your controller" }</h3>
            <p class="muted">
                { "The gain to type in depends on these ranges. They are guessed from the log and are in " }
                { "its units, so check them against the real loop. On a MELSEC, 100 % is 2000 counts." }
            </p>
            { form(session, model, new_loop) }
            <div>
                { state.is_placing().then(|| progress("Building the loop", None, cancel)) }
                { state.placing_failure.as_deref().map(refusal) }
            </div>
            <details>
                <summary>{ "Or use the model in the open project" }</summary>
                <div class="controls">
                    { add_button(bench, model) }
                    { for loops.iter().map(|id| replace_button(session, bench, model, id.clone())) }
                </div>
            </details>
        </>
    }
}

fn form(session: &Session, model: Model, new_loop: NewLoop) -> Html {
    let values = [&new_loop.pv_range[..], &new_loop.mv_range, &[new_loop.period]].concat();
    let field = |(index, (label, name)): (usize, (&str, &'static str))| {
        let session = session.clone();
        let commit =
            Callback::from(move |value| session.edit(|study| study.type_number(index, value)));
        number_field(label, name, Some(values[index]), commit)
    };
    let (choosing, building) = (session.clone(), session.clone());
    let place = targets().iter().position(|name| *name == new_loop.controller).unwrap_or(0);
    let choose = Callback::from(move |index| choosing.edit(|study| study.choose_controller(index)));
    let build = button("Build a loop", "primary", move || {
        let open = |project: Project| {
            crate::projects::open_built(&project);
            show_the_loop();
        };
        building.place(&Job::Build { model, new_loop: new_loop.clone() }, open.into());
    });
    html! {
        <div class="fields">
            { for FIELDS.into_iter().enumerate().map(field) }
            { select("Controller", "controller", targets().into_iter().map(type_label).collect(), place, choose) }
            { build }
        </div>
    }
}

/// Scrolls to step 3, once the page has drawn it.
fn show_the_loop() {
    let scroll = || {
        if let Ok(Some(next)) = dom::document().query_selector("[data-step='3']") {
            next.scroll_into_view();
        }
    };
    Timeout::new(0, scroll).forget();
}

fn add_button(bench: &Bench, model: Model) -> Html {
    let bench = bench.clone();
    button("Add as a plant block", "", move || {
        let id = fresh_id(&bench.project(), "plant");
        bench.edit_project(|project| project.blocks.push(model.block(&id)));
        inform(format!("The model is on the workbench as {id}, ready to be wired."));
    })
}

fn replace_button(session: &Session, bench: &Bench, model: Model, id: LoopId) -> Html {
    let (session, bench) = (session.clone(), bench.clone());
    button(&format!("Replace the plant of {id}"), "", move || {
        let (bench, before) = (bench.clone(), bench.project());
        let job = Job::ReplacePlant { model, project: before.to_json(), id: id.clone() };
        let adopt = move |changed: Project| {
            // The user may have gone on to edit the project, or to open another.
            if bench.project() == before {
                bench.edit_project(|project| *project = changed);
                inform(
                    "The model is the plant now. Its input and output are in the units of the log.",
                );
                show_the_loop();
            }
        };
        session.place(&job, adopt.into());
    })
}
