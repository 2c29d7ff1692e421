//! The pieces that every part of the inspector uses.

use loopwright_sim::Port;
use yew::prelude::*;

use super::row::Row;
use crate::bench::Bench;
use crate::widgets::Entry;

/// A part of the inspector that folds away. It is left out if `content` is empty.
pub fn section(title: impl Into<AttrValue>, is_open: bool, content: Html) -> Html {
    if matches!(&content, Html::VList(list) if list.is_empty()) {
        return Html::default();
    }
    html! {
        <details class="section" open={is_open}>
            <summary>{ title.into() }</summary>
            { content }
        </details>
    }
}

#[derive(PartialEq, Properties)]
pub struct FoldedProps {
    pub title: &'static str,
    pub children: Html,
}

/// A closed section whose content is not rendered, and so not fetched, until it is opened.
#[function_component]
pub fn Folded(FoldedProps { title, children }: &FoldedProps) -> Html {
    let was_opened = use_state_eq(|| false);
    let content = was_opened.then(|| children.clone());
    html! {
        <details class="section" ontoggle={move |_| was_opened.set(true)}>
            <summary>{ title }</summary>
            { content }
        </details>
    }
}

/// The rows of some pins, parameters or items of `id`.
pub fn rows(id: &str, ports: impl IntoIterator<Item = Port>, number_prefix: &str) -> Html {
    let row = |port: Port| {
        let address = format!("{id}.{}", port.name());
        let number =
            port.field.number_of(port.element).map(|number| format!("{number_prefix}{number}"));
        html! { <Row key={address.clone()} address={address.clone()} {number} /> }
    };
    ports.into_iter().map(row).collect()
}

/// The id, which renames, beside the type.
pub fn title(bench: &Bench, id: &str, label: &str, fidelity: Option<&'static str>) -> Html {
    let (bench, old) = (bench.clone(), id.to_owned());
    let oncommit =
        Callback::from(move |new: String| bench.edit(|document| document.rename(&old, new.trim())));
    html! {
        <div class="title">
            <Entry key={id} label="Name" class="name" value={id.to_owned()} {oncommit} />
            <span key="type" class="type">{ label }</span>
            <span key="fidelity" class="badge" title="How closely it is known to follow the controller">{ fidelity }</span>
        </div>
    }
}
