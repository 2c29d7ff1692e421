//! A text field that refuses a bad entry in place.

use web_sys::HtmlInputElement;
use yew::prelude::*;

#[derive(PartialEq, Properties)]
pub struct Props {
    /// The accessible name.
    pub label: AttrValue,
    /// The last good value.
    pub value: AttrValue,
    /// Takes the entry, or says why not.
    pub oncommit: Callback<String, Result<(), String>>,
    /// Its `data-field`.
    #[prop_or_default]
    pub field: Option<AttrValue>,
    #[prop_or_default]
    pub class: Classes,
}

/// Enter or leaving the field commits; Escape brings the last good value back.
#[function_component]
pub fn Entry(props: &Props) -> Html {
    let node = use_node_ref();
    let refusal = use_state(|| None::<String>);
    // What the user has typed is never overwritten by a value that moves.
    let is_typed_in = use_mut_ref(|| false);
    let (target, value, typed) = (node.clone(), props.value.clone(), is_typed_in.clone());
    use_effect(move || {
        if let Some(input) = target.cast::<HtmlInputElement>()
            && !*typed.borrow()
            && input.value() != *value
        {
            let is_all_selected =
                input.selection_start() == Ok(Some(0)) && input.matches(":focus") == Ok(true);
            input.set_value(&value);
            if is_all_selected {
                input.select();
            }
        }
    });

    let typed = is_typed_in.clone();
    let oninput = move |_| *typed.borrow_mut() = true;
    let (typed, setter, oncommit) = (is_typed_in.clone(), refusal.setter(), props.oncommit.clone());
    let shown = props.value.clone();
    let onchange = move |event: Event| {
        let text = crate::dom::value_of(&event);
        // Saving asks the focused field for its text, whether or not any was typed.
        if !*typed.borrow() && text == *shown {
            return;
        }
        let verdict = oncommit.emit(text);
        *typed.borrow_mut() = verdict.is_err();
        setter.set(verdict.err());
    };
    let setter = refusal.setter();
    let onkeydown = move |event: KeyboardEvent| {
        if event.key() == "Escape" {
            *is_typed_in.borrow_mut() = false;
            setter.set(None);
        }
    };
    html! {
        <>
            <input ref={node} type="text" class={props.class.clone()} autocomplete="off" spellcheck="false"
                aria-label={&props.label} aria-invalid={refusal.is_some().to_string()}
                data-field={props.field.clone()} {oninput} {onchange} {onkeydown} />
            if let Some(reason) = &*refusal {
                <p class="refusal" role="alert">{ format!("{reason}. It stays {}.", props.value) }</p>
            }
        </>
    }
}
