//! The form that builds a loop around a model.

use loopwright_tune::{Model, Placing, TARGETS};
use yew::prelude::*;

use super::parts::{button, number_field, select, type_label};

use crate::dom;
use crate::widgets::alert;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub model: Model,
    /// Guesses at the ranges of PV and MV.
    pub ranges: [[f64; 2]; 2],
}

const FIELDS: [(&str, &str); 5] = [
    ("PV at 0 %", "pv-low"),
    ("PV at 100 %", "pv-high"),
    ("MV at 0 %", "mv-low"),
    ("MV at 100 %", "mv-high"),
    ("Sampling period (s)", "sampling"),
];

#[function_component]
pub fn NewLoop(&Props { model, ranges: [pv, mv] }: &Props) -> Html {
    let target = use_state(|| 0);
    let typed = use_state(|| [None; 5]);
    let guesses = [pv[0], pv[1], mv[0], mv[1], model.suitable_period()];
    let values: [f64; 5] = std::array::from_fn(|index| typed[index].unwrap_or(guesses[index]));

    let field = |(index, (label, name)): (usize, (&str, &'static str))| {
        let typed = typed.clone();
        let commit = Callback::from(move |value| {
            let mut all = *typed;
            all[index] = value;
            typed.set(all);
        });
        number_field(label, name, Some(values[index]), commit)
    };
    let type_name = TARGETS[*target];
    let build = button("Build a loop", "primary", move || {
        let [pv_low, pv_high, mv_low, mv_high, period] = values;
        match model.in_new_loop(type_name, [pv_low, pv_high], [mv_low, mv_high], period) {
            Ok(project) => {
                crate::projects::open_built(&project);
                if let Ok(Some(next)) = dom::document().query_selector("[data-step='3']") {
                    next.scroll_into_view();
                }
            }
            Err(error) => alert(error.to_string()),
        }
    });
    let place = *target;
    let choose = Callback::from(move |index| target.set(index));
    html! {
        <>
            <h3>{ "Put it under your controller" }</h3>
            <p class="muted">
                { "The gain to type in depends on these ranges, so check them against the real loop. " }
                { "They are in the units of the log. On a MELSEC, 100 % is 2000 counts." }
            </p>
            <div class="fields">
                { select("Controller", "controller", TARGETS.map(type_label).into(), place, choose) }
                { for FIELDS.into_iter().enumerate().map(field) }
                { build }
            </div>
        </>
    }
}
