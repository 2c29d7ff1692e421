//! Lessons and their index, fetched when they are first shown.

use std::rc::Rc;

use loopwright_lessons::{Entry, Lesson};
use serde::de::DeserializeOwned;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::dom;
use crate::widgets::{loading, unavailable};

/// `None` while it is on its way.
pub type Fetched<T> = Option<Result<Rc<T>, Unavailable>>;

#[derive(Clone, Copy)]
pub struct Unavailable;

#[hook]
pub fn use_index() -> Fetched<Vec<Entry>> {
    use_json("index")
}

#[hook]
pub fn use_lesson(id: &str) -> Fetched<Lesson> {
    use_json(id)
}

/// What stands in for something that has not arrived, or else the thing itself.
pub fn when_ready<T>(fetched: &Fetched<T>, show: impl FnOnce(&Rc<T>) -> Html) -> Html {
    match fetched {
        Some(Ok(value)) => show(value),
        Some(Err(Unavailable)) => unavailable("This lesson"),
        None => loading(),
    }
}

#[hook]
fn use_json<T>(name: &str) -> Fetched<T>
where
    T: DeserializeOwned + 'static,
{
    // A slot for each name, so that a slow answer cannot land on the page that came after it.
    let slot = use_memo(name.to_owned(), |_| std::cell::RefCell::new(None));
    let update = use_force_update();
    let target = slot.clone();
    use_effect_with(name.to_owned(), move |name| {
        let name = name.clone();
        spawn_local(async move {
            let value = download(&name).await.and_then(|text| serde_json::from_str(&text).ok());
            target.replace(Some(value.map(Rc::new).ok_or(Unavailable)));
            update.force_update();
        });
    });
    slot.borrow().clone()
}

/// The build names the folder, after its content, in the page's head.
async fn download(name: &str) -> Option<String> {
    let folder = dom::document().query_selector("meta[name=lessons]").ok()??;
    dom::fetch_text(&format!("{}{name}.json", folder.get_attribute("content")?)).await
}
