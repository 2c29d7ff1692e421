//! A linearization table: its graph, and its points as a list.

use loopwright_blocks::dmc50::{Curve, TBL_SETUP, Tbl, TblSetup, Tbr};
use loopwright_editor::linearization;
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::inspector::ValueEntry;
use crate::widgets::brief;

/// The plot's left, right, top and bottom edge in the drawing.
const FRAME: [f32; 4] = [52.0, 292.0, 8.0, 148.0];

type Point = (f32, f32);

pub fn view(bench: &Bench, id: &str) -> Html {
    let group = bench.project().table(id).and_then(|table| table.group).unwrap_or(1);
    html! {
        <>
            <Graph {group} />
            <Points id={id.to_owned()} {group} />
        </>
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    group: i32,
    #[prop_or_default]
    id: AttrValue,
}

/// The whole table that starts at this group, and where each block is reading it now.
#[function_component]
fn Graph(&Props { group, .. }: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let drawn = use_watch(&bench, move |bench| (points(bench, group), readings(bench, group)));
    let (points, readings) = &*drawn;
    if points.is_empty() {
        return Html::default();
    }
    let [left, right, top, bottom] = FRAME;
    let xs = extent(points.iter().map(|point| point.0));
    let ys = extent(points.iter().map(|point| point.1));
    let place = |&(x, y): &Point| (scale(x, xs, (left, right)), scale(y, ys, (bottom, top)));
    let line: String = points.iter().map(place).map(|(x, y)| format!("{x:.1},{y:.1} ")).collect();
    let dot = |class: &'static str, point: &Point| {
        let (x, y) = place(point);
        html! {
            <circle {class} cx={format!("{x:.1}")} cy={format!("{y:.1}")} r="3">
                <title>{ format!("X {}, Y {}", brief(point.0.into()), brief(point.1.into())) }</title>
            </circle>
        }
    };
    let label = |value: f32, x: f32, y: f32, anchor: &'static str| {
        html! {
            <text x={x.to_string()} y={y.to_string()} text-anchor={anchor}>{ brief(value.into()) }</text>
        }
    };
    let summary = format!("Graph of linearization table {group}, with {} points", points.len());
    html! {
        <svg class="curve-graph" viewBox="0 0 300 168" role="img" aria-label={summary}>
            <path class="axes" d={format!("M{left} {top}V{bottom}H{right}")} />
            { label(ys.1, left - 7.0, top + 4.0, "end") }
            { label(ys.0, left - 7.0, bottom + 2.0, "end") }
            { label(xs.0, left, bottom + 15.0, "start") }
            { label(xs.1, right, bottom + 15.0, "end") }
            <polyline points={line} />
            { for points.iter().map(|point| dot("point", point)) }
            { for readings.iter().map(|point| dot("now", point)) }
        </svg>
    }
}

fn points(bench: &Bench, number: i32) -> Vec<Point> {
    let simulation = bench.simulation();
    let curve = Curve::find(&simulation.context().tables, number);
    curve.into_iter().flat_map(Curve::points).collect()
}

fn readings(bench: &Bench, number: i32) -> Vec<Point> {
    let (project, simulation) = (bench.project(), bench.simulation());
    let reading = |id: &str| {
        let forward = simulation.block::<Tbl>(id).map(|b| (b.tblno, b.e_ok, (b.input, b.out)));
        let reverse = simulation.block::<Tbr>(id).map(|b| (b.tblno, b.e_ok, (b.out, b.input)));
        let (table, is_ok, (x, y)) = forward.or(reverse)?;
        (table == number && is_ok && !x.is_nan() && !y.is_nan()).then_some((x, y))
    };
    project.blocks.iter().filter_map(|block| reading(&block.id)).collect()
}

fn extent(values: impl Iterator<Item = f32> + Clone) -> (f32, f32) {
    let low = values.clone().fold(f32::INFINITY, f32::min);
    let high = values.fold(f32::NEG_INFINITY, f32::max);
    if high > low { (low, high) } else { (low - 1.0, low + 1.0) }
}

fn scale(value: f32, (low, high): (f32, f32), (from, to): (f32, f32)) -> f32 {
    from + (to - from) * ((value - low) / (high - low)).clamp(0.0, 1.0)
}

/// The points of one group, up to the first that is still at its factory setting.
#[function_component]
fn Points(Props { id, group }: &Props) -> Html {
    let (bench, group) = (use_bench(&[Topic::Project]), *group);
    let state = use_watch(&bench, move |bench| listing(bench, group));
    let Some(Listing { setup, highest_before, extends }) = *state else { return Html::default() };

    let in_use = (0..20).rposition(|index| setup.x[index] != 0.0 || setup.y[index] != 0.0);
    let in_use = in_use.map_or(usize::from(!setup.joined), |last| last + 1);
    let row = |index: usize| {
        let highest = setup.x[..index].iter().copied().fold(highest_before, f32::max);
        let note = match setup.x[index] > highest {
            true => "",
            false if index < in_use => "left out",
            false => "unused",
        };
        let number = index + 1;
        html! {
            <tr>
                <th scope="row" title={format!("Items {} and {}", 2 * number - 1, 2 * number)}>{ number }</th>
                <td><ValueEntry address={format!("{id}.X{number}")} /></td>
                <td><ValueEntry address={format!("{id}.Y{number}")} /></td>
                <td class="note">{ note }</td>
            </tr>
        }
    };
    let extend = extends.map(|number| {
        let onclick = move |_| bench.try_edit(|project| linearization::extend(project, number));
        html! { <button type="button" {onclick}>{ "Add a group of 20 points" }</button> }
    });
    html! {
        <div class="item-list">
            <table>
                <tr>
                    <th scope="col">{ "Point" }</th>
                    <th scope="col">{ "X" }</th>
                    <th scope="col">{ "Y" }</th>
                    <td />
                </tr>
                { for (0..(in_use + 1).min(20)).map(row) }
            </table>
            { extend }
        </div>
    }
}

#[derive(Clone, Copy, PartialEq)]
struct Listing {
    setup: TblSetup,
    /// The highest X in the table's earlier groups.
    highest_before: f32,
    /// The table's number, if this is its last group.
    extends: Option<i32>,
}

fn listing(bench: &Bench, group: i32) -> Option<Listing> {
    let simulation = bench.simulation();
    let find = |group| simulation.context().tables.group::<TblSetup>(&TBL_SETUP, group);
    let setup = *find(group)?;
    let (mut number, mut highest_before) = (group, f32::NEG_INFINITY);
    while find(number)?.joined
        && let Some(earlier) = find(number - 1)
    {
        highest_before = earlier.x.into_iter().fold(highest_before, f32::max);
        number -= 1;
    }
    let is_last = find(group + 1).is_none_or(|next| !next.joined);
    Some(Listing { setup, highest_before, extends: is_last.then_some(number) })
}
