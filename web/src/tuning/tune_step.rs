//! Step 3: the rules side by side.

use std::rc::Rc;

use loopwright_sim::Project;
use loopwright_tune::{LoopId, Rule, Tuner, Tuning, significant};
use yew::prelude::*;

use super::analysis::Analysis;
use super::candidates::{self, Candidate};
use super::charts;
use super::parts::{labelled, refusal, select, step};
use super::runs::{Job, Runs};
use super::sheet::Sheet;
use crate::dom;
use crate::widgets::plot::legend;

const TITLE: &str = "Tune the controller";
const VIEWS: [&str; 3] = ["Load step", "Set point step", "The project's run"];
const LAMBDA: usize = 3;
const OPTIMAL: usize = 5;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub project: Rc<Project>,
    pub id: LoopId,
    /// The control that chooses the loop.
    pub picker: Html,
}

#[function_component]
pub fn TuneStep(Props { project, id, picker }: &Props) -> Html {
    let analysis = use_memo((project.clone(), id.clone()), |(project, id)| {
        Tuner::new(project, id).map(|tuner| Analysis(Rc::new(tuner)))
    });
    match &*analysis {
        Ok(analysis) => html! {
            <Comparison analysis={analysis.clone()} project={project.clone()}
                id={id.clone()} picker={picker.clone()} />
        },
        Err(error) => {
            let body = html! {
                <>
                    <div class="fields">{ picker.clone() }</div>
                    { refusal(&error.to_string()) }
                </>
            };
            step(3, TITLE, body)
        }
    }
}

#[derive(PartialEq, Properties)]
struct ComparisonProps {
    analysis: Analysis,
    project: Rc<Project>,
    id: LoopId,
    picker: Html,
}

/// The candidate of a rule, or without one the present constants.
#[hook]
fn use_candidate(
    name: &'static str,
    analysis: &Analysis,
    rule: Option<Rule>,
    derivative: bool,
) -> Candidate {
    let outcome =
        use_memo((analysis.clone(), rule, derivative), |(Analysis(tuner), rule, derivative)| {
            match rule {
                Some(rule) => tuner.tune(*rule, *derivative),
                None => Ok(tuner.current()),
            }
        });
    Candidate { name, outcome }
}

#[function_component]
fn Comparison(ComparisonProps { analysis, project, id, picker }: &ComparisonProps) -> Html {
    let tuner = &analysis.0;
    let (chosen, terms, view) = (use_state(|| 1), use_state(|| 0), use_state(|| 0));
    let (lambda_decades, ms) = (use_state(|| 0.0), use_state(|| 1.6));
    let derivative = *terms == 1;
    let lambda = significant(tuner.usual_lambda() * 10_f64.powf(*lambda_decades), 3);
    let candidates = [
        use_candidate("Now", analysis, None, false),
        use_candidate("SIMC", analysis, Some(Rule::Simc), derivative),
        use_candidate("AMIGO", analysis, Some(Rule::Amigo), derivative),
        use_candidate("Lambda", analysis, Some(Rule::Lambda(lambda)), derivative),
        use_candidate("Ziegler–Nichols", analysis, Some(Rule::ZieglerNichols), derivative),
        use_candidate("Optimal", analysis, Some(Rule::Optimal(*ms)), derivative),
    ];
    let setting = |state: &UseStateHandle<usize>| {
        let setter = state.setter();
        Callback::from(move |value| setter.set(value))
    };
    let slider = |label: String,
                  name: &'static str,
                  [min, max]: [&'static str; 2],
                  state: &UseStateHandle<f64>,
                  rule| {
        let (setter, choose) = (state.setter(), setting(&chosen));
        let oninput = move |event: InputEvent| {
            setter.set(dom::value_of(&event).parse().unwrap_or_default());
            choose.emit(rule);
        };
        let value = state.to_string();
        labelled(
            &label,
            html! { <input type="range" {name} {min} {max} step="0.05" {value} {oninput} /> },
        )
    };
    let tab = |(index, name): (usize, &'static str)| {
        let onclick = setting(&view).reform(move |_| index);
        let is_selected = (index == *view).to_string();
        html! { <button role="tab" aria-selected={is_selected} {onclick}>{ name }</button> }
    };

    let candidate = &candidates[*chosen];
    let in_time = match (*view, candidate.tuning()) {
        (2, Some(tuning)) => {
            html! { <Runs jobs={jobs(project, tuner, tuning)} unit=", in the controller's units" /> }
        }
        (view, _) => charts::transients(&candidates, *chosen, view != 1),
    };
    let charts = html! {
        <>
            <div class="pair">
                <div>{ in_time }</div>
                <div>{ charts::bode(&candidates, *chosen) }</div>
            </div>
            { legend(&[("pv", candidate.name), ("now", "Now"), ("other", "Other rules")]) }
        </>
    };
    let rule = rule_text(*chosen, candidate.name, lambda, *ms);
    let body = html! {
        <>
            <div class="fields">
                { picker.clone() }
                { select("Terms", "terms", vec!["PI".into(), "PID".into()], *terms, setting(&terms)) }
                { slider(format!("Lambda: {lambda} s"), "lambda", ["-1.5", "1"], &lambda_decades, LAMBDA) }
                { slider(format!("Optimal at Ms {}", *ms), "ms", ["1.2", "2.2"], &ms, OPTIMAL) }
            </div>
            { candidates::view(&candidates, *chosen, &setting(&chosen)) }
            <p class="muted">
                { "Ms from 1.4 to 1.8 is robust; a lower IAE is tighter control. " }
                { tuner.form() }
                { "." }
            </p>
            <div class="tabs" role="tablist">
                { for VIEWS.into_iter().enumerate().map(tab) }
            </div>
            { charts.clone() }
        </>
    };
    html! {
        <>
            { step(3, TITLE, body) }
            if let (Some(now), Some(tuning)) = (candidates[0].tuning(), candidate.tuning()) {
                <Sheet analysis={analysis.clone()} id={id.clone()} {rule}
                    now={now.clone()} tuning={tuning.clone()} {charts} />
            }
        </>
    }
}

fn rule_text(index: usize, name: &str, lambda: f64, ms: f64) -> String {
    match index {
        0 => "The present constants".into(),
        LAMBDA => format!("Lambda of {lambda} s"),
        OPTIMAL => format!("Least load IAE at Ms {ms}"),
        _ => name.into(),
    }
}

/// The project as it is, and with a tuning applied.
fn jobs(project: &Project, tuner: &Tuner, tuning: &Tuning) -> Rc<[Job; 2]> {
    let signals = tuner.signals().map(|(address, factor)| (address.to_owned(), 0.0, factor));
    let mut jobs = [(); 2].map(|()| Job { project: project.clone(), signals: signals.clone() });
    tuning.apply(&mut jobs[1].project);
    Rc::new(jobs)
}
