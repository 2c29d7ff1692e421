//! The alarms and the events of a run in one list, latest first. Events can be edited in place.

use loopwright_sim::{Event, Value};
use loopwright_trend::{Alarm, EventEdit};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::legend::remove_button;
use super::tools::{ADDRESSES, offer_addresses};
use crate::bench::{Bench, Topic, use_bench, use_watch};
use crate::typing;
use crate::widgets::{Entry, alert};

/// How many entries are listed at first, and added by each "Show more".
const PAGE: usize = 60;

enum Item<'a> {
    Event(usize, &'a Event),
    Alarm(&'a Alarm),
}

#[function_component]
pub fn Journal() -> Html {
    let bench = use_bench(&[Topic::Project]);
    let alarms =
        use_watch(&bench, |bench| bench.history().present.alarms().cloned().collect::<Vec<_>>());
    // Follows the run as it passes each event.
    use_watch(&bench, |bench| {
        let next = bench.simulation().next_time();
        bench.project().events.iter().filter(|event| event.t < next).count()
    });
    let shown = use_state(|| PAGE);
    let project = bench.project();

    let events = project
        .events
        .iter()
        .enumerate()
        .map(|(index, event)| (event.t, Item::Event(index, event)));
    let mut items: Vec<_> =
        events.chain(alarms.iter().map(|alarm| (alarm.raised, Item::Alarm(alarm)))).collect();
    items.sort_by(|a, b| a.0.total_cmp(&b.0));
    let rows = items.iter().rev().take(*shown).flat_map(|(_, item)| match item {
        Item::Event(index, event) => event_rows(&bench, *index, event),
        Item::Alarm(alarm) => vec![alarm_row(alarm)],
    });
    let (own, more) = (bench.clone(), shown.clone());
    html! {
        <div class="drawer journal">
            <NewEvent />
            <ul>{ for rows }</ul>
            <p>
                if items.is_empty() {
                    <span class="muted">{ "Changes of SV, modes and other inputs during a run are recorded here, and replayed on the next run." }</span>
                }
                if items.len() > *shown {
                    <button type="button" onclick={move |_| more.set(*more + PAGE)}>{ "Show more" }</button>
                }
                if !project.events.is_empty() {
                    <button type="button" onclick={move |_| apply_or_alert(&own, &EventEdit::RemoveAll)}>{ "Remove all events" }</button>
                }
            </p>
        </div>
    }
}

fn apply(bench: &Bench, edit: &EventEdit) -> Result<(), String> {
    bench.edit(|document| document.try_edit(|project| edit.apply(project)))
}

fn apply_or_alert(bench: &Bench, edit: &EventEdit) {
    apply(bench, edit).unwrap_or_else(alert);
}

/// A row for each value that the event sets. Only the first shows the time, which they share.
fn event_rows(bench: &Bench, index: usize, event: &Event) -> Vec<Html> {
    let is_to_come = event.t >= bench.simulation().next_time();
    let time = Value::Number(event.t).to_string();
    let row = |(place, (address, value)): (usize, (&str, &Value))| {
        let own = bench.clone();
        let retime =
            Callback::from(move |time| apply(&own, &EventEdit::Move { event: index, time }));
        let (own, target) = (bench.clone(), address.to_owned());
        let set = Callback::from(move |value| {
            apply(&own, &EventEdit::Set { event: index, address: target.clone(), value })
        });
        let (own, edit) =
            (bench.clone(), EventEdit::Remove { event: index, address: address.to_owned() });
        let name = format!("{address} at {time} s");
        html! {
            <li key={format!("{index} {address}")} class="event" data-event={address.to_owned()}>
                if place == 0 {
                    <Entry label={format!("Time of {name}")} class="when" value={time.clone()} oncommit={retime} />
                }
                <span class="what">{ address }</span>
                <Entry label={format!("Value of {name}")} class="to" value={value.to_string()} oncommit={set} />
                <span class="state muted">{ if is_to_come { "to come" } else { "" } }</span>
                { remove_button(&name, Callback::from(move |_| apply_or_alert(&own, &edit))) }
            </li>
        }
    };
    event.set.iter().enumerate().map(row).collect()
}

fn alarm_row(alarm: &Alarm) -> Html {
    let state = match alarm.cleared {
        None => "standing".into(),
        Some(time) => format!("until {} s", Value::Number(time)),
    };
    let key = format!("{} {} {}", alarm.raised, alarm.source, alarm.text);
    html! {
        <li {key} class={classes!("alarm", alarm.cleared.is_none().then_some("standing"))}>
            <span class="when">{ Value::Number(alarm.raised).to_string() }</span>
            <span class="what">{ format!("{} · {}", alarm.source, alarm.text) }</span>
            <span class="state">{ state }</span>
        </li>
    }
}

#[function_component]
fn NewEvent() -> Html {
    let bench = use_bench(&[]);
    let fields = use_memo((), |()| <[NodeRef; 3]>::default());
    let refusal = use_state(|| None::<String>);
    let (own, inputs, setter) = (bench.clone(), fields.clone(), refusal.setter());
    let add = Callback::from(move |()| {
        let inputs: Vec<HtmlInputElement> = inputs.iter().filter_map(NodeRef::cast).collect();
        let texts = inputs.iter().map(HtmlInputElement::value).filter(|text| !text.is_empty());
        let Ok([time, address, value]) = <[String; 3]>::try_from(texts.collect::<Vec<_>>()) else {
            return;
        };
        let outcome = apply(&own, &EventEdit::Add { time, address, value });
        if outcome.is_ok() {
            inputs.iter().for_each(|input| input.set_value(""));
        }
        setter.set(outcome.err());
    });
    let onsubmit = add.reform(|event: SubmitEvent| event.prevent_default());
    let onchange = Callback::from(move |change: web_sys::Event| {
        if typing::is_taken(&change) {
            add.emit(());
        }
    });
    html! {
        <form {onsubmit} autocomplete="off">
            <input ref={&fields[0]} class="when" placeholder="Time, s" aria-label="Time of a new event" required=true
                onchange={&onchange} />
            <input ref={&fields[1]} class="what" placeholder="Address" aria-label="Address of a new event" required=true
                onchange={&onchange}
                list={ADDRESSES} spellcheck="false" onfocus={offer_addresses(&bench)} />
            <input ref={&fields[2]} class="to" placeholder="Value" aria-label="Value of a new event" required=true
                onchange={&onchange} />
            <button type="submit">{ "Add event" }</button>
            if let Some(reason) = &*refusal {
                <p class="refusal" role="alert">{ reason }</p>
            }
        </form>
    }
}
