//! The reference: a lesson with a live example for every block.

mod control;
mod index;
mod playground;
mod task;

use loopwright_sim::catalogue;
use yew::prelude::*;

use crate::dom;
use crate::lesson::{prose, use_index, use_lesson, when_ready};
pub use playground::Playground;
pub use task::TICK;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// A block type such as `q4ar/S.PID`.
    pub name: AttrValue,
}

/// The page of one block beside the list of all, or without a name the index.
#[function_component]
pub fn Reference(Props { name }: &Props) -> Html {
    let index = use_index();
    let query = use_state(String::new);
    let page = use_page(name.clone(), "Reference");
    let setter = query.setter();
    let onsearch = Callback::from(move |text| setter.set(text));
    let block = catalogue::block_type(name);
    html! {
        <main ref={page} class="page reference">
            if let Some(block) = block {
                <nav class="contents" aria-label="Blocks">
                    { when_ready(&index, |index| index::contents(index, &query, block.name, onsearch)) }
                </nav>
                <Article name={block.name} />
            } else {
                <div class="column">
                    <h1>{ "Reference" }</h1>
                    if !name.is_empty() {
                        <p class="refusal" role="alert">{ format!("There is no block called {name}.") }</p>
                    }
                    { when_ready(&index, |index| index::overview(index, &query, onsearch)) }
                </div>
            }
        </main>
    }
}

#[function_component]
fn Article(Props { name }: &Props) -> Html {
    let lesson = use_lesson(name);
    use_title(lesson.as_ref().and_then(|lesson| Some(lesson.as_ref().ok()?.title.clone())));
    let body = when_ready(&lesson, |lesson| {
        let steps = lesson.steps.iter().map(|step| {
            html! {
                <section key={name.as_str()}>
                    <h2>{ &step.heading }</h2>
                    { prose(&step.text) }
                    <Playground step={step.clone()} route={format!("ref/{name}")} title={lesson.title.clone()} />
                </section>
            }
        });
        html! {
            <>
                { prose(&lesson.opening) }
                <>{ for steps }</>
                { prose(&lesson.closing) }
            </>
        }
    });
    html! {
        <article class="lesson" data-lesson={name}>
            <a class="to-index" href="#/ref">{ "← All blocks" }</a>
            { body }
        </article>
    }
}

/// The scrolling element of a page, which returns to the top when `name` changes.
#[hook]
pub fn use_page(name: AttrValue, index_title: &str) -> NodeRef {
    let node = use_node_ref();
    let page = node.clone();
    use_title(name.is_empty().then(|| index_title.to_owned()));
    use_effect_with(name, move |_| {
        if let Some(page) = page.cast::<web_sys::Element>() {
            page.set_scroll_top(0);
        }
    });
    node
}

/// Names the tab, and so its entry in the history, for as long as there is a title.
#[hook]
pub fn use_title(title: Option<String>) {
    use_effect_with(title, |title| {
        let own = title.as_ref().map(|title| format!("{title} · Loopwright"));
        if let Some(own) = &own {
            dom::document().set_title(own);
        }
        move || {
            if own == Some(dom::document().title()) {
                dom::document().set_title("Loopwright");
            }
        }
    });
}
