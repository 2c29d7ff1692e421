//! How a component follows the bench.

use std::rc::Rc;

use wasm_bindgen::UnwrapThrowExt;
use yew::prelude::*;

use super::{Bench, Subscription, Topic};

/// The bench of the nearest provider. The component renders again on each of `topics`.
#[hook]
pub fn use_bench(topics: &'static [Topic]) -> Bench {
    let bench = use_context::<Bench>().unwrap_throw();
    let update = use_force_update();
    use_listener(&bench, topics, Rc::new(move || update.force_update()));
    bench
}

/// Calls `draw` after each render and whenever values change, without rendering again.
#[hook]
pub fn use_frame<F: Fn(&Bench) + 'static>(bench: &Bench, draw: F) {
    let own = bench.clone();
    let draw: Subscription = Rc::new(move || draw(&own));
    use_listener(bench, &[Topic::Frame], draw.clone());
    use_after_render(draw);
}

/// What `read` gives now. The component renders again only when that changes.
#[hook]
pub fn use_watch<T, F>(bench: &Bench, read: F) -> Rc<T>
where
    T: PartialEq + 'static,
    F: Fn(&Bench) -> T + 'static,
{
    let update = use_force_update();
    let shown = Rc::new(read(bench));
    let (own, result) = (bench.clone(), shown.clone());
    let compare = move || {
        if read(&own) != *shown {
            update.force_update();
        }
    };
    use_listener(bench, &[Topic::Frame, Topic::Selection, Topic::Transport], Rc::new(compare));
    result
}

/// Not generic, so that the wasm holds it once.
#[hook]
fn use_listener(bench: &Bench, topics: &'static [Topic], listener: Subscription) {
    let latest = use_mut_ref(|| listener.clone());
    latest.replace(listener);
    use_memo(bench.clone(), move |bench| {
        bench.subscribe(topics, move || {
            let listener = latest.borrow().clone();
            listener();
        })
    });
}

#[hook]
fn use_after_render(action: Subscription) {
    use_effect(move || action());
}
