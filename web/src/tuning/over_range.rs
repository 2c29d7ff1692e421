//! How the margins on a nonlinear plant change with SV.

use loopwright_tune::{MarginsAt, Tuning};
use yew::prelude::*;

use super::candidates::peak;
use super::parts::{figure, table};

pub fn view(name: &str, tuning: &Tuning, now: Option<&Tuning>) -> Html {
    let levels = &tuning.over_range;
    if levels.is_empty() {
        return Html::default();
    }
    let row = |head: String, levels: &[MarginsAt], text: fn(&MarginsAt) -> String| {
        let cell = |level: &MarginsAt| {
            html! { <td class={level.margins.is_none().then_some("unstable")}>{ text(level) }</td> }
        };
        html! { <tr><th scope="row">{ head }</th>{ for levels.iter().map(cell) }</tr> }
    };
    let ms = |level: &MarginsAt| peak(level.margins.map(|margins| margins.ms));
    let gain_margin =
        |level: &MarginsAt| figure(level.margins.and_then(|each| each.gain_margin), 3);
    let rows = html! {
        <>
            { row(format!("{name}: Ms"), levels, ms) }
            { row(format!("{name}: gain margin"), levels, gain_margin) }
            { now.map(|now| row("Now: Ms".into(), &now.over_range, ms)) }
        </>
    };
    let set_values: Vec<String> = levels.iter().map(|level| level.sv.to_string()).collect();
    let heads: Vec<&str> =
        ["SV"].into_iter().chain(set_values.iter().map(String::as_str)).collect();
    html! {
        <div data-over-range="">
            <h3>{ "Margins over the range of SV" }</h3>
            <p class="muted">{ "The process is not linear, so the margins depend on where it runs." }</p>
            { table("values", &heads, rows) }
            if levels.iter().any(|level| level.margins.is_none()) {
                <p class="warning">
                    { "With these constants the loop is unstable in a part of the range. " }
                    { "If it must run there, tune it at an operating point in that part." }
                </p>
            }
        </div>
    }
}
