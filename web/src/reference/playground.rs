//! A live example: the diagram, things to play with, the outputs or a trend, and the task.

use loopwright_lessons::{Readout, Step};
use loopwright_sim::Project;
use yew::prelude::*;

use super::control::Knob;
use super::task::TaskPanel;
use crate::bench::{Bench, Speed, Subscription, Topic, new_bench, use_bench, use_watch};
use crate::canvas::{Canvas, Preview};
use crate::trend::Trend;
use crate::widgets::{Transport, copy_button, engineering, open_in_editor, readout};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub step: Step,
    /// The route that embeds it, without its `#/`.
    pub route: AttrValue,
    pub title: AttrValue,
    /// Told when every check of the task passes.
    #[prop_or_default]
    pub onsolved: Callback<()>,
}

/// It has a bench of its own, so the user's open project is left alone.
#[function_component]
pub fn Playground(Props { step, route, title, onsolved }: &Props) -> Html {
    let attempt = use_state(|| 0_u32);
    let bench = use_memo((step.project.clone(), *attempt), |_| start(step));
    let bench = Bench::clone(&bench);
    use_memo(bench.clone(), restart_at_end);
    let has_trend = !bench.project().trend.is_empty();
    let is_editable = step.task.as_ref().is_some_and(|task| !task.solution.wires.is_empty());
    let knobs = step.controls.iter().map(|control| html! { <Knob control={control.clone()} /> });
    let gauges = step.readouts.iter().map(|readout| html! { <Gauge readout={readout.clone()} /> });
    let key = *attempt;
    html! {
        <ContextProvider<Bench> context={bench}>
            <div {key} class="playground" data-playground="">
                <div class={classes!("drawing", is_editable.then_some("editable"))}>
                    if is_editable {
                        <Canvas />
                    } else {
                        <Preview />
                    }
                </div>
                <div class={classes!("bench", has_trend.then_some("with-trend"))}>
                    if !step.controls.is_empty() {
                        <div class="knobs">{ for knobs }</div>
                    }
                    if !step.readouts.is_empty() {
                        <dl class="gauges">{ for gauges }</dl>
                    }
                    if has_trend {
                        <div class="chart">
                            <Trend />
                        </div>
                    }
                    if let Some(task) = &step.task {
                        <TaskPanel task={task.clone()} start={step.project.clone()} {onsolved} />
                    }
                </div>
                <Faults />
                <footer>
                    if has_trend {
                        <Transport />
                    }
                    <button type="button" class="quiet" onclick={move |_| attempt.set(key + 1)}>{ "Start again" }</button>
                    { copy_button(route, title) }
                    <EditorLink />
                </footer>
            </div>
        </ContextProvider<Bench>>
    }
}

/// With a trend or a task the whole run is shown at once. Without, it runs in real time.
fn start(step: &Step) -> Bench {
    let project = Project::from_json(&step.project).unwrap_or_default();
    let is_live = project.trend.is_empty() && step.task.is_none();
    let rows = project.rows();
    let bench = new_bench(project);
    if is_live {
        bench.set_speed(Speed::Times(1));
        bench.run_to(1);
        bench.play();
    } else {
        bench.run_to(rows);
    }
    bench
}

/// Run, pressed at the end of the scenario, plays it again from the start.
fn restart_at_end(bench: &Bench) -> Subscription {
    let own = bench.clone();
    bench.subscribe(&[Topic::Transport], move || {
        let is_at_end = own.simulation().rows() == own.project().rows();
        if own.is_running() && is_at_end {
            own.reset();
            own.play();
        }
    })
}

#[derive(PartialEq, Properties)]
struct GaugeProps {
    readout: Readout,
}

#[function_component]
fn Gauge(GaugeProps { readout: Readout { address, label } }: &GaugeProps) -> Html {
    let own = address.clone();
    let bench = use_bench(&[]);
    let shown = use_watch(&bench, move |bench| {
        let simulation = bench.simulation();
        let probe = simulation.probe(&own).ok()?;
        let value = readout(&simulation, &probe);
        let meaning = engineering(probe.field(), simulation.number(&probe));
        Some((value.clone(), super::control::beside(&value, meaning, probe.field())))
    });
    let (value, meaning) = Option::clone(&shown).unwrap_or_default();
    html! {
        <div>
            <dt title={label.clone()}>
                <code>{ address }</code>
                <span>{ label }</span>
            </dt>
            <dd>
                <b data-readout={address.clone()}>{ value }</b>
                <span>{ meaning }</span>
            </dd>
        </div>
    }
}

/// What the blocks themselves report, which is often the point of an example.
#[function_component]
fn Faults() -> Html {
    let bench = use_bench(&[Topic::Project]);
    let lines = use_watch(&bench, |bench| {
        let mut lines: Vec<String> = bench.problems().iter().map(ToString::to_string).collect();
        let simulation = bench.simulation();
        let is_replay = !bench.is_running();
        lines.extend(
            simulation
                .faults()
                .filter(|fault| fault.is_active || is_replay)
                .map(|found| format!("{}, from {} s: {}", found.block, found.since, found.fault)),
        );
        lines
    });
    html! {
        <div class="faults" role="status">
            { for lines.iter().map(|line| html! { <p>{ line }</p> }) }
        </div>
    }
}

/// The project travels in the link, as a shared one does, so this also works from an embed.
#[function_component]
fn EditorLink() -> Html {
    let bench = use_bench(&[]);
    // Packing it on every move of a slider would be wasted.
    let onclick = move |_| {
        crate::typing::take_text();
        open_in_editor(&bench.project());
    };
    html! { <button type="button" {onclick}>{ "Open in the editor" }</button> }
}
