//! Step 2: the models over the data, and what to do with one.

use loopwright_editor::edit::fresh_id;
use loopwright_fit::{Fit, Model, ModelKind};
use loopwright_messages::Preview;
use loopwright_tune::{LoopId, Placing};
use yew::prelude::*;

use super::new_loop::NewLoop;
use super::parts::{button, cells, choice_row, figure, remarks, table};
use super::session::Session;
use crate::bench::Bench;
use crate::widgets::plot::{Axis, Line, Plot, legend};
use crate::widgets::{alert, inform};

pub fn view(session: &Session, bench: &Bench, id: Option<&LoopId>) -> Html {
    let state = session.state();
    let (Some(preview), Some(chosen)) = (&state.preview, state.fits.get(state.chosen)) else {
        return html! { <p class="muted">{ "Three models are fitted as soon as the log is read." }</p> };
    };
    let row = |(index, fit): (usize, &Fit)| {
        let session = session.clone();
        let choose = Callback::from(move |()| session.change(|state| state.chosen = index));
        choice_row("model", fit.model.kind.label(), index == state.chosen, choose, figures(fit))
    };
    let ranges = [usual_range(&preview.pv), usual_range(&preview.mv)];
    let heads = ["Model", "Gain", "Lag (s)", "Dead time (s)", "RMS error", ""];
    html! {
        <>
            { table("choices", &heads, state.fits.iter().enumerate().map(row).collect()) }
            { plot(preview, &state.fits, chosen) }
            { remarks(&chosen.remarks) }
            <NewLoop model={chosen.model} {ranges} />
            <h3>{ "Or use it in the open project" }</h3>
            <div class="controls">
                { add_button(bench, chosen.model) }
                { for id.map(|id| replace_button(bench, chosen.model, id.clone())) }
            </div>
        </>
    }
}

fn figures(fit: &Fit) -> Html {
    let (model, number) = (fit.model, |value| figure(Some(value), 4));
    let (per, lag) = match (model.kind, model.lags(), model.zeta) {
        (ModelKind::Ipdt, ..) => (" /s", figure(None, 4)),
        (_, Some([long, short]), _) => {
            ("", format!("{} and {}", number(long), figure(Some(short), 3)))
        }
        (_, None, Some(zeta)) => {
            ("", format!("{}, damping {}", number(model.tau), figure(Some(zeta), 2)))
        }
        _ => ("", number(model.tau)),
    };
    html! {
        <>
            { cells(&[number(model.k) + per, lag, number(model.theta), number(fit.rmse)]) }
            <td>
                <span class="badge">{ if fit.recommended { "recommended" } else { "" } }</span>
            </td>
        </>
    }
}

fn plot(preview: &Preview, fits: &[Fit], chosen: &Fit) -> Html {
    let [from, to] = [chosen.curve.first(), chosen.curve.last()]
        .map(|point| point.map_or(0.0, |point| point[0]));
    let name = chosen.model.kind.label();
    let measured = preview.pv.iter().copied().filter(|point| (from..=to).contains(&point[0]));
    let mut lines = vec![Line { class: "pv measured", points: measured.collect() }];
    lines.extend(fits.iter().map(|fit| Line { class: "other", points: fit.curve.clone() }));
    lines.push(Line { class: "model", points: chosen.curve.clone() });
    let x = Axis::between(from, to);
    html! {
        <>
            { Plot { title: "PV".into(), x_title: "seconds", x, lines, ..Plot::default() }.view() }
            { legend(&[("pv measured", "Measured"), ("model", name), ("other", "Other models")]) }
        </>
    }
}

/// A first guess at the span of an instrument that gave these values.
fn usual_range(points: &[[f64; 2]]) -> [f64; 2] {
    let values = || points.iter().map(|point| point[1]);
    let (low, high) = (values().fold(0.0, f64::min), values().fold(0.0, f64::max));
    let is_counts = low == 0.0 && high > 400.0 && values().all(|value| value.fract() == 0.0);
    let end = |size: f64| if size <= 100.0 { 100.0 } else { loopwright_trend::round_step(size) };
    match is_counts && high <= 2000.0 {
        true => [0.0, 2000.0],
        false => [if low < 0.0 { -end(-low) } else { 0.0 }, end(high)],
    }
}

fn add_button(bench: &Bench, model: Model) -> Html {
    let bench = bench.clone();
    button("Add as a plant block", "", move || {
        let id = fresh_id(&bench.project(), "plant");
        bench.edit_project(|project| project.blocks.push(model.block(&id)));
        inform(format!("The model is on the workbench as {id}, ready to be wired."));
    })
}

fn replace_button(bench: &Bench, model: Model, id: LoopId) -> Html {
    let bench = bench.clone();
    button(&format!("Replace the plant of {id}"), "", move || {
        match model.in_place_of_plant(&bench.project(), &id) {
            Ok(changed) => {
                bench.edit_project(|project| *project = changed);
                inform(
                    "The model is the plant now. Its input and output are in the units of the log.",
                );
            }
            Err(error) => alert(error.to_string()),
        }
    })
}
