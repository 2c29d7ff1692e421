//! The guided flow from a logged step test to the values to type into a controller.

mod analysis;
mod candidates;
mod charts;
mod convert_step;
mod log_step;
mod model_step;
mod new_loop;
mod parts;
mod runs;
mod session;
mod sheet;
mod tune_step;

use loopwright_sim::{BlockEntry, Project};
use loopwright_tune::{LoopId, Placing};
use yew::prelude::*;

use crate::bench::{Topic, use_bench};
use parts::{select, step};
use session::Session;

#[function_component]
pub fn Tuning() -> Html {
    let bench = use_bench(&[Topic::Project]);
    let session = Session::shared();
    session.on_change(use_force_update());
    let project = bench.project();

    let loops = use_memo(project.clone(), |project| LoopId::all(project));
    let chosen = use_state(|| None::<LoopId>);
    let listed = loops.as_deref().unwrap_or_default();
    let selected = bench.document().selected_id().map(String::from);
    let id = (listed.iter().find(|id| Some(*id) == chosen.as_ref()))
        .or_else(|| listed.iter().find(|id| Some(&id.block) == selected.as_ref()))
        .or(listed.first());

    let picker = {
        let names = listed.iter().map(LoopId::to_string).collect();
        let (loops, place) = (listed.to_vec(), listed.iter().position(|other| Some(other) == id));
        let choose = Callback::from(move |index: usize| chosen.set(loops.get(index).cloned()));
        html! {
            <>
                { subject(&session, &project) }
                { select("Loop", "loop", names, place.unwrap_or(0), choose) }
            </>
        }
    };
    let without_loop = match &*loops {
        Err(error) => html! { <p class="refusal">{ error.to_string() }</p> },
        Ok(_) => html! {
            <p class="muted">
                { "The open project has no PID. Build a loop from a model, or add one on the workbench." }
            </p>
        },
    };

    html! {
        <main class="page tuning">
            <div class="column">
                <h1>{ "Tune a loop" }</h1>
                <p class="muted lead">
                    { "From a step test of the real plant to the values to type into its controller. " }
                    { "If the open project has its plant already, start at step 3." }
                </p>
                { step(1, "Import a step test", log_step::view(&session)) }
                { step(2, "Choose a model", model_step::view(&session, &bench, id)) }
                if let Some(id) = id {
                    <tune_step::TuneStep project={project.clone()} id={id.clone()} {picker} />
                    <convert_step::ConvertStep {project} id={id.clone()} />
                } else {
                    { step(3, "Tune the controller", without_loop) }
                }
            </div>
        </main>
    }
}

/// Says what is being tuned, lest the values for some other plant pass for those of the log.
fn subject(session: &Session, project: &Project) -> Html {
    let state = session.state();
    let model = state.fits.get(state.chosen).map(|fit| fit.model.block(""));
    let is_in_use = |model: &BlockEntry| {
        project.blocks.iter().any(|block| {
            let output = format!("{}.Y", block.id);
            block.set == model.set && project.wires.iter().any(|wire| wire.from == output)
        })
    };
    let name = if project.name.is_empty() { "the open project" } else { &project.name };
    let (class, text) = match model {
        Some(model) if !is_in_use(&model) => (
            "subject warning",
            format!(
                "What follows is for the plant in “{name}”, not for the model above. Build a loop with it first."
            ),
        ),
        _ => ("subject muted", format!("For the plant in “{name}”.")),
    };
    html! { <p {class}>{ text }</p> }
}
