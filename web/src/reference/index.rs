//! The list of lessons, whole or searched.

use std::rc::Rc;

use loopwright_lessons::{Entry, search};
use yew::prelude::*;

use crate::{dom, route};

type Index = Rc<Vec<Entry>>;

/// Every block with its summary, by family and category.
pub fn overview(index: &Index, query: &str, onsearch: Callback<String>) -> Html {
    let family = |entries: &[Entry]| {
        let group = |category: &str| {
            let members = entries.iter().filter(|entry| entry.category == category);
            html! {
                <section>
                    <h3>{ category }</h3>
                    <ul class="entries">{ for members.map(|entry| line(entry, false)) }</ul>
                </section>
            }
        };
        html! {
            <>
                <h2>{ &entries[0].family }</h2>
                <div class="categories">{ for categories(entries).into_iter().map(group) }</div>
            </>
        }
    };
    html! {
        <>
            <p class="muted">{ "Every instruction and plant has a lesson, with an example that you can play with." }</p>
            { search_box(index, query, onsearch) }
            { results(index, query).unwrap_or_else(|| families(index).map(family).collect()) }
        </>
    }
}

/// The narrow list beside a lesson. Only the family of the `current` block is unfolded.
pub fn contents(index: &Index, query: &str, current: &str, onsearch: Callback<String>) -> Html {
    let link = |entry: &Entry| {
        let is_current = (entry.id == current).then_some("page");
        html! { <a href={address(entry)} aria-current={is_current} title={entry.summary.clone()}>{ &entry.title }</a> }
    };
    let family = |entries: &[Entry]| {
        let group = |category: &str| {
            let members = entries.iter().filter(|entry| entry.category == category);
            html! {
                <>
                    <h3>{ category }</h3>
                    <div class="names">{ for members.map(link) }</div>
                </>
            }
        };
        html! {
            <details open={entries.iter().any(|entry| entry.id == current)}>
                <summary>{ &entries[0].family }</summary>
                { for categories(entries).into_iter().map(group) }
            </details>
        }
    };
    html! {
        <>
            { search_box(index, query, onsearch) }
            { results(index, query).unwrap_or_else(|| families(index).map(family).collect()) }
        </>
    }
}

/// Enter opens the best match.
fn search_box(index: &Index, query: &str, onsearch: Callback<String>) -> Html {
    let index = index.clone();
    let onkeydown = move |event: KeyboardEvent| {
        // After quick typing, the field is ahead of the last render.
        let typed = dom::value_of(&event);
        if event.key() == "Enter"
            && !typed.trim().is_empty()
            && let Some(best) = search(&index, &typed).first()
        {
            route::go(&address(best));
        }
    };
    html! {
        <input type="search" aria-label="Search the reference" placeholder="Name, symbol, purpose, error code"
            value={query.to_owned()} oninput={move |event: InputEvent| onsearch.emit(dom::value_of(&event))} {onkeydown} />
    }
}

fn results(index: &[Entry], query: &str) -> Option<Html> {
    let found = (!query.trim().is_empty()).then(|| search(index, query))?;
    let count = match found.len() {
        0 => "Nothing matches. Try fewer words.".to_owned(),
        1 => "1 lesson".to_owned(),
        count => format!("{count} lessons"),
    };
    Some(html! {
        <div data-results="">
            <p class="muted" role="status">{ count }</p>
            <ul class="entries">{ for found.into_iter().map(|entry| line(entry, true)) }</ul>
        </div>
    })
}

fn line(entry: &Entry, with_family: bool) -> Html {
    html! {
        <li>
            <a href={address(entry)}>
                <b>{ &entry.title }</b>
                <span>
                    { &entry.summary }
                    if with_family {
                        <small>{ &entry.family }</small>
                    }
                </span>
            </a>
        </li>
    }
}

fn address(entry: &Entry) -> String {
    format!("#/{}{}", if entry.tutorial().is_some() { "" } else { "ref/" }, entry.id)
}

fn families(index: &[Entry]) -> impl Iterator<Item = &[Entry]> {
    let families = index.chunk_by(|one, next| one.family == next.family);
    families.filter(|entries| entries[0].tutorial().is_none())
}

/// In the order of their first appearance.
fn categories(entries: &[Entry]) -> Vec<&str> {
    let mut categories = Vec::new();
    for Entry { category, .. } in entries {
        if !categories.contains(&category.as_str()) {
            categories.push(category);
        }
    }
    categories
}
