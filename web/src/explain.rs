//! A controller's calculation with the numbers of one scan in it: the latest, or one picked on the trend.

use std::rc::Rc;

use loopwright_blocks::{Explanation, Working};
use loopwright_sim::{Port, Project, Shape};
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::widgets::{Icon, brief, clock, icon};

/// Whether the block has a calculation to explain.
pub fn is_offered(project: &Project, id: &str) -> bool {
    !term_ports(project, id).is_empty()
}

/// The monitors that hold a block's P, I and D shares.
fn term_ports(project: &Project, id: &str) -> Vec<Port> {
    let shape = project.block(id).and_then(|block| Shape::of(block).ok());
    shape.iter().flat_map(Shape::ports).filter(|port| port.field.name.contains("_TERM")).collect()
}

/// The addresses of the shares of one of a block's loops. They are rows, or one set after another.
fn term_addresses(project: &Project, id: &str, index: usize) -> Vec<String> {
    let ports = term_ports(project, id).into_iter().enumerate();
    let is_own = |(place, port): &(usize, Port)| {
        index == if port.field.capacity > 1 { port.element } else { place / 3 }
    };
    ports.filter(is_own).map(|(_, port)| format!("{id}.{}", port.name())).collect()
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: AttrValue,
}

#[function_component]
pub fn Explain(Props { id }: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let row = use_watch(&bench, |bench| {
        let history = bench.history();
        let picked = history.picked.filter(|&row| row < history.present.rows());
        picked.ok_or(history.present.rows())
    });
    let project = bench.project();
    let replayed = use_memo((row.ok(), id.clone(), project.clone()), |(row, id, project)| {
        let simulation = bench.history().present.replay(project, (*row)?);
        Some(simulation.map(|simulation| Rc::new(simulation.explain(id))))
    });
    let simulation = bench.simulation();
    let time = row.map_or(simulation.time(), |row| simulation.time_of(row));
    let body = match (*replayed).clone().unwrap_or_else(|| Ok(Rc::new(simulation.explain(id)))) {
        Err(reason) => html! { <p class="refusal">{ reason }</p> },
        Ok(loops) if loops.is_empty() => {
            html! { <p class="muted">{ "It has not calculated anything yet." }</p> }
        }
        Ok(loops) => {
            let terms = |index| term_addresses(&project, id, index);
            loops
                .iter()
                .enumerate()
                .map(|(index, one)| explanation(&bench, one, terms(index)))
                .collect()
        }
    };
    let own = bench.clone();
    html! {
        <div class="explain">
            <p class="scan">
                <b class="figures">{ format!("At {} s", clock(time, project.scan)) }</b>
                if row.is_ok() {
                    <button type="button" onclick={move |_| own.edit_history(|history| history.picked = None)}>
                        { "Back to the latest" }
                    </button>
                } else {
                    <span class="muted">{ "Click the trend to look at an earlier scan." }</span>
                }
            </p>
            { body }
        </div>
    }
}

fn explanation(bench: &Bench, explanation: &Explanation, terms: Vec<String>) -> Html {
    html! {
        <section>
            if !explanation.title.is_empty() {
                <h3>{ &explanation.title }</h3>
            }
            if let Some(values) = explanation.shares {
                <div class="shares">
                    { shares(values) }
                    { trend_button(bench, terms) }
                </div>
            }
            <dl>{ for explanation.lines.iter().map(line) }</dl>
            <ul>{ for explanation.notes.iter().map(|note| html! { <li>{ note }</li> }) }</ul>
        </section>
    }
}

fn line(Working { symbol, formula, numbers, result, .. }: &Working) -> Html {
    html! {
        <>
            <dt>{ *symbol }</dt>
            <dd>
                <span class="formula">{ "= " }{ *formula }</span>
                <span class="figures">
                    if !numbers.is_empty() {
                        { format!("= {numbers} ") }
                    }
                    <b>{ format!("= {}", brief(*result).replacen('-', "−", 1)) }</b>
                </span>
            </dd>
        </>
    }
}

/// Three bars from a common zero, scaled to the largest.
fn shares(values: [f64; 3]) -> Html {
    let largest = values.iter().fold(f64::MIN_POSITIVE, |largest, value| largest.max(value.abs()));
    let share = |(name, value): (&'static str, f64)| {
        let length =
            Some(50.0 * value / largest).filter(|length| length.is_finite()).unwrap_or(0.0);
        html! {
            <div data-share={name}>
                <b>{ name }</b>
                <svg aria-hidden="true">
                    <rect x={format!("{:.1}%", 50.0 + length.min(0.0))} width={format!("{:.1}%", length.abs())} height="100%" />
                    <line x1="50%" x2="50%" y2="100%" />
                </svg>
                <span class="figures">{ brief(value) }</span>
            </div>
        }
    };
    ["P", "I", "D"].into_iter().zip(values).map(share).collect()
}

fn trend_button(bench: &Bench, terms: Vec<String>) -> Html {
    let is_trended = terms.iter().all(|address| bench.project().trend.contains(address));
    let bench = bench.clone();
    let onclick = move |_| {
        bench.edit_project(|project| {
            project.trend.retain(|address| !terms.contains(address));
            project.trend.extend(terms.iter().filter(|_| !is_trended).cloned());
        });
    };
    html! {
        <button type="button" aria-pressed={is_trended.to_string()} {onclick}>
            { icon(Icon::TREND) }
            { "Trend P, I and D" }
        </button>
    }
}
