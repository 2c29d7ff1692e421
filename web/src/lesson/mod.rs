//! The text of a lesson, for the pages that teach and for the inspector.

mod fetch;

use loopwright_sim::catalogue;
use yew::prelude::*;

pub use fetch::{use_index, use_lesson, when_ready};

#[derive(PartialEq, Properties)]
struct Props {
    name: &'static str,
}

/// A block's lesson in the editor, where the user's own diagram is the example.
pub fn beside(type_name: &str) -> Html {
    catalogue::block_type(type_name)
        .map(|block| html! { <Beside name={block.name} /> })
        .unwrap_or_default()
}

#[function_component]
fn Beside(&Props { name }: &Props) -> Html {
    let body = when_ready(&use_lesson(name), |lesson| {
        html! {
            <>
                { prose(&lesson.opening) }
                <p>
                    <a class="button" href={format!("#/ref/{name}")}>{ "Open its live example" }</a>
                </p>
                { prose(&lesson.closing) }
            </>
        }
    });
    html! { <article class="lesson beside" data-lesson={name}>{ body }</article> }
}

/// HTML that the build made from this site's own lessons. Nothing of the user's may come here.
pub fn prose(html: &str) -> Html {
    html! { <div class="prose">{ Html::from_html_unchecked(html.to_owned().into()) }</div> }
}
