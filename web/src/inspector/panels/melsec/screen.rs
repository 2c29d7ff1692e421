//! The AD57 screen that PID57 draws.

use loopwright_blocks::melsec::Pid57;
use yew::prelude::*;

use crate::bench::{Bench, use_bench, use_watch};
use crate::widgets::Dialog;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: AttrValue,
}

#[derive(PartialEq)]
struct Column {
    /// The loop's number, once the captions have been drawn.
    number: Option<usize>,
    /// SV, PV and MV in percent.
    values: [f32; 3],
    marks: u16,
}

fn columns(bench: &Bench, id: &str) -> Vec<Column> {
    let simulation = bench.simulation();
    let Some(display) = simulation.block::<Pid57>(id) else { return vec![] };
    let first = (display.screen.max(1) as usize - 1) * display.sv.len() + 1;
    let column = |at: usize| Column {
        number: display.captions.then_some(first + at),
        values: [display.sv[at], display.pv[at], display.mv[at]],
        marks: display.marks[at],
    };
    (0..display.columns as usize).map(column).collect()
}

#[function_component]
pub fn Screen(Props { id }: &Props) -> Html {
    let bench = use_bench(&[]);
    let is_enlarged = use_state(|| false);
    let id = id.clone();
    let columns = use_watch(&bench, move |bench| columns(bench, &id));
    let screen = html! {
        <div class="pid57">
            { for columns.iter().map(column) }
            if columns.is_empty() {
                <p class="muted">{ "No bars. They appear from the second execution on, if this screen has loops." }</p>
            }
        </div>
    };
    let (opener, closer) = (is_enlarged.setter(), is_enlarged.setter());
    html! {
        <div class="melsec-panel">
            { screen.clone() }
            <button type="button" onclick={move |_| opener.set(true)}>{ "Open the screen" }</button>
            if *is_enlarged {
                <Dialog title="PID57" class="pid57-dialog" onclose={move |()| closer.set(false)}>{ screen }</Dialog>
            }
        </div>
    }
}

fn column(column: &Column) -> Html {
    let is_marked = |bit: usize| column.marks >> bit & 1 == 1;
    let signals = || (0..).zip(["sv", "pv", "mv"]).zip(column.values);
    let bars = signals().map(|((at, class), value)| bar(at, class, value));
    let figures = signals().map(|((at, class), value)| {
        let is_limited = is_marked(2 + at);
        html! {
            <p class={classes!(class, is_limited.then_some("limited"))} title={is_limited.then_some("At its limit")}>
                <b>{ class.to_ascii_uppercase() }</b>
                { format!("{value:.0} %") }
            </p>
        }
    });
    let scale = (0..=100).step_by(20).map(|percent: u32| {
        let y = (110 - percent).to_string();
        html! {
            <>
                <line x1="22" x2="72" y1={y.clone()} y2={y.clone()} />
                <text x="19" {y} dy="3">{ percent }</text>
            </>
        }
    });
    html! {
        <figure>
            <figcaption>{ column.number.map(|number| format!("LOOP {number}")) }</figcaption>
            <svg viewBox="0 0 72 120" aria-hidden="true">
                if column.number.is_some() {
                    { for scale }
                }
                { for bars }
            </svg>
            { for figures }
            <p class="alarms">
                <span class={is_marked(0).then_some("lit")}>{ "ΔPV" }</span>
                <span class={is_marked(1).then_some("lit")}>{ "ΔMV" }</span>
            </p>
        </figure>
    }
}

/// A triangle beyond either end shows a value that is off the scale.
fn bar(position: usize, class: &'static str, percent: f32) -> Html {
    let (x, height) = (26 + 15 * position, percent.clamp(0.0, 100.0));
    let overrun = match percent {
        ..0.0 => format!("M{x} 112h12l-6 7z"),
        0.0..=100.0 => String::new(),
        _ => format!("M{x} 8h12l-6-7z"),
    };
    html! { <path {class} d={format!("M{x} 110h12v-{height}h-12z{overrun}")} /> }
}
