//! A modal dialog that is open for as long as it is rendered.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::{Icon, icon_button};

#[derive(PartialEq, Properties)]
pub struct Props {
    pub title: AttrValue,
    pub onclose: Callback<()>,
    #[prop_or_default]
    pub class: Classes,
    pub children: Html,
}

#[function_component]
pub fn Dialog(props: &Props) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        if let Some(dialog) = node.cast::<HtmlDialogElement>() {
            let _ = dialog.show_modal();
        }
    });
    // Closing it the browser's way gives the focus back to where it was.
    let close = {
        let node = node.clone();
        Callback::from(move |_| node.cast().iter().for_each(HtmlDialogElement::close))
    };
    html! {
        <dialog ref={node} class={props.class.clone()} aria-label={&props.title} onclose={props.onclose.reform(drop)}>
            <header>
                <h2>{ &props.title }</h2>
                { icon_button(Icon::CLOSE, "Close", close) }
            </header>
            <div class="dialog-body">{ props.children.clone() }</div>
        </dialog>
    }
}
