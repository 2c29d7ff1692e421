//! A slider for a numeric setting.

use loopwright_blocks::Field;
use loopwright_sim::Value;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::bench::use_bench;
use crate::dom;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub address: AttrValue,
    pub field: &'static Field,
    pub value: f64,
}

/// The whole range if a hand can resolve it, or else the part around `value`.
fn span(field: &Field, value: f64) -> (f64, f64) {
    let is_handy = field.max - field.min <= 2100.0 && (field.min..=field.max).contains(&value);
    if is_handy && (field.kind.whole_range().is_some() || field.max - field.min <= 200.0) {
        return (field.min, field.max);
    }
    let size = [value.abs(), field.default.abs(), 100.0 / 3.0].into_iter().find(|size| *size > 0.0);
    let wanted = 3.0 * size.unwrap_or(1.0);
    let decade = 10_f64.powf(wanted.log10().floor());
    let reach =
        [1.0, 2.0, 5.0, 10.0].into_iter().map(|step| step * decade).find(|reach| *reach >= wanted);
    let reach = reach.unwrap_or(wanted);
    let low = if value < 0.0 || value == 0.0 && field.min < 0.0 { -reach } else { 0.0 };
    (low.max(field.min), reach.min(field.max))
}

#[function_component]
pub fn Slider(Props { address, field, value }: &Props) -> Html {
    let bench = use_bench(&[]);
    let node = use_node_ref();
    // The scale holds still under the hand.
    let held = use_state_eq(|| None);
    let (low, high) = held.unwrap_or_else(|| span(field, *value));
    let step = 10_f64.powf(((high - low) / 200.0).log10().floor());
    let step = if field.kind.whole_range().is_some() { 1.0 } else { step };
    use_effect_with((node.clone(), *value, low, high), |(node, value, ..)| {
        if let Some(input) = node.cast::<HtmlInputElement>() {
            input.set_value(&value.to_string());
        }
    });

    let (own, target, setter) = (bench.clone(), address.clone(), held.setter());
    let oninput = move |event: InputEvent| {
        setter.set(Some((low, high)));
        if let Ok(number) = dom::value_of(&event).parse() {
            // A value that another setting forbids is simply not reached.
            let _ = own.drag(&target, Value::Number(number));
        }
    };
    let onchange = move |_| {
        bench.end_drag();
        held.set(None);
    };
    html! {
        <input ref={node} type="range" tabindex="-1" aria-label={format!("{address} slider")} data-slider={address}
            min={low.to_string()} max={high.to_string()} step={format!("{step:.0e}")} {oninput} {onchange} />
    }
}
