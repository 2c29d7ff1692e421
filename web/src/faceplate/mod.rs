//! The operator's view of a control loop: bars, modes, manual output, alarm lamps and auto tuning.

mod bar;
mod reading;
mod tuned;

use loopwright_blocks::Kind;
use loopwright_sim::{Settings, Value};
use loopwright_trend::Loop;
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::dom;
use crate::widgets::alert;
use reading::{Button, Light, Reading};
use tuned::TunedConstants;

/// The faceplate of the selected controller's loop, or of the loop that was last chosen.
#[function_component]
pub fn Faceplates() -> Html {
    let bench = use_bench(&[Topic::Selection]);
    let loops = use_watch(&bench, |bench| bench.history().present.loops().to_vec());
    let chosen = use_state_eq(String::new);
    let selected =
        loops.iter().find(|found| is_selected(&bench, found)).map(|found| found.name.clone());
    let setter = chosen.setter();
    use_effect_with(selected, move |selected| {
        selected.iter().for_each(|name| setter.set(name.clone()))
    });

    let Some(shown) = loops.iter().find(|found| found.name == *chosen).or(loops.first()) else {
        return Html::default();
    };
    let options = loops.iter().map(|found| {
        html! { <option value={found.name.clone()} selected={found == shown}>{ &found.name }</option> }
    });
    let title = html! {
        if loops.len() == 1 {
            <h3>{ &shown.name }</h3>
        } else {
            <select aria-label="Loop" onchange={move |event| chosen.set(dom::value_of(&event))}>{ for options }</select>
        }
    };
    html! { <><Faceplate key={shown.name.clone()} of={shown.clone()} {title} /></> }
}

/// Whether the selection is the loop's controller, its loop tag, or another block on that tag.
fn is_selected(bench: &Bench, found: &Loop) -> bool {
    let (document, project) = (bench.document(), bench.project());
    let Some(id) = document.selected_id() else { return false };
    let tag = |id: &str| project.block(id).and_then(|block| block.tag.as_deref());
    found.block == id || tag(&found.block) == Some(tag(id).unwrap_or(id))
}

#[derive(PartialEq, Properties)]
struct Props {
    of: Loop,
    title: Html,
}

#[function_component]
fn Faceplate(Props { of, title }: &Props) -> Html {
    let bench = use_bench(&[]);
    let own = of.clone();
    let reading = use_watch(&bench, move |bench| Reading::take(bench, &own));
    let Some(Reading { bars, modes, auto_tune, lamps, status }) = &*reading else {
        return Html::default();
    };
    html! {
        <div class="faceplate" data-faceplate={of.name.clone()}>
            <header>
                { title.clone() }
                <span class="badge">{ *status }</span>
                <span class="modes" role="group" aria-label="Mode">
                    { for modes.iter().map(|mode| button(&bench, mode, "Switch to this mode")) }
                </span>
                { for auto_tune.iter().map(|start| button(&bench, start, "Start or stop auto tuning")) }
            </header>
            { for bars.iter().map(|reading| bar::bar(&bench, reading)) }
            <div class="lamps">
                { for lamps.iter().map(|light| lamp(&bench, light)) }
            </div>
            <TunedConstants block={of.block.clone()} />
        </div>
    }
}

/// What the operator does acts on the next scan and is kept as an event.
fn operate(bench: &Bench, address: &str, value: Value) -> Result<(), String> {
    bench.operate(&Settings::from_iter([(address, value)])).map_err(|problem| problem.message)
}

fn write(bench: &Bench, address: &str, number: f64) {
    let probe = bench.simulation().probe(address);
    let kind = probe.map_or(Kind::Float, |probe| probe.field().kind);
    operate(bench, address, Value::of(kind, kind.coerce(number))).unwrap_or_else(alert);
}

fn button(bench: &Bench, button: &Button, purpose: &'static str) -> Html {
    let (bench, Button { label, is_on, target, value }) = (bench.clone(), button.clone());
    let title = if target.is_some() { purpose } else { "A wire sets this" };
    let disabled = target.is_none();
    let onclick = move |_| target.iter().for_each(|address| write(&bench, address, value));
    html! {
        <button type="button" aria-pressed={is_on.to_string()} {title} {disabled} {onclick}>{ label }</button>
    }
}

fn lamp(bench: &Bench, light: &Light) -> Html {
    let (bench, Light { label, meaning, is_lit, reset }) = (bench.clone(), light.clone());
    let class = classes!("lamp", is_lit.then_some("lit"));
    match reset {
        Some((address, value)) => html! {
            <button type="button" {class} title={format!("{meaning}. Click to clear it.")} aria-label={format!("Clear {label}")}
                onclick={move |_| write(&bench, &address, value)}>
                { label }{ " ×" }
            </button>
        },
        None => html! {
            <span {class} title={meaning}>
                { label }
                <span class="visually-hidden">{ if is_lit { " is on" } else { " is off" } }</span>
            </span>
        },
    }
}
