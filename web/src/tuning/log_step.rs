//! Step 1: the file, its columns and the part of it to use.

use loopwright_fit::figures::significant;
use loopwright_fit::log::Selection;
use loopwright_messages::{Preview, Request};
use wasm_bindgen::JsCast;
use web_sys::{Blob, ClipboardEvent, DataTransfer, Element, HtmlInputElement};
use yew::prelude::*;

use super::parts::{button, number_field, progress, refusal, remarks, select};
use super::session::{Session, State, Work};
use crate::dom;
use crate::widgets::alert;
use crate::widgets::plot::{Axis, Line, Plot, Size, Stretch};

const EXAMPLE: &str = "step-test.csv";
const TIME_UNITS: [(&str, Option<f64>); 6] = [
    ("As the log says", None),
    ("Milliseconds", Some(1e-3)),
    ("Seconds", Some(1.0)),
    ("Minutes", Some(60.0)),
    ("Hours", Some(3600.0)),
    ("Days", Some(86_400.0)),
];
const DECIMAL_MARKS: [(&str, Option<bool>); 3] =
    [("As the log says", None), ("Point", Some(false)), ("Comma", Some(true))];

pub fn view(session: &Session) -> Html {
    let state = session.state();
    let (cancelling, retrying) = (session.clone(), session.clone());
    let cancel = button("Cancel", "", move || cancelling.cancel());
    html! {
        <>
            { source(session, &state.name) }
            if !state.columns.is_empty() {
                { choices(session, &state) }
            }
            { for state.failure.as_deref().map(refusal) }
            if let Some(preview) = &state.preview {
                <RangePicker preview={preview.clone()} range={state.request.range} />
                { remarks(&preview.remarks) }
            }
            { match state.work {
                Work::Idle => Html::default(),
                Work::Reading => progress("Reading the log", None, cancel),
                Work::Fitting(share) => progress("Fitting models", Some(share), cancel),
                Work::Cancelled => button("Start again", "", move || retrying.ask(|_| {})),
            } }
        </>
    }
}

fn open_text(session: &Session, name: &str, text: &str) {
    if let Ok(blob) = Blob::new_with_str_sequence(&js_sys::Array::of1(&text.into())) {
        session.open(name.into(), &blob);
    }
}

/// Opens what was dropped or pasted: a file, or else text.
fn open_transfer(session: &Session, event: &Event, transfer: Option<DataTransfer>) {
    event.prevent_default();
    event.stop_propagation();
    let text = transfer.as_ref().and_then(|transfer| transfer.get_data("text/plain").ok());
    // A spreadsheet also puts a picture of its cells on the clipboard.
    let file = transfer.and_then(|transfer| transfer.files()?.get(0));
    match (file.filter(|file| !file.type_().starts_with("image/")), text) {
        (Some(file), _) => session.open(file.name(), &file),
        (None, Some(text)) => open_text(session, "Pasted text", &text),
        (None, None) => {}
    }
}

fn source(session: &Session, name: &str) -> Html {
    let [choosing, dropping, pasting, fetching] = [(); 4].map(|()| session.clone());
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        if let Some(file) = input.files().and_then(|files| files.get(0)) {
            choosing.open(file.name(), &file);
        }
        // Otherwise the same file could not be chosen again.
        input.set_value("");
    };
    let ondrop = move |event: DragEvent| open_transfer(&dropping, &event, event.data_transfer());
    let onpaste = move |event: Event| {
        open_transfer(&pasting, &event, event.unchecked_ref::<ClipboardEvent>().clipboard_data());
    };
    let example = button("Try an example", "", move || {
        let session = fetching.clone();
        wasm_bindgen_futures::spawn_local(async move {
            match dom::fetch_text(EXAMPLE).await {
                Some(text) => open_text(&session, "Example: an oven", &text),
                None => alert("The example could not be loaded."),
            }
        });
    });
    html! {
        <div class="drop-zone" {ondrop} ondragover={|event: DragEvent| event.prevent_default()}>
            <div class="controls">
                <label class="button primary">
                    { "Choose a file" }
                    <input type="file" name="log" class="visually-hidden" {onchange} />
                </label>
                <input type="text" name="paste" aria-label="Paste a log"
                    placeholder="or paste cells here" {onpaste} />
                { example }
                <strong>{ name }</strong>
            </div>
            <p class="muted">
                { "Or drop it here: CSV, text or xlsx, with MV and PV from before the step. " }
                { "It stays in this browser." }
            </p>
        </div>
    }
}

/// A callback that changes the request.
fn asking<T: 'static>(session: &Session, edit: impl Fn(&mut Request, T) + 'static) -> Callback<T> {
    let session = session.clone();
    Callback::from(move |value| session.ask(|request| edit(request, value)))
}

fn column_of(selection: &mut Selection, role: usize) -> &mut Option<String> {
    match role {
        0 => &mut selection.time,
        1 => &mut selection.mv,
        _ => &mut selection.pv,
    }
}

