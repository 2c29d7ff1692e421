//! A small live drawing of a physical plant, for its block on the diagram.

mod drawings;

use yew::prelude::*;

use crate::bench::{use_bench, use_watch};
use drawings::{DRAWINGS, Drawing, Patch};

fn drawing(type_name: &str) -> Option<&'static Drawing> {
    DRAWINGS.iter().find(|drawing| drawing.type_name == type_name)
}

#[derive(PartialEq, Properties)]
pub struct Props {
    pub id: AttrValue,
    pub type_name: AttrValue,
    /// Its place inside another SVG.
    #[prop_or_default]
    pub x: f64,
    #[prop_or_default]
    pub y: f64,
}

#[function_component]
pub fn Sketch(props: &Props) -> Html {
    let bench = use_bench(&[]);
    let (drawing, id) = (drawing(&props.type_name), props.id.clone());
    // The patches are rounded to what the eye can see, so most frames render nothing.
    let patches = use_watch(&bench, move |bench| {
        let simulation = bench.simulation();
        let read = |name: &str| {
            let probe = simulation.probe(&format!("{id}.{name}"));
            probe.map_or(0.0, |probe| simulation.number(&probe))
        };
        drawing.map(|drawing| (drawing.patches)(&read)).unwrap_or_default()
    });
    let Some(drawing) = drawing else { return Html::default() };
    let patches = patches.iter().map(|Patch { class, area: [x, y, width, height], strength }| {
        html! {
            <path class={*class} d={format!("M{x} {y}h{width}v{height}H{x}z")} opacity={strength.to_string()} />
        }
    });
    html! {
        <svg class="sketch" x={props.x.to_string()} y={props.y.to_string()} width="96" height="48" viewBox="0 0 96 48" aria-hidden="true">
            { for patches }
            <path class="outline" d={drawing.outline} />
        </svg>
    }
}
