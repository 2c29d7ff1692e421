//! The table of step metrics, with the ghost's and the pinned runs' figures under the present ones.

use std::rc::Rc;

use loopwright_sim::Project;
use loopwright_trend::chart::Stroke;
use loopwright_trend::{Cause, Loop, Recording, StepResponse, text};
use yew::prelude::*;

use super::legend::swatch;
use crate::bench::{Topic, use_bench, use_watch};
use crate::dom;
use crate::widgets::brief;

/// The figures take a pass over the whole history, so a running bench renews them only this often.
const RENEW_MILLISECONDS: f64 = 500.0;

const COLUMNS: [(&str, &str); 8] = [
    ("Step", "A change of SV, or of a plant's input or parameter. It lasts until the next step."),
    ("At", ""),
    ("Overshoot", "How far PV passed SV, as a share of the step or of a load's largest deviation"),
    ("Rise", "From 10 % to 90 % of the step"),
    ("Settling", "Until PV stayed within 2 % of the step, or of a load's largest deviation"),
    ("Peak", "The largest deviation that a load caused, as PV − SV"),
    ("IAE", "The integral of the absolute deviation, in PV's units times seconds"),
    ("MV travel", "The sum of all of MV's movements"),
];

#[function_component]
pub fn Steps() -> Html {
    let bench = use_bench(&[Topic::Transport]);
    use_watch(&bench, |bench| {
        let history = bench.history();
        let progress = match bench.is_running() {
            true => (dom::now() / RENEW_MILLISECONDS) as u64,
            false => history.present.rows(),
        };
        (progress, history.past().len(), Rc::as_ptr(&bench.project()))
    });
    let (history, project) = (bench.history(), bench.project());
    let present = Run {
        name: "Now".into(),
        stroke: Stroke::Live,
        project: &project,
        recording: &history.present,
    };
    let past = history.past().iter().map(|run| Run {
        name: run.name(),
        stroke: run.stroke,
        project: &run.project,
        recording: &run.recording,
    });
    let runs: Vec<Run> = [present].into_iter().chain(past).collect();
    let rows: Vec<Html> =
        history.present.measured_loops().flat_map(|found| rows(found, &runs)).collect();
    let headings =
        COLUMNS.map(|(name, meaning)| html! { <th scope="col" title={meaning}>{ name }</th> });
    html! {
        <div class="drawer step-metrics" tabindex="0" role="region" aria-label="Step metrics table">
            if rows.is_empty() {
                <p class="muted">{ "No steps yet. Change a controller's SV or a plant's load, and its figures appear here." }</p>
            } else {
                <table>
                    <thead>
                        <tr>{ for headings }</tr>
                    </thead>
                    <tbody>{ for rows }</tbody>
                </table>
            }
        </div>
    }
}

struct Run<'a> {
    name: String,
    stroke: Stroke,
    project: &'a Project,
    recording: &'a Recording,
}

/// Each step of the present run, followed by the step at the same time in each earlier run.
fn rows(of: &Loop, runs: &[Run]) -> Vec<Html> {
    let steps: Vec<_> = runs.iter().map(|run| run.recording.steps(run.project, of)).collect();
    let mut rows = vec![];
    for step in &steps[0] {
        let cause = match &step.cause {
            Cause::SetValue { from, to } => format!("SV {} → {}", brief(*from), brief(*to)),
            Cause::Load(address) => format!("load {address}"),
        };
        rows.push(row("present", html! { format!("{}: {cause}", of.name) }, step));
        for (run, steps) in runs.iter().zip(&steps).skip(1) {
            let heading = html! { <>{ swatch("", run.stroke) }{ &run.name }</> };
            let same = steps.iter().find(|other| other.time == step.time);
            rows.extend(same.map(|same| row("past", heading, same)));
        }
    }
    rows
}

fn row(class: &'static str, heading: Html, step: &StepResponse) -> Html {
    let seconds = |value: f64| format!("{} s", text::rounded(value, 3));
    let figure = |value: f64| text::rounded(value, 3);
    let cells = [
        Some(format!("{} s", brief(step.time))),
        step.overshoot.map(|percent| format!("{percent:.1} %")),
        step.rise.map(seconds),
        Some(step.settling.map_or_else(|| "not yet".into(), seconds))
            .filter(|_| step.overshoot.is_some()),
        matches!(step.cause, Cause::Load(_)).then(|| figure(step.peak)),
        Some(figure(step.iae)),
        step.travel.map(figure),
    ];
    html! {
        <tr {class}>
            <th scope="row">{ heading }</th>
            { for cells.map(|text| html! { <td>{ text.unwrap_or_else(|| "–".into()) }</td> }) }
        </tr>
    }
}
