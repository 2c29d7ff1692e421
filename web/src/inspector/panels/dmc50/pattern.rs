//! The table editor of DMC50 program patterns.

use loopwright_blocks::dmc50::{PATTERN_SETUP, SEGMENT_SETUP};
use loopwright_editor::dmc50::pattern;
use loopwright_sim::{BlockEntry, Port, Project, TableEntry};
use yew::prelude::*;

use super::profile::{Profile, number_at};
use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::deferred::deferred;
use crate::dom;
use crate::inspector::{ValueEntry, rows, section};
use crate::widgets::EditOrAlert;

/// The editor, if this block runs patterns.
pub fn of_block(entry: &BlockEntry) -> Option<Html> {
    if !matches!(&*entry.type_name, "dmc50/PTN_MAIN" | "dmc50/PTN_SUB") {
        return None;
    }
    Some(deferred!(panels, &entry.id, |bench, id| {
        let project = bench.project();
        let is_sub = project.block(id).is_some_and(|block| block.type_name == "dmc50/PTN_SUB");
        html! { <Editor id={id.to_owned()} {is_sub} /> }
    }))
}

#[derive(PartialEq, Properties)]
struct Props {
    id: AttrValue,
    is_sub: bool,
}

/// The PTN_MAIN whose clock the block follows.
fn clock_of(project: &Project, id: &str) -> String {
    let input = format!("{id}.SBLK_");
    let source = project.wires.iter().find(|wire| wire.to == input);
    source.and_then(|wire| wire.from.strip_suffix(".SB_LK")).unwrap_or(id).to_owned()
}

/// The pattern that a block is in. Before the first scan, and in a sub, that is the one asked for.
fn current_pattern(bench: &Bench, id: &str) -> i32 {
    let running = number_at(bench, id, "PTN");
    (if running > 0.0 { running } else { number_at(bench, id, "PTN_") }) as i32
}

#[function_component]
fn Editor(Props { id, is_sub }: &Props) -> Html {
    let bench = use_bench(&[Topic::Project]);
    let project = bench.project();
    let clock = clock_of(&project, id);
    let blocks = [id.to_string(), clock.clone()];
    let [current, on_clock] =
        *use_watch(&bench, move |bench| blocks.each_ref().map(|id| current_pattern(bench, id)));
    let chosen = use_state_eq(|| None);
    let selected = use_state_eq(|| 1);

    let shown = chosen.filter(|&number| pattern::setup(&project, number).is_some());
    let shown = shown.unwrap_or(current);
    let picker = picker(&bench, shown, current, chosen.setter());
    let Some(setup) = pattern::setup(&project, shown) else {
        let missing = html! {
            <div class="pattern">
                { picker }
                <p class="refusal">{ format!("There is no pattern {shown}. Add it, or change PTN_.") }</p>
            </div>
        };
        return section("Pattern", true, missing);
    };

    let segments = pattern::segments(&project, shown);
    let segment = (*selected).min(segments.len() as i32);
    let onselect = Callback::from(move |number| selected.set(number));
    let is_current = shown == current;
    let has_own_times = !(*is_sub && is_current);
    let timed_by = if has_own_times { shown } else { on_clock };
    let editor = html! {
        <div class="pattern">
            { picker }
            <Profile pattern={shown} {timed_by} selected={segment} onselect={&onselect}
                clock={is_current.then_some(clock)} />
            { segment_table(&segments, segment, has_own_times, &onselect) }
            { segment_buttons(&bench, shown, segment, &onselect) }
        </div>
    };
    let details = segments.iter().zip(1..).find(|(_, number)| *number == segment);
    html! {
        <>
            { section("Pattern", true, editor) }
            { details.map(|(entry, number)| segment_details(entry, number)) }
            { section(format!("Pattern {shown}: time unit, repeats and link"), false, rows(&setup.id, Port::of_table(&PATTERN_SETUP), "item ")) }
        </>
    }
}

