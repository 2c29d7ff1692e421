//! The blocks on offer, by family or by search.

mod drag;

use loopwright_editor::palette::{self, Entry};
use loopwright_editor::{FAMILIES, Family};
use yew::prelude::*;

use crate::{canvas, dom};
use drag::Drag;

#[function_component]
pub fn Palette() -> Html {
    let query = use_state(String::new);
    let list = use_node_ref();
    use_effect_with(list.clone(), |list| {
        let drag = list.cast().map(|list| Drag::listen(&list));
        move || drop(drag)
    });

    let found = palette::search(&query);
    let is_searching = !query.trim().is_empty();
    let best = found.first().filter(|_| is_searching).map(|entry| entry.name);
    let setter = query.setter();
    let onkeydown = Callback::from(move |event: KeyboardEvent| match (&*event.key(), best) {
        ("Enter", Some(name)) => {
            event.prevent_default();
            setter.set(String::new());
            canvas::drop_item(name, None);
        }
        ("Escape", _) => setter.set(String::new()),
        _ => {}
    });
    let setter = query.setter();
    html! {
        <div class="palette" onpointerover={|_| canvas::prepare_to_add()} onfocusin={|_| canvas::prepare_to_add()}>
            <input
                type="search"
                placeholder="Search blocks"
                aria-label="Search blocks"
                autocomplete="off"
                spellcheck="false"
                value={query.to_string()}
                oninput={move |event: InputEvent| setter.set(dom::value_of(&event))}
                {onkeydown}
            />
            <div ref={list} class="palette-list">
                if found.is_empty() {
                    <p class="muted" role="status">{ "No block matches." }</p>
                } else if is_searching {
                    { for found.iter().map(|entry| item(entry, &entry.description())) }
                } else {
                    { for FAMILIES.iter().map(|family| section(&found, family)) }
                }
            </div>
        </div>
    }
}

fn section(entries: &[Entry], family: &Family) -> Html {
    let entries = || entries.iter().filter(|entry| entry.family() == family.prefix);
    let mut categories = vec![];
    for entry in entries() {
        if !categories.contains(&entry.category) {
            categories.push(entry.category);
        }
    }
    let category = |name: &'static str| {
        let members = entries().filter(|entry| entry.category == name);
        html! {
            <>
                <h3>{ name }</h3>
                { for members.map(|entry| item(entry, entry.subtitle())) }
            </>
        }
    };
    html! {
        <details open=true>
            <summary>{ family.heading }</summary>
            { for categories.into_iter().map(category) }
        </details>
    }
}

fn item(entry: &Entry, detail: &str) -> Html {
    html! {
        <button type="button" class="palette-item" data-palette={entry.name} title={entry.doc}>
            <span>{ entry.title() }</span>
            <small>{ detail }</small>
        </button>
    }
}
