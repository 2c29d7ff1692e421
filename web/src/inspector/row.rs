//! One row of the manual's table.

use loopwright_blocks::{Field, Kind, Role};
use loopwright_editor::edit;
use loopwright_sim::{Probe, Value, range_text};
use yew::prelude::*;

use super::slider::Slider;
use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::dom;
use crate::widgets::{Entry, Icon, brief, engineering, icon, readout};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub address: AttrValue,
    /// The offset or item ID, as the manual prints it.
    #[prop_or_default]
    pub number: Option<AttrValue>,
}

#[derive(PartialEq)]
struct Reading {
    probe: Probe,
    text: String,
    number: f64,
}

#[hook]
fn use_reading(bench: &Bench, address: &AttrValue) -> std::rc::Rc<Option<Reading>> {
    let address = address.clone();
    use_watch(bench, move |bench| {
        let simulation = bench.simulation();
        let probe = simulation.probe(&address).ok()?;
        let (kind, number) = (probe.field().kind, simulation.number(&probe));
        let exact = Value::of(kind, number).to_string();
        let is_exact = matches!(kind, Kind::Real | Kind::Float) && exact.len() <= 8;
        let text = if is_exact { exact } else { readout(&simulation, &probe) };
        Some(Reading { probe, text, number: if kind == Kind::Text { 0.0 } else { number } })
    })
}

/// Only the field of a setting, for tables and monitors that lay themselves out.
#[function_component]
pub fn ValueEntry(Props { address, .. }: &Props) -> Html {
    let bench = use_bench(&[]);
    let reading = use_reading(&bench, address);
    Option::as_ref(&reading).map(|reading| entry(&bench, address, reading)).unwrap_or_default()
}

/// Symbol, stored value, engineering value, meaning, range and standard value.
#[function_component]
pub fn Row(Props { address, number }: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let reading = use_reading(&bench, address);
    let Some(reading) = &*reading else { return Html::default() };
    let (field, project) = (reading.probe.field(), bench.project());
    let source = project.wires.iter().find(|wire| wire.to == **address).map(|wire| &wire.from);
    let is_settable =
        source.is_none() && (matches!(field.role, Role::Input | Role::Param) || field.writable);
    let symbol = address.split_once('.').map_or(&**address, |(_, name)| name);
    let has_slider = is_settable
        && matches!(field.kind, Kind::Word | Kind::Dint | Kind::Real | Kind::Float | Kind::Time)
        && (field.choices.is_empty() && field.bits.is_empty() && field.group_of.is_none());

    html! {
        <div class={classes!("row", (field.kind == Kind::Text).then_some("text"))}>
            <span class="symbol" title={symbol.to_owned()}>{ symbol }</span>
            if is_settable {
                { entry(&bench, address, reading) }
            } else {
                <span class="reading">{ &reading.text }</span>
            }
            { meaning_of_value(&bench, address, reading, is_settable) }
            if has_slider {
                <Slider {address} {field} value={reading.number} />
            }
            { pen_button(&bench, address, field) }
            if !field.bits.is_empty() {
                { bits(&bench, address, reading, is_settable) }
            }
            <p class="about">
                if let Some(number) = number {
                    <span class="number">{ number }</span>
                }
                { field.doc }
                <span class="limits">{ source.map_or_else(|| limits(field), |from| format!("from {from}")) }</span>
            </p>
        </div>
    }
}

fn entry(bench: &Bench, address: &AttrValue, reading: &Reading) -> Html {
    let (bench, target, field) = (bench.clone(), address.clone(), reading.probe.field());
    let oncommit = Callback::from(move |text: String| {
        bench.set(&target, Value::typed(&text, field)?).map_err(|problem| problem.message)
    });
    html! { <Entry label={address} field={address} class="value" value={reading.text.clone()} {oncommit} /> }
}