fn picker(bench: &Bench, shown: i32, current: i32, chosen: UseStateSetter<Option<i32>>) -> Html {
    let numbers = pattern::numbers(&bench.project());
    let option = |&number: &i32| {
        let note = if number == current { " (in use)" } else { "" };
        html! {
            <option value={number.to_string()} selected={number == shown}>
                { format!("Pattern {number}{note}") }
            </option>
        }
    };
    let choose = chosen.clone();
    let onchange = move |event: Event| choose.set(dom::value_of(&event).parse().ok());
    let own = bench.clone();
    let add = move |_| {
        own.edit_or_alert(|project| pattern::add(project).map(|new| chosen.set(Some(new))))
    };
    let own = bench.clone();
    let remove = move |_| own.edit_project(|project| pattern::remove(project, shown));
    let exists = numbers.contains(&shown);
    html! {
        <div class="pattern-bar">
            <select key={format!("{shown} {exists}")} aria-label="Pattern to edit" {onchange}>
                if !exists {
                    <option selected=true disabled=true />
                }
                { for numbers.iter().map(option) }
            </select>
            <button key="add" type="button" onclick={add}>{ "New pattern" }</button>
            <button key="remove" type="button" aria-label="Delete pattern" disabled={!exists} onclick={remove}>
                { "Delete" }
            </button>
        </div>
    }
}

fn segment_table(
    segments: &[&TableEntry],
    selected: i32,
    has_times: bool,
    onselect: &Callback<i32>,
) -> Html {
    let columns: &[&str] = if has_times { &["SP1", "SP2", "TIME"] } else { &["SP1", "SP2"] };
    let row = |(entry, number): (&&TableEntry, i32)| {
        html! {
            <tr key={&*entry.id} data-segment={number.to_string()} aria-current={(number == selected).to_string()}
                onfocusin={onselect.reform(move |_| number)} onclick={onselect.reform(move |_| number)}>
                <th scope="row" title={entry.id.clone()}>{ number }</th>
                { for columns.iter().map(|item| cell(&entry.id, item)) }
            </tr>
        }
    };
    grid("Segment", columns, segments.iter().zip(1..).map(row).collect())
}

fn grid(corner: &str, columns: &[&str], body: Html) -> Html {
    let heading = |&name: &&str| html! { <th scope="col">{ name }</th> };
    html! {
        <table class="pattern-grid">
            <thead>
                <tr>{ for [corner].iter().chain(columns).map(heading) }</tr>
            </thead>
            <tbody>{ body }</tbody>
        </table>
    }
}

fn cell(id: &str, item: &str) -> Html {
    html! { <td><ValueEntry address={format!("{id}.{item}")} /></td> }
}

fn segment_buttons(bench: &Bench, shown: i32, segment: i32, onselect: &Callback<i32>) -> Html {
    let (own, onselect) = (bench.clone(), onselect.clone());
    let insert = move |_| {
        own.edit_or_alert(|project| {
            pattern::insert_segment(project, shown, segment).map(|_| onselect.emit(segment + 1))
        });
    };
    let own = bench.clone();
    let remove =
        move |_| own.edit_or_alert(|project| pattern::remove_segment(project, shown, segment));
    html! {
        <div class="pattern-bar">
            <button type="button" onclick={insert}>{ format!("Insert after {segment}") }</button>
            <button type="button" onclick={remove}>{ format!("Delete segment {segment}") }</button>
        </div>
    }
}

fn segment_details(entry: &TableEntry, number: i32) -> Html {
    let mut ports = Port::of_table(&SEGMENT_SETUP);
    ports.retain(|port| ["PID", "GSOAK", "BAND"].contains(&port.field.name));
    let event = |event: usize| {
        html! {
            <tr key={format!("{} {event}", entry.id)}>
                <th scope="row">{ event }</th>
                { cell(&entry.id, &format!("EV{event}A")) }
                { cell(&entry.id, &format!("EV{event}B")) }
            </tr>
        }
    };
    let events = html! {
        <div class="pattern">
            <p class="muted">{ "PTN_TEV is on from time A to time B of the segment. PTN_EVR reads A and B as thresholds." }</p>
            { grid("Event", &["A", "B"], (1..=20).map(event).collect()) }
        </div>
    };
    html! {
        <>
            { section(format!("Segment {number}: PID groups and guaranteed soak"), false, rows(&entry.id, ports, "item ")) }
            { section(format!("Segment {number}: events"), false, events) }
        </>
    }
}
