//! The run controls and the clock.

use yew::prelude::*;

use super::{Icon, clock, icon, set_text};
use crate::bench::{Bench, Speed, Topic, use_bench, use_frame};
use crate::{dom, typing};

const FACTORS: [u32; 8] = [1, 2, 5, 10, 30, 100, 300, 1000];

#[function_component]
pub fn Transport() -> Html {
    let bench = use_bench(&[Topic::Transport]);
    let time = use_node_ref();
    let target = time.clone();
    use_frame(&bench, move |bench| {
        let simulation = bench.simulation();
        set_text(&target, &clock(simulation.time(), simulation.time_of(1)));
        if let Some(element) = target.cast::<web_sys::Element>() {
            let _ = element.set_attribute("data-time", &simulation.time().to_string());
        }
    });

    let button = |label: &'static str, picture, class: &'static str, action: fn(&Bench)| {
        let bench = bench.clone();
        // On a touch screen, a button does not take the focus from a field.
        let onclick = move |_| {
            typing::take_text();
            action(&bench);
        };
        html! {
            <button type="button" {class} title={label} {onclick}>
                { icon(picture) }
                <span>{ label }</span>
            </button>
        }
    };
    let option = |speed: Speed, value: String, label: String| {
        html! { <option {value} selected={bench.speed() == speed}>{ label }</option> }
    };
    let factors = FACTORS
        .map(|factor| option(Speed::Times(factor), factor.to_string(), format!("{factor}×")));
    let own = bench.clone();
    let onchange = move |event: Event| {
        own.set_speed(dom::value_of(&event).parse().map_or(Speed::Full, Speed::Times))
    };
    html! {
        <div class="transport" role="group" aria-label="Run controls">
            if bench.is_running() {
                { button("Pause", Icon::PAUSE, "run", Bench::pause) }
            } else {
                { button("Run", Icon::PLAY, "run primary", Bench::play) }
            }
            { button("Step", Icon::STEP, "quiet", Bench::step) }
            { button("Reset", Icon::RESET, "quiet", Bench::reset) }
            <select aria-label="Speed" title="Speed" {onchange}>
                { for factors }
                { option(Speed::Full, "max".into(), "Max".into()) }
            </select>
            <span class="clock" title="Simulated time">
                <span ref={time} />
                { " s" }
            </span>
        </div>
    }
}

/// The speed on offer that comes nearest to `factor` times real time.
pub fn nearest_speed(factor: u32) -> Speed {
    Speed::Times(FACTORS.into_iter().min_by_key(|it| it.abs_diff(factor)).unwrap_or(factor))
}
