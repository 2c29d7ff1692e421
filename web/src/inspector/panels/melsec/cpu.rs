//! The choice of CPU, and what an instruction costs on it.

use loopwright_blocks::melsec::{Cpu, Derivative};
use loopwright_editor::melsec;
use yew::prelude::*;

use crate::bench::Bench;
use crate::dom;

pub fn choice(bench: &Bench) -> Html {
    let project = bench.project();
    let chosen = melsec::cpu(&project);
    let options = Cpu::ALL.iter().map(|&cpu| {
        let lack = melsec::lacking(&project, cpu).map(|label| format!(" (has no {label})"));
        html! {
            <option value={cpu.name()} selected={cpu == chosen}>{ cpu.label() }{ lack }</option>
        }
    });
    let bench = bench.clone();
    let onchange = move |event: Event| {
        bench.edit_project(|project| project.set_start("CPU", dom::value_of(&event).into()));
    };
    html! {
        <label key={chosen.name()}>
            { "CPU" }
            <select data-field="CPU" {onchange}>{ for options }</select>
        </label>
    }
}

pub fn times(bench: &Bench, derivative: Derivative, name: &str) -> Html {
    let cpu = melsec::cpu(&bench.project());
    let Some(times) = melsec::processing_times(derivative, name, cpu) else {
        return Html::default();
    };
    let headings =
        times.conditions.iter().map(|condition| html! { <th scope="col">{ condition }</th> });
    let rows = times.models.iter().map(|(model, figures)| {
        html! {
            <tr>
                <th scope="row">{ *model }</th>
                { for figures.iter().map(|figure| html! { <td>{ *figure }</td> }) }
            </tr>
        }
    });
    let has_gap = times.models.iter().any(|(_, figures)| figures.contains(&"?"));
    html! {
        <div key="times">
            <table class="melsec-times">
                <tr>
                    <th scope="col">{ "µs" }</th>
                    { for headings }
                </tr>
                { for rows }
            </table>
            <p class="muted">
                { "The manual's figures, for reference. They do not lengthen the simulated scan." }
                if has_gap {
                    { " A question mark stands for one that we could not read." }
                }
            </p>
        </div>
    }
}
