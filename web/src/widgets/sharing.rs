//! Takes text, a project or a page elsewhere.

use loopwright_editor::link;
use loopwright_sim::Project;
use wasm_bindgen_futures::JsFuture;
use yew::prelude::*;

use super::{alert, inform};
use crate::dom;
use crate::route::{self, EMBED};

/// Puts text on the clipboard, and says `done` or else that the browser refused.
pub fn copy(text: &str, done: &'static str) {
    const REFUSED: &str = "The browser would not copy. Select it and press Ctrl+C.";
    if !dom::window().is_secure_context() {
        return inform(REFUSED);
    }
    let written = JsFuture::from(dom::window().navigator().clipboard().write_text(text));
    wasm_bindgen_futures::spawn_local(async move {
        inform(if written.await.is_ok() { done } else { REFUSED });
    });
}

/// Opens a copy of a project as a shared link would, which leaves the user's own projects alone.
pub fn open_in_editor(project: &Project) {
    let address = format!("#/share/{}", link::pack(project));
    if route::is_embedded() {
        let _ = dom::window().open_with_url(&address);
    } else {
        route::go(&address);
    }
}

/// A button that copies the iframe for a route, given without its `#/`.
pub fn copy_button(route: &str, title: &str) -> Html {
    if route::is_embedded() {
        return Html::default();
    }
    let (route, title) = (route.to_owned(), title.to_owned());
    let onclick = move |_| {
        let address = dom::window().location().href().unwrap_or_default();
        let site = address.split('#').next().unwrap_or_default();
        let code = iframe(&format!("{site}{EMBED}{route}"), &title);
        // A page that came over plain HTTP has no clipboard.
        if dom::window().is_secure_context() {
            copy(&code, "The embed code is on the clipboard.");
        } else {
            alert(format!("Copy this into your page:\n{code}"));
        }
    };
    html! { <button type="button" class="quiet" {onclick}>{ "Copy embed code" }</button> }
}

fn iframe(address: &str, title: &str) -> String {
    let [address, title] = [address, title]
        .map(|text| text.replace('&', "&amp;").replace('"', "&quot;").replace('<', "&lt;"));
    format!(
        r#"<iframe src="{address}" title="{title}" width="100%" height="720" loading="lazy"></iframe>"#
    )
}
