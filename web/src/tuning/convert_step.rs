//! The same loop on another vendor's controller.

use std::rc::Rc;

use loopwright_sim::{Event, Project, Settings, Simulation};
use loopwright_tune::{Conversion, Error, LoopId, Setting, convert, targets};
use yew::prelude::*;

use super::parts::{button, cells, refusal, remarks, select, step, table, type_label};
use super::runs::{Job, Runs};
use crate::bench::use_bench;
use crate::widgets::inform;
use crate::widgets::plot::legend;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub project: Rc<Project>,
    pub id: LoopId,
}

#[function_component]
pub fn ConvertStep(Props { project, id }: &Props) -> Html {
    let bench = use_bench(&[]);
    // Option 0 is no conversion.
    let choice = use_state(|| 0_usize);
    let target = choice.checked_sub(1).map(|index| targets()[index]);
    let outcome = use_memo((project.clone(), id.clone(), target), |(project, id, target)| {
        target.map(|target| compare(project, id, target))
    });
    let setter = choice.setter();
    let options = ["Choose a controller".into()]
        .into_iter()
        .chain(targets().into_iter().map(type_label))
        .collect();
    let result = match &*outcome {
        None => Html::default(),
        Some(Err(error)) => refusal(&error.to_string()),
        Some(Ok((conversion, jobs))) => {
            let (converted, setter) = (conversion.project.clone(), setter.clone());
            let replace = button("Replace the controller", "primary", move || {
                setter.set(0);
                bench.pause();
                bench.edit_project(|project| project.clone_from(&converted));
                inform("Replaced. One undo on the workbench takes it back.");
            });
            view(conversion, jobs, replace)
        }
    };
    let choose = Callback::from(move |index| setter.set(index));
    let body = html! {
        <>
            <p class="muted">
                { format!("Replacing old hardware? This carries the present constants of {id} over.") }
            </p>
            <div class="fields">
                { select("Convert to", "target", options, *choice, choose) }
            </div>
            { result }
        </>
    };
    step(5, "Move to another controller", body)
}

fn view(conversion: &Conversion, jobs: &Rc<[Job]>, replace: Html) -> Html {
    let row = |setting: &Setting| {
        html! {
            <tr>
                <th scope="row">{ &setting.name }</th>
                { cells(&[setting.address.clone(), setting.value.to_string(), setting.meaning.clone()]) }
            </tr>
        }
    };
    let rows = conversion.settings.iter().map(row).collect();
    html! {
        <>
            <div class="pair">
                <div>
                    { table("values", &["Item", "Address", "Value", "Meaning"], rows) }
                    <h3>{ "What does not carry over" }</h3>
                    if conversion.remarks.warnings.is_empty() {
                        <p class="muted">{ "Everything does." }</p>
                    }
                    { remarks(&conversion.remarks) }
                </div>
                <div>
                    <Runs jobs={jobs.clone()} unit=", in % of range" />
                    { legend(&[("now", "Old controller"), ("pv", "New controller"), ("sv", "Set point")]) }
                </div>
            </div>
            <div class="controls">{ replace }</div>
        </>
    }
}

/// The conversion, and both projects to run. Where nothing would happen, the set point is stepped.
fn compare(project: &Project, id: &LoopId, target: &str) -> Result<(Conversion, Rc<[Job]>), Error> {
    let conversion = convert(project, id, target)?;
    let mut old = project.clone();
    let (set_point, [low, high]) = &conversion.signals[0][0];
    let simulation = Simulation::lenient(project).0;
    if let Ok(probe) = simulation.probe(set_point)
        && project.events.is_empty()
        && project.wires.iter().all(|wire| wire.to != *set_point)
    {
        let value = simulation.number(&probe) + (high - low) / 20.0;
        old.events
            .push(Event::new(project.run_time() / 2.0, Settings::from_iter([(set_point, value)])));
    }
    let new = convert(&old, id, target)?;
    let job = |project, spans| Job { project, spans, scales: [[0.0, 100.0]; 3] };
    let [old_signals, new_signals] = new.signals;
    Ok((conversion, Rc::new([job(new.project, new_signals), job(old, old_signals)])))
}
