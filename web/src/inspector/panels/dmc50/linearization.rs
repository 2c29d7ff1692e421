//! A linearization table: its graph, and its points as a list.

use loopwright_blocks::dmc50::{Curve, TBL_SETUP, Tbl, TblSetup, Tbr};
use loopwright_editor::dmc50::linearization;
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::inspector::ValueEntry;
use crate::widgets::plot::{Line, Mark, Plot, Point, Size};
use crate::widgets::{EditOrAlert, brief};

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
    let mark = |class, &at: &Point| Mark {
        class,
        at,
        tip: format!("X {}, Y {}", brief(at[0]), brief(at[1])),
    };
    let corners = points.iter().map(|point| mark("point", point));
    let plot = Plot {
        summary: Some(format!(
            "Graph of linearization table {group}, with {} points",
            points.len()
        )),
        class: "curve-graph",
        size: Size::Narrow,
        x_title: "X",
        lines: vec![Line { class: "model", points: points.clone() }],
        marks: corners.chain(readings.iter().map(|point| mark("pv now", point))).collect(),
        ..Plot::default()
    };
    plot.view()
}

fn points(bench: &Bench, number: i32) -> Vec<Point> {
    let simulation = bench.simulation();
    let curve = Curve::find(&simulation.context().tables, number);
    curve.into_iter().flat_map(Curve::points).map(|(x, y)| [x.into(), y.into()]).collect()
}

fn readings(bench: &Bench, number: i32) -> Vec<Point> {
    let (project, simulation) = (bench.project(), bench.simulation());
    let reading = |id: &str| {
        let forward = simulation.block::<Tbl>(id).map(|b| (b.tblno, b.e_ok, (b.input, b.out)));
        let reverse = simulation.block::<Tbr>(id).map(|b| (b.tblno, b.e_ok, (b.out, b.input)));
        let (table, is_ok, (x, y)) = forward.or(reverse)?;
        (table == number && is_ok && !x.is_nan() && !y.is_nan()).then_some([x.into(), y.into()])
    };
    project.blocks.iter().filter_map(|block| reading(&block.id)).collect()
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
        let onclick =
            move |_| bench.edit_or_alert(|project| linearization::extend(project, number));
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
