//! The picture of a pattern's set points over time, with the point that the run has reached.

use loopwright_blocks::dmc50::PatternSetup;
use loopwright_editor::pattern::{Stretch, profile};
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_frame, use_watch};
use crate::widgets::brief;

// The plot within a view box of 320 by 150.
const LEFT: f64 = 40.0;
const RIGHT: f64 = 316.0;
const TOP: f64 = 20.0;
const BOTTOM: f64 = 126.0;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub pattern: i32,
    /// The pattern whose times apply.
    pub timed_by: i32,
    /// The PTN_MAIN that is running it, if one is.
    pub clock: Option<String>,
    pub selected: i32,
    pub onselect: Callback<i32>,
}

/// The value of a pin, or 0 if there is none.
pub fn number_at(bench: &Bench, id: &str, pin: &str) -> f64 {
    let simulation = bench.simulation();
    simulation.probe(&format!("{id}.{pin}")).map_or(0.0, |probe| simulation.number(&probe))
}

#[derive(Clone, Copy)]
struct Scale {
    length: f64,
    low: f64,
    high: f64,
}

impl Scale {
    fn new(stretches: &[Stretch], channels: usize) -> Scale {
        let targets = || stretches.iter().flat_map(|stretch| &stretch.targets[..channels]).copied();
        Scale {
            length: stretches.last().map_or(0.0, |stretch| stretch.end),
            low: targets().fold(0.0, f64::min),
            high: targets().fold(0.0, f64::max),
        }
    }

    fn x(self, time: f64) -> f64 {
        LEFT + (RIGHT - LEFT) * time / self.length.max(f64::MIN_POSITIVE)
    }

    fn y(self, value: f64) -> f64 {
        BOTTOM - (BOTTOM - TOP) * (value - self.low) / (self.high - self.low).max(f64::MIN_POSITIVE)
    }
}

#[function_component]
pub fn Profile(props: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let Props { pattern, timed_by, .. } = *props;
    let course = use_watch(&bench, move |bench| {
        let simulation = bench.simulation();
        let tables = &simulation.context().tables;
        let unit = match PatternSetup::find(tables, timed_by).map(|setup| setup.unit) {
            Some(1) => "min",
            Some(2) => "h",
            _ => "s",
        };
        (profile(tables, pattern, timed_by), unit)
    });
    let (stretches, unit) = &*course;
    let has_second = stretches.iter().any(|stretch| stretch.targets[1] != 0.0);
    let scale = Scale::new(stretches, 1 + usize::from(has_second));

    let cursor = use_node_ref();
    let (line, clock, drawn) = (cursor.clone(), props.clock.clone(), course.clone());
    use_frame(&bench, move |bench| {
        let now = clock.as_ref().and_then(|id| {
            let stretch = drawn.0.get((number_at(bench, id, "SEG") as usize).checked_sub(1)?)?;
            Some(stretch.start + number_at(bench, id, "TIM"))
        });
        let path = now.map(|time| format!("M{:.1} 2V{}", scale.x(time), BOTTOM + 6.0));
        if let Some(line) = line.cast::<web_sys::Element>() {
            let _ = line.set_attribute("d", &path.unwrap_or_default());
        }
    });

    let length = format!("{} {unit}", brief(scale.length));
    let (low, high) = (brief(scale.low), brief(scale.high));
    let count = stretches.len();
    let noun = if count == 1 { "segment" } else { "segments" };
    let summary = format!("{count} {noun} over {length}, between {low} and {high}");
    let mut legend = String::from(if has_second { "dashed: SP2   " } else { "" });
    if stretches.iter().any(|stretch| stretch.is_guaranteed) {
        legend += "G: guaranteed soak";
    }
    html! {
        <svg class="profile" viewBox="0 0 320 150" role="img" aria-label={summary}>
            { for stretches.iter().zip(1..).map(|(stretch, number)| band(stretch, number, scale, props)) }
            { label(LEFT - 5.0, scale.y(scale.high) + 3.0, "end", high) }
            { label(LEFT - 5.0, BOTTOM + 3.0, "end", low) }
            { label(LEFT, 145.0, "start", legend) }
            { label(RIGHT, 145.0, "end", length) }
            if has_second {
                <polyline class="second" points={points(stretches, 1, scale)} />
            }
            <polyline class="first" points={points(stretches, 0, scale)} />
            <path ref={cursor} class="now" />
        </svg>
    }
}

/// Segment 1 starts from its own target.
fn points(stretches: &[Stretch], channel: usize, scale: Scale) -> String {
    let start = stretches.first().map(|first| (0.0, first));
    let corners = start.into_iter().chain(stretches.iter().map(|stretch| (stretch.end, stretch)));
    let point = |(time, stretch): (f64, &Stretch)| {
        format!("{:.1},{:.1} ", scale.x(time), scale.y(stretch.targets[channel]))
    };
    corners.map(point).collect()
}

fn band(stretch: &Stretch, number: i32, scale: Scale, props: &Props) -> Html {
    let (left, right) = (scale.x(stretch.start), scale.x(stretch.end));
    let name = format!("{number}{}", if stretch.is_guaranteed { "G" } else { "" });
    let fits = right - left > 6.0 * name.len() as f64;
    html! {
        <g class={classes!((number == props.selected).then_some("selected"))}
            onclick={props.onselect.reform(move |_| number)}>
            <path d={format!("M{left:.1} 2H{right:.1}V{}H{left:.1}z", BOTTOM + 6.0)} />
            if fits {
                { label((left + right) / 2.0, 13.0, "middle", name) }
            }
        </g>
    }
}

fn label(x: f64, y: f64, anchor: &'static str, text: String) -> Html {
    html! { <text x={format!("{x:.1}")} y={format!("{y:.1}")} text-anchor={anchor}>{ text }</text> }
}
