//! The project's notes: text to read, or a field to write in.

use web_sys::HtmlElement;
use yew::prelude::*;

use crate::bench::{Topic, use_bench};
use crate::dom;
use crate::widgets::alert;

#[function_component]
pub fn Notes() -> Html {
    let bench = use_bench(&[Topic::Project]);
    let field = use_node_ref();
    let is_writing = use_state_eq(|| false);
    // All that is typed during one visit to the field is one undo step.
    let has_step = use_mut_ref(|| false);
    use_effect_with((field.clone(), *is_writing), |(field, is_writing)| {
        if let Some(field) = field.cast::<HtmlElement>().filter(|_| *is_writing) {
            let _ = field.focus();
        }
    });

    let notes = bench.project().notes.clone();
    let setter = is_writing.setter();
    if !*is_writing && !notes.trim().is_empty() {
        return html! {
            <div class="wide notes" data-notes="">
                { for notes.split("\n\n").map(|paragraph| html! { <p>{ paragraph }</p> }) }
                <button type="button" onclick={move |_| setter.set(true)}>{ "Edit the notes" }</button>
            </div>
        };
    }
    let step = has_step.clone();
    let onfocus = move |_| {
        step.replace(false);
        setter.set(true);
    };
    // Each letter goes into the project, so that the autosave has it.
    let oninput = move |event: InputEvent| {
        let write = |project: &mut loopwright_sim::Project| {
            project.notes = dom::value_of(&event);
            Ok(())
        };
        let goes_on = has_step.replace(true);
        bench
            .edit(
                |document| {
                    if goes_on { document.try_amend(write) } else { document.try_edit(write) }
                },
            )
            .unwrap_or_else(alert);
    };
    html! {
        <label class="wide">
            <span>{ "Notes" }</span>
            <textarea ref={field} rows="6" value={notes} {onfocus} {oninput} />
        </label>
    }
}
