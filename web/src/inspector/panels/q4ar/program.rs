//! The points of an S.PGS program, under a preview of the profile that they make.

use loopwright_sim::{Settings, Value};
use yew::prelude::*;

use crate::bench::{Bench, use_bench, use_watch};
use crate::inspector::ValueEntry;
use crate::widgets::plot::{Axis, Level, Line, Mark, Plot, Size};
use crate::widgets::{Icon, alert, brief, icon};

const MOST_POINTS: usize = 16;
const PLUS: Icon = Icon("M8 3v10M3 8h10");

/// A time in seconds and an output in percent.
type Point = (f64, f64);

#[derive(PartialEq, Properties)]
pub struct Props {
    pub tag: AttrValue,
}

fn item(bench: &Bench, tag: &str, name: &str) -> f64 {
    let simulation = bench.simulation();
    simulation.probe(&format!("{tag}.{name}")).map_or(0.0, |probe| simulation.number(&probe))
}

fn points(bench: &Bench, tag: &str) -> Vec<Point> {
    let count = (item(bench, tag, "PTNO") as usize).min(MOST_POINTS);
    let point = |n| (item(bench, tag, &format!("SV{n}")), item(bench, tag, &format!("MV{n}")));
    (1..=count).map(point).collect()
}

#[function_component]
pub fn Program(Props { tag }: &Props) -> Html {
    let bench = use_bench(&[]);
    let id = tag.clone();
    let points = use_watch(&bench, move |bench| points(bench, &id));
    let is_full = points.len() == MOST_POINTS;
    let change = |edit: fn(&mut Vec<Point>, usize), index| {
        let (bench, tag, points) = (bench.clone(), tag.clone(), points.clone());
        Callback::from(move |_: MouseEvent| {
            let mut edited = points.to_vec();
            edit(&mut edited, index);
            store(&bench, &tag, &edited);
        })
    };
    let row = |index: usize| {
        let number = index + 1;
        html! {
            <tr key={number}>
                <th scope="row">{ number }</th>
                <td><ValueEntry address={format!("{tag}.SV{number}")} /></td>
                <td><ValueEntry address={format!("{tag}.MV{number}")} /></td>
                <td>
                    { button(PLUS, format!("Insert a point before point {number}"), is_full, change(insert, index)) }
                    { button(Icon::CLOSE, format!("Remove point {number}"), false, change(remove, index)) }
                </td>
            </tr>
        }
    };
    let backwards = points.windows(2).position(|pair| pair[1].0 < pair[0].0);

    html! {
        <div class="q4ar-program">
            <Preview {tag} />
            if let Some(index) = backwards {
                <p class="refusal" role="alert">
                    { format!("Point {} comes earlier than point {}. Times count from the start of the program.", index + 2, index + 1) }
                </p>
            }
            if points.is_empty() {
                <p class="q4ar-note">{ "With no points, the loop stays in MAN." }</p>
            } else {
                <table>
                    <thead>
                        <tr>
                            <th scope="col">{ "n" }</th>
                            <th scope="col">{ "SVn, s" }<small>{ "from +22" }</small></th>
                            <th scope="col">{ "MVn, %" }<small>{ "from +54" }</small></th>
                            <td />
                        </tr>
                    </thead>
                    <tbody>{ for (0..points.len()).map(row) }</tbody>
                </table>
            }
            <button type="button" disabled={is_full} onclick={change(insert, points.len())}>
                { "Add point" }
            </button>
        </div>
    }
}

fn button(picture: Icon, label: String, disabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! {
        <button type="button" class="quiet square" title={label.clone()} aria-label={label} {disabled} {onclick}>
            { icon(picture) }
        </button>
    }
}

/// A new point lies on the profile as it is; one at the end adds a soak of a minute.
fn insert(points: &mut Vec<Point>, index: usize) {
    let before = index.checked_sub(1).map(|index| points[index]);
    let point = match (before, points.get(index)) {
        (Some(a), Some(b)) => ((a.0 + b.0) / 2.0, (a.1 + b.1) / 2.0),
        (Some((time, output)), None) => ((time + 60.0).min(999_999.0), output),
        (None, next) => (0.0, next.map_or(0.0, |&(_, output)| output)),
    };
    points.insert(index, point);
}

fn remove(points: &mut Vec<Point>, index: usize) {
    points.remove(index);
}

fn store(bench: &Bench, tag: &str, edited: &[Point]) {
    let before = points(bench, tag);
    let mut settings = Settings::from_iter([(format!("{tag}.PTNO"), edited.len() as f64)]);
    for (index, point) in edited.iter().enumerate() {
        if before.get(index) != Some(point) {
            let real = |number| Value::of(loopwright_blocks::Kind::Real, number);
            settings.insert(&format!("{tag}.SV{}", index + 1), real(f64::from(point.0 as f32)));
            settings.insert(&format!("{tag}.MV{}", index + 1), real(f64::from(point.1 as f32)));
        }
    }
    if let Err(problem) = bench.set_all(&settings) {
        alert(problem.message);
    }
}

/// The profile, the output limits that cut into it, and where the program has got to.
#[function_component]
fn Preview(Props { tag }: &Props) -> Html {
    let bench = use_bench(&[]);
    let tag = tag.clone();
    let state = use_watch(&bench, move |bench| {
        (points(bench, &tag), ["SV", "ML", "MH"].map(|name| item(bench, &tag, name)))
    });
    let (points, [now, low, high]) = &*state;
    let Some(&(_, first_output)) = points.first() else { return Html::default() };
    let end = points.iter().map(|point| point.0).fold(0.0, f64::max);
    let outputs = points.iter().map(|point| point.1);
    let (floor, ceiling) = (outputs.clone().fold(0.0, f64::min), outputs.fold(100.0, f64::max));
    let corners = [(0.0, first_output)].into_iter().chain(points.iter().copied());
    let limits =
        [("ML", *low), ("MH", *high)].into_iter().filter(|(_, mv)| 0.0 < *mv && *mv < 100.0);
    let mark = |&(time, mv): &Point| Mark {
        class: "mv",
        at: [time, mv],
        tip: format!("{} % at {} s", brief(mv), brief(time)),
    };
    let plot = Plot {
        summary: Some(format!("Profile of {} points over {} s", points.len(), brief(end))),
        size: Size::Narrow,
        x_title: "seconds",
        x: Axis::between(0.0, end),
        y: Axis::between(floor, ceiling),
        levels: limits.map(|(label, y)| Level { class: "limit", y, label }).collect(),
        lines: vec![Line { class: "mv", points: corners.map(Into::into).collect() }],
        marks: points.iter().map(mark).collect(),
        picked: Some(now.min(end)),
        ..Plot::default()
    };
    plot.view()
}
