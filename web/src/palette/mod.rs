//! The blocks on offer, by family or by search.

mod drag;

use loopwright_editor::palette::{self, Entry};
use loopwright_editor::{FAMILIES, Family};
use web_sys::{Element, HtmlInputElement};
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
    let setter = query.setter();
    let onkeydown = Callback::from(move |event: KeyboardEvent| {
        let key = event.key();
        if key != "Enter" && key != "Escape" {
            return;
        }
        // After quick typing, the field is ahead of the last render.
        let field: HtmlInputElement = event.target_unchecked_into();
        let typed = field.value();
        if key == "Enter" {
            let found = palette::search(&typed);
            let Some(best) = found.first().filter(|_| !typed.trim().is_empty()) else { return };
            event.prevent_default();
            canvas::drop_item(best.name, None);
        }
        field.set_value("");
        setter.set(String::new());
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
            <nav aria-label="Families of blocks">
                { for FAMILIES.iter().map(|family| jump_button(&list, family, is_searching)) }
            </nav>
            <div ref={&list} class="palette-list">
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

/// Scrolls the list to a family.
fn jump_button(list: &NodeRef, family: &Family, disabled: bool) -> Html {
    let (list, selector) = (list.clone(), format!("[data-family='{}']", family.prefix));
    let onclick = move |_| {
        let Some(list) = list.cast::<Element>() else { return };
        let Ok(Some(section)) = list.query_selector(&selector) else { return };
        let _ = section.set_attribute("open", "");
        let [from, to] = [&list, &section].map(Element::get_bounding_client_rect);
        list.scroll_by_with_x_and_y(to.left() - from.left(), to.top() - from.top());
    };
    html! {
        <button type="button" class="quiet" title={family.heading} {disabled} {onclick}>
            { family.short_name() }
        </button>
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
        <details open=true data-family={family.prefix}>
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
