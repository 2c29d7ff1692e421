//! The picture of a pattern's set points over time, with the point that the run has reached.

use loopwright_blocks::dmc50::PatternSetup;
use loopwright_editor::dmc50::pattern::{Stretch, profile};
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::widgets::brief;
use crate::widgets::plot::{self, Axis, Line, Plot, Point, Size};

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

#[function_component]
pub fn Profile(props: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let Props { pattern, timed_by, .. } = *props;
    let course = use_watch(&bench, move |bench| {
        let simulation = bench.simulation();
        let tables = &simulation.context().tables;
        let unit = match PatternSetup::find(tables, timed_by).map(|setup| setup.unit) {
            Some(1) => ("min", "minutes"),
            Some(2) => ("h", "hours"),
            _ => ("s", "seconds"),
        };
        (profile(tables, pattern, timed_by), unit)
    });
    let (clock, drawn) = (props.clock.clone(), course.clone());
    let now = use_watch(&bench, move |bench| time_reached(bench, clock.as_ref()?, &drawn.0));
    let (stretches, (unit, unit_name)) = &*course;

    let has_second = stretches.iter().any(|stretch| stretch.targets[1] != 0.0);
    let mut lines = vec![Line { class: "sv first", points: corners(stretches, 0) }];
    lines.extend(has_second.then(|| Line { class: "sv second", points: corners(stretches, 1) }));
    let targets = || lines.iter().flat_map(|line| &line.points).map(|point| point[1]);
    let (low, high) = (targets().fold(0.0, f64::min), targets().fold(0.0, f64::max));
    let length = stretches.last().map_or(0.0, |stretch| stretch.end);

    let count = stretches.len();
    let noun = if count == 1 { "segment" } else { "segments" };
    let summary = format!(
        "{count} {noun} over {} {unit}, between {} and {}",
        brief(length),
        brief(low),
        brief(high)
    );
    let has_guarantee = stretches.iter().any(|stretch| stretch.is_guaranteed);
    let keys = [has_second.then_some("Dashed: SP2"), has_guarantee.then_some("G: guaranteed soak")];
    let shade = |(stretch, number): (&Stretch, i32)| plot::Stretch {
        class: if number == props.selected { "selected" } else { "" },
        ends: [stretch.start, stretch.end],
        label: format!("{number}{}", if stretch.is_guaranteed { "G" } else { "" }),
    };
    let drawn = course.clone();
    let plot = Plot {
        title: keys.into_iter().flatten().collect::<Vec<_>>().join(" · "),
        summary: Some(summary),
        class: "profile",
        size: Size::Narrow,
        x_title: unit_name,
        x: Axis::between(0.0, length),
        // The numbers of the segments need room above the curve.
        y: Axis::between(low, high + 0.2 * (high - low)),
        stretches: stretches.iter().zip(1..).map(shade).collect(),
        lines,
        picked: now.map(|time| time.min(length)),
        onpick: Some(props.onselect.reform(move |time| segment_at(&drawn.0, time))),
        ..Plot::default()
    };
    plot.view()
}

/// How far the PTN_MAIN `id` has come along the profile.
fn time_reached(bench: &Bench, id: &str, stretches: &[Stretch]) -> Option<f64> {
    let index = (number_at(bench, id, "SEG") as usize).checked_sub(1)?;
    Some(stretches.get(index)?.start + number_at(bench, id, "TIM"))
}

fn segment_at(stretches: &[Stretch], time: f64) -> i32 {
    1 + stretches.iter().take_while(|stretch| stretch.end < time).count() as i32
}

/// Segment 1 starts from its own target.
fn corners(stretches: &[Stretch], channel: usize) -> Vec<Point> {
    let start = stretches.first().map(|first| [0.0, first.targets[channel]]);
    let ends = stretches.iter().map(|stretch| [stretch.end, stretch.targets[channel]]);
    start.into_iter().chain(ends).collect()
}