fn choices(session: &Session, state: &State) -> Html {
    let Request { selection, range } = &state.request;
    // Columns are asked for by their numbers, and option 0 leaves the guess to the reader.
    let column = |role: usize, label, name| {
        let guess = state.preview.as_ref().and_then(|preview| preview.columns[role]);
        let given =
            column_of(&mut selection.clone(), role).take().and_then(|number| number.parse().ok());
        let guess = guess.filter(|_| given.is_none()).and_then(|index| state.columns.get(index));
        let first = guess.map_or("Guess".into(), |name| format!("{name} (guessed)"));
        let choose = asking(session, move |request, number: usize| {
            *column_of(&mut request.selection, role) = (number > 0).then(|| number.to_string());
            if role == 0 {
                (request.selection.period, request.range) = (None, [None; 2]);
            }
        });
        select(label, name, [&[first], &state.columns[..]].concat(), given.unwrap_or(0), choose)
    };
    let units = TIME_UNITS.map(|unit| unit.0.into()).into();
    let unit = TIME_UNITS.iter().position(|unit| unit.1 == selection.time_unit).unwrap_or(0);
    let choose_unit = asking(session, |request, index: usize| {
        (request.selection.time_unit, request.range) = (TIME_UNITS[index].1, [None; 2]);
    });
    let marks = DECIMAL_MARKS.map(|mark| mark.0.into()).into();
    let mark = DECIMAL_MARKS.iter().position(|mark| mark.1 == selection.decimal_comma).unwrap_or(0);
    let choose_mark = asking(session, |request, index: usize| {
        request.selection.decimal_comma = DECIMAL_MARKS[index].1
    });
    let set_period = asking(session, |request, period| {
        (request.selection.period, request.range) = (period, [None; 2])
    });
    let end = |index: usize, label, name| {
        number_field(
            label,
            name,
            range[index],
            asking(session, move |request, time| request.range[index] = time),
        )
    };
    html! {
        <div class="fields" data-wanted={state.wanted.clone()}>
            { column(0, "Time", "time") }
            { column(1, "MV", "mv") }
            { column(2, "PV", "pv") }
            { select("Time unit", "time-unit", units, unit, choose_unit) }
            { select("Decimal mark", "decimal", marks, mark, choose_mark) }
            { number_field("Or a row every (s)", "period", selection.period, set_period) }
            { end(0, "From (s)", "from") }
            { end(1, "To (s)", "to") }
        </div>
    }
}

#[derive(PartialEq, Properties)]
struct RangeProps {
    preview: Preview,
    range: [Option<f64>; 2],
}

/// The log on a plot. A drag picks the range, and a click takes all of it again.
#[function_component]
fn RangePicker(RangeProps { preview, range }: &RangeProps) -> Html {
    let (node, drag) = (use_node_ref(), use_state(|| None::<[f64; 2]>));
    let end = preview.pv.last().map_or(1.0, |point| point[0]);
    let frame = node.clone();
    let time_at = move |event: &PointerEvent| {
        let area = frame.cast::<Element>()?.query_selector("svg").ok()??.get_bounding_client_rect();
        let share = (f64::from(event.client_x()) - area.left()) / area.width();
        Some(significant(share.clamp(0.0, 1.0) * end, 4))
    };
    let onpointerdown = {
        let (drag, time_at, node) = (drag.clone(), time_at.clone(), node.clone());
        move |event: PointerEvent| {
            let _ = node.cast::<Element>().map(|node| node.set_pointer_capture(event.pointer_id()));
            drag.set(time_at(&event).filter(|_| event.button() == 0).map(|time| [time; 2]));
        }
    };
    let onpointermove = {
        let drag = drag.clone();
        move |event: PointerEvent| {
            if let (Some([start, _]), Some(time)) = (*drag, time_at(&event)) {
                drag.set(Some([start, time]));
            }
        }
    };
    let dragged =
        drag.map(|[a, b]| [a.min(b), a.max(b)]).filter(|[from, to]| to - from > end / 100.0);
    let (setter, old, is_dragging) = (drag.setter(), *range, drag.is_some());
    let onpointerup = move |_| {
        setter.set(None);
        let new = dragged.map_or([None; 2], |ends| ends.map(Some));
        if is_dragging && new != old {
            Session::shared().ask(|request| request.range = new);
        }
    };
    let onpointercancel = move |_| drag.set(None);

    let [from, to] = dragged.unwrap_or([range[0].unwrap_or(0.0), range[1].unwrap_or(end)]);
    let dimmed = |ends| Stretch { class: "dimmed", ends, label: String::new() };
    let plot = |title: String, class, points: &[[f64; 2]]| {
        let lines = vec![Line { class, points: points.to_vec() }];
        let veils = vec![dimmed([0.0, from]), dimmed([to, end])];
        Plot { title, x: Axis::between(0.0, end), veils, lines, ..Plot::default() }
    };
    let pv = plot(
        format!("PV, {} rows. Drag to pick a range; click for all of it.", preview.rows),
        "pv",
        &preview.pv,
    );
    let mv = Plot { x_title: "seconds", size: Size::Low, ..plot("MV".into(), "mv", &preview.mv) };
    html! {
        <div class="range-picker" ref={node}
            {onpointerdown} {onpointermove} {onpointerup} {onpointercancel}>
            { pv.view() }
            { mv.view() }
        </div>
    }
}
