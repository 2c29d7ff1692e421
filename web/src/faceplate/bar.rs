//! One bar of a faceplate, which is also a slider while the operator may move it.

use loopwright_sim::Value;
use loopwright_trend::text;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::reading::Bar;
use super::{operate, write};
use crate::bench::{Bench, use_bench};
use crate::dom;
use crate::inspector::Entry;
use crate::widgets::brief;

pub fn bar(bench: &Bench, bar: &Bar) -> Html {
    let (low, high) = (bar.gauge.low, bar.gauge.high);
    let percent = (100.0 * (bar.value - low) / (high - low)).clamp(0.0, 100.0);
    let width = format!("{:.1}%", if percent.is_nan() { 0.0 } else { percent });
    let figure = match &bar.setting {
        Some((address, value)) => {
            let (bench, address, field) = (bench.clone(), address.clone(), bar.field);
            let oncommit = Callback::from(move |text: String| {
                let field = bench.simulation().probe(&address).map_or(field, |probe| probe.field());
                operate(&bench, &address, Value::typed(&text, field)?)
            });
            html! { <Entry label={bar.label} class="figure" value={brief(*value)} {oncommit} /> }
        }
        None => {
            html! { <span class="figure figures">{ text::reading(bar.field, bar.value) }</span> }
        }
    };
    html! {
        <div class="bar" data-bar={bar.label}>
            <b class={bar.class}>{ bar.label }</b>
            <span class={classes!("track", bar.class)} title={format!("{} to {}", brief(low), brief(high))}>
                <svg aria-hidden="true">
                    <rect {width} height="100%" />
                </svg>
                if let Some((address, value)) = bar.setting.clone() {
                    <Handle {address} {value} {low} {high} label={bar.label} is_whole={bar.field.kind.whole_range().is_some()} />
                }
            </span>
            { figure }
            <span class="unit muted">{ text::unit(bar.field) }</span>
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct HandleProps {
    address: String,
    label: &'static str,
    value: f64,
    low: f64,
    high: f64,
    is_whole: bool,
}

/// It acts when it is let go, so that one move is one step and one event.
#[function_component]
fn Handle(props: &HandleProps) -> Html {
    let bench = use_bench(&[]);
    let node = use_node_ref();
    let held = use_state_eq(|| None::<String>);
    let (input, position) =
        (node.clone(), (*held).clone().unwrap_or_else(|| props.value.to_string()));
    use_effect(move || {
        input.cast().iter().for_each(|input: &HtmlInputElement| input.set_value(&position))
    });

    let step = 10_f64.powi(((props.high - props.low) / 100.0).log10().floor() as i32);
    let step = if props.is_whole { step.max(1.0) } else { step };
    let setter = held.setter();
    let oninput = move |event: InputEvent| setter.set(Some(dom::value_of(&event)));
    let (setter, address) = (held.setter(), props.address.clone());
    let onchange = move |event: Event| {
        setter.set(None);
        if let Ok(number) = dom::value_of(&event).parse() {
            write(&bench, &address, number);
        }
    };
    let setter = held.setter();
    html! {
        <>
            <input ref={node} type="range" aria-label={format!("Move {}", props.label)}
                min={props.low.to_string()} max={props.high.to_string()} step={step.to_string()}
                {oninput} {onchange} onblur={move |_| setter.set(None)} />
            if let Some(text) = &*held {
                <output>{ text }</output>
            }
        </>
    }
}
