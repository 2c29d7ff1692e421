//! The guided tutorials.

mod progress;
mod tutorial;

use loopwright_lessons::Entry;
use yew::prelude::*;

use crate::lesson::{use_index, use_lesson, when_ready};
use crate::reference::use_page;
use progress::Progress;
use tutorial::Tutorial;

#[derive(PartialEq, Properties)]
pub struct Props {
    pub name: AttrValue,
}

/// One tutorial, or without a name the list of them.
#[function_component]
pub fn Learn(Props { name }: &Props) -> Html {
    let page = use_page(name.clone(), "Learn");
    let body = when_ready(&use_index(), |index| {
        if index.iter().any(|entry| entry.tutorial() == Some(name)) {
            return html! { <Loaded key={name.as_str()} {name} /> };
        }
        html! {
            <div class="column">
                <h1>{ "Learn" }</h1>
                if !name.is_empty() {
                    <p class="refusal" role="alert">{ format!("There is no tutorial called {name}.") }</p>
                }
                <p class="muted">{ "Each step is checked by simulation, and this browser remembers how far you got." }</p>
                <ol class="tutorials">{ for index.iter().filter_map(card) }</ol>
            </div>
        }
    });
    html! { <main ref={page} class="page learn">{ body }</main> }
}

#[function_component]
fn Loaded(Props { name }: &Props) -> Html {
    let lesson = use_lesson(&format!("learn/{name}"));
    when_ready(&lesson, |lesson| html! { <Tutorial {name} lesson={lesson.clone()} /> })
}

fn card(entry: &Entry) -> Option<Html> {
    let name = entry.tutorial()?;
    let (steps, progress) = (entry.steps, Progress::load(name));
    let state = match progress.count(steps) {
        0 => format!("{steps} steps"),
        solved if solved == steps => "Finished".to_owned(),
        solved => format!("{solved} of {steps} steps"),
    };
    let marks =
        (0..steps).map(|step| html! { <i class={progress.has(step).then_some("solved")} /> });
    Some(html! {
        <li>
            <a href={format!("#/learn/{name}")} data-tutorial={name.to_owned()}>
                <h2>{ &entry.title }</h2>
                <p>{ &entry.summary }</p>
                <p class="progress">{ for marks }{ state }</p>
            </a>
        </li>
    })
}
