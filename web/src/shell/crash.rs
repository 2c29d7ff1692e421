//! After a panic, says so and offers the project for download.

use std::cell::RefCell;
use std::rc::Rc;

use loopwright_sim::Project;
use wasm_bindgen::JsValue;

use crate::bench::{Bench, Subscription, Topic};
use crate::dom;

thread_local! {
    /// Held apart from the bench, which may be borrowed when the panic comes.
    static PROJECT: RefCell<Rc<Project>> = RefCell::default();
    static FOLLOWER: RefCell<Option<Subscription>> = RefCell::default();
}

pub fn install() {
    // Yew would replace a hook that was set through `std`.
    yew::set_custom_panic_hook(Box::new(|panic| {
        console_error_panic_hook::hook(panic);
        let _ = show(&panic.to_string());
    }));
}

/// Keeps this bench's project within reach.
pub fn guard(bench: &Bench) {
    let own = bench.clone();
    FOLLOWER.set(Some(bench.subscribe(&[Topic::Project], move || PROJECT.set(own.project()))));
}

/// Built from plain elements and links, since no Rust runs afterwards.
fn show(cause: &str) -> Result<(), JsValue> {
    let document = dom::document();
    if document.query_selector(".crash")?.is_some() {
        return Ok(());
    }
    let panel = document.create_element("div")?;
    panel.set_class_name("crash");
    panel.set_attribute("role", "alert")?;
    let add = |tag: &str, text: &str| {
        let element = document.create_element(tag)?;
        element.set_text_content(Some(text));
        panel.append_child(&element).map(|_| element)
    };
    add("h1", "Loopwright has stopped")?;
    add(
        "p",
        "This is a fault in Loopwright, not in your project. Download the project, then reload the page.",
    )?;
    let json = PROJECT.with_borrow(|project| project.to_json());
    let link = add("a", "Download the project")?;
    link.set_class_name("button primary");
    link.set_attribute(
        "href",
        &dom::object_url("application/json", json.as_bytes()).unwrap_or_default(),
    )?;
    link.set_attribute("download", "rescued.loop.json")?;
    add("pre", cause)?;
    document.body().ok_or(JsValue::NULL)?.append_child(&panel).map(drop)
}