fn set_number(bench: &Bench, address: &str, kind: Kind, number: f64) {
    if let Err(problem) = bench.set(address, Value::of(kind, number)) {
        crate::widgets::alert(problem.message);
    }
}

fn meaning_of_value(
    bench: &Bench,
    address: &AttrValue,
    reading: &Reading,
    is_settable: bool,
) -> Html {
    let (field, number) = (reading.probe.field(), reading.number);
    let (bench, target) = (bench.clone(), address.clone());
    if is_settable && !field.choices.is_empty() {
        let is_named = field.choices.iter().any(|(_, value)| f64::from(*value) == number);
        let options = field.choices.iter().map(|(name, value)| {
            html! { <option value={value.to_string()} selected={f64::from(*value) == number}>{ name }</option> }
        });
        let onchange = move |event: Event| {
            set_number(
                &bench,
                &target,
                field.kind,
                dom::value_of(&event).parse().unwrap_or(number),
            );
        };
        // The key rebuilds the list, since a browser ignores `selected` once the user has chosen.
        return html! {
            <>
                <select key={number.to_string()} aria-label={format!("{address} by name")} {onchange}>
                    if !is_named {
                        <option selected=true disabled=true />
                    }
                    { for options }
                </select>
            </>
        };
    }
    if is_settable && field.kind == Kind::Bool {
        let onchange = move |_| set_number(&bench, &target, Kind::Bool, 1.0 - number);
        return html! {
            <input type="checkbox" class="switch" aria-label={format!("{address} on")} checked={number != 0.0} {onchange} />
        };
    }
    if matches!(field.kind, Kind::Text | Kind::Device) {
        return Html::default();
    }
    let meaning = engineering(field, number);
    let text = match meaning.strip_prefix(&brief(number)) {
        Some(unit) if unit.trim() == field.unit && field.scale == 1.0 => field.unit.to_owned(),
        _ => format!("= {meaning}"),
    };
    html! { <span class="engineering">{ text }</span> }
}

fn bits(bench: &Bench, address: &AttrValue, reading: &Reading, is_settable: bool) -> Html {
    let (field, word) = (reading.probe.field(), reading.number as u32);
    let named = field.bits.iter().enumerate().filter(|(_, name)| !name.is_empty());
    let buttons = named.map(|(bit, name)| {
        let (bench, address) = (bench.clone(), address.clone());
        let onclick = move |_| set_number(&bench, &address, field.kind, f64::from(word ^ 1 << bit));
        html! {
            <button type="button" title={format!("Bit {bit}")} disabled={!is_settable}
                aria-pressed={(word >> bit & 1 == 1).to_string()} {onclick}>
                { name }
            </button>
        }
    });
    html! { <div class="bits" role="group" aria-label={format!("Bits of {address}")}>{ for buttons }</div> }
}

fn pen_button(bench: &Bench, address: &AttrValue, field: &Field) -> Html {
    if matches!(field.kind, Kind::Text | Kind::Device) {
        return Html::default();
    }
    let is_trended = bench.project().trend.iter().any(|pen| *pen == **address);
    let (bench, pen) = (bench.clone(), address.to_string());
    let onclick = move |_| bench.edit_project(|project| _ = edit::toggle_trend(project, &pen));
    html! {
        <button type="button" class="quiet pen" title="Show in the trend" aria-label={format!("Trend {address}")}
            aria-pressed={is_trended.to_string()} {onclick}>
            { icon(Icon::TREND) }
        </button>
    }
}

fn limits(field: &Field) -> String {
    let has_range = field.min > -1e9 || field.max < 1e9;
    let range = has_range.then(|| range_text(field).replace(" to 1000000000", " or more"));
    let standard = if field.bits.is_empty() {
        Value::of(field.kind, field.default).to_string()
    } else {
        engineering(field, field.default)
    };
    let standard = (field.role == Role::Param).then(|| format!("standard {standard}"));
    range.into_iter().chain(standard).collect::<Vec<_>>().join(", ")
}
