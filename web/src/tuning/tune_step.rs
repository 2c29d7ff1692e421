//! Step 3: the loop at its operating point, and the rules side by side.

use std::rc::Rc;

use loopwright_messages::{Job, NewLoop, Reply};
use loopwright_sim::Project;
use loopwright_tune::{LoopId, Tuner, Tuning};
use yew::prelude::*;

use super::analysis::Analysis;
use super::candidates::{self, Candidate};
use super::moment::Moment;
use super::parts::step;
use super::rules::{self, Choices, use_candidates};
use super::runs::{self, Runs};
use super::sheet::Sheet;
use super::task::use_task;
use super::{charts, over_range};
use crate::widgets::plot::legend;

pub const TITLE: &str = "Tune the controller";
const VIEWS: [&str; 3] = ["The project's run", "Load step", "Set point step"];

#[derive(PartialEq, Properties)]
pub struct Props {
    pub project: Rc<Project>,
    pub id: LoopId,
    /// Says which plant this is about, and may choose the loop.
    pub subject: Html,
    /// How the loop was built around a model. Such a loop is the same at every operating point.
    pub built: Option<NewLoop>,
    /// Why that model is in doubt.
    pub caution: Option<String>,
}

#[function_component]
pub fn TuneStep(props: &Props) -> Html {
    let Props { project, id, subject, built, caution } = props;
    let (at, choices, view) = (use_state(|| None), use_state(Choices::default), use_state(|| 0));
    let measured = use_task(
        "Measuring the loop",
        (project.clone(), id.clone(), *at),
        |(project, id, at)| {
            Some(Job::Measure { project: project.to_json(), id: id.clone(), at: *at })
        },
        |reply| if let Reply::Measured(tuner) = reply { Some(*tuner) } else { None },
    );
    let analysis = measured.clone().ok().map(Analysis);
    let candidates = use_candidates(&analysis, *choices);

    let (comparison, sheet) = match analysis.clone().zip(candidates) {
        None => (html! { <div class="measuring">{ measured.err() }</div> }, None),
        Some((analysis, candidates)) => {
            let chosen = choices.chosen(&analysis.0, &candidates);
            let charts = plots(props, &analysis.0, &candidates, chosen, *view);
            let rule = choices.describe(chosen, &analysis.0);
            let comparison = comparison(&analysis.0, &candidates, &choices, &view, charts.clone());
            let [now, tuning] = [0, chosen].map(|index| candidates[index].outcome.clone().ok());
            let sheet = now.zip(tuning).map(|(now, tuning)| {
                html! { <Sheet {analysis} id={id.clone()} {rule} built={built.clone()}
                caution={caution.clone()} {now} {tuning} {charts} /> }
            });
            (comparison, sheet)
        }
    };
    let setter = at.setter();
    let onpick = Callback::from(move |moment| setter.set(moment));
    let body = html! {
        <>
            { subject.clone() }
            if built.is_none() {
                <Moment project={project.clone()} {analysis} at={*at} {onpick} />
            }
            { comparison }
        </>
    };
    html! {
        <>
            { step(3, TITLE, body) }
            { sheet }
        </>
    }
}

fn comparison(
    tuner: &Tuner,
    candidates: &[Candidate],
    choices: &UseStateHandle<Choices>,
    view: &UseStateHandle<usize>,
    charts: Html,
) -> Html {
    let (chosen, state) = (choices.chosen(tuner, candidates), choices.clone());
    let choose = Callback::from(move |index| state.set(state.with_rule(index)));
    let tab = |(index, name): (usize, &'static str)| {
        let (setter, is_selected) = (view.setter(), (index == **view).to_string());
        let onclick = move |_| setter.set(index);
        html! { <button role="tab" aria-selected={is_selected} {onclick}>{ name }</button> }
    };
    let (name, now) = (candidates[chosen].name, candidates[0].tuning().filter(|_| chosen > 0));
    html! {
        <>
            <div class="tabs" role="tablist">{ for VIEWS.into_iter().enumerate().map(tab) }</div>
            { charts }
            { rules::fields(choices, tuner) }
            { candidates::view(candidates, chosen, &choose) }
            <p class="muted">
                { "Ms from 1.4 to 1.8 is robust. The worst Ms is that of the worst plant within the doubt " }
                { format!("of the model. A lower IAE is tighter control. The controller is {}.", tuner.form()) }
            </p>
            { candidates[chosen].tuning().map(|tuning| over_range::view(name, tuning, now)) }
        </>
    }
}

fn plots(
    props: &Props,
    tuner: &Tuner,
    candidates: &[Candidate],
    chosen: usize,
    view: usize,
) -> Html {
    let Candidate { name, .. } = candidates[chosen];
    let (tuning, mut key) = (candidates[chosen].tuning(), vec![("pv", name)]);
    let in_time = if view == 0 {
        key = vec![("sv", "SV"), ("pv", "PV"), ("mv", "MV")];
        let unit = if props.built.is_some() { ", in the units of the log" } else { "" };
        html! { <Runs jobs={jobs(props, tuner, tuning)} {unit} /> }
    } else {
        let has_band = tuning.and_then(|tuning| tuning.load.as_ref()?.band.as_ref()).is_some();
        key.extend(has_band.then_some(("pv band", "Plants within the doubt")));
        charts::transients(candidates, chosen, view == 1)
    };
    key.extend([("now", "Now"), ("other", "Other rules")]);
    html! {
        <>
            <div class="pair">
                <div>{ in_time }</div>
                <div>{ charts::bode(candidates, chosen) }</div>
            </div>
            { legend(&key) }
        </>
    }
}

/// The project with a tuning applied, and as it is if that differs.
fn jobs(props: &Props, tuner: &Tuner, tuning: Option<&Tuning>) -> Rc<[runs::Job]> {
    let mut old = runs::Job::in_own_units(&props.project, tuner.spans());
    if let Some(built) = &props.built {
        old.scales = [built.pv_range, built.pv_range, built.mv_range];
    }
    let mut new = old.clone();
    tuning.inspect(|tuning| tuning.apply(&mut new.project));
    if new == old { Rc::new([new]) } else { Rc::new([new, old]) }
}
