//! A lesson, an example or a shared project without the app around it, for an iframe.

mod project;

use loopwright_sim::catalogue;
use yew::prelude::*;

use crate::dom;
use crate::learn::Learn;
use crate::lesson::{prose, use_lesson, when_ready};
use crate::reference::Playground;
use crate::route::{self, Route, use_route};
use project::{EmbeddedProject, Source};

#[function_component]
pub fn Embed() -> Html {
    let route = use_route();
    // The frame is too small for the whole app, so its links open in a tab of their own.
    use_effect_with((), |()| {
        let base = dom::document().create_element("base").ok();
        if let (Some(base), Ok(Some(head))) = (&base, dom::document().query_selector("head")) {
            let _ = base.set_attribute("target", "_blank").and_then(|()| head.append_child(base));
        }
        move || base.iter().for_each(web_sys::Element::remove)
    });
    let block = |name: &str| catalogue::block_type(name).map(|block| block.name);
    let Route::Embed(route) = route else { return Html::default() };
    let body = match &*route {
        Route::Reference(name) if block(name).is_some() => {
            html! { <EmbeddedLesson name={block(name).unwrap_or_default()} /> }
        }
        Route::Learn(name) => html! {
            <>
                { heading("Tutorial", Html::default()) }
                <Learn name={name.clone()} />
            </>
        },
        Route::Example(name) => {
            html! { <EmbeddedProject source={Source::Example(name.clone())} /> }
        }
        Route::Share(data) => html! { <EmbeddedProject source={Source::Link(data.clone())} /> },
        _ => failure("This address names no lesson, example or shared project."),
    };
    html! { <div class="embed" data-embed="">{ body }</div> }
}

#[derive(PartialEq, Properties)]
struct LessonProps {
    name: &'static str,
}

#[function_component]
fn EmbeddedLesson(&LessonProps { name }: &LessonProps) -> Html {
    when_ready(&use_lesson(name), |lesson| {
        let steps = lesson.steps.iter().map(|step| {
            html! {
                <div key={name} class="lesson" data-lesson={name}>
                    { prose(if step.text.is_empty() { &lesson.opening } else { &step.text }) }
                    <Playground step={step.clone()} route={format!("ref/{name}")} title={lesson.title.clone()} />
                </div>
            }
        });
        html! {
            <>
                { heading(&lesson.title, Html::default()) }
                <main class="page">{ for steps }</main>
            </>
        }
    })
}

fn heading(title: &str, controls: Html) -> Html {
    let whole = route::hash().replacen(route::EMBED, "#/", 1);
    html! {
        <header>
            <h1>{ title }</h1>
            { controls }
            <a href={whole}>{ "Open in Loopwright" }</a>
        </header>
    }
}

fn failure(reason: &str) -> Html {
    html! { <p class="refusal" role="alert">{ reason }</p> }
}
