//! The bench in a browser, and how a component follows it.
//!
//! Views take the bench from the context with [`use_bench`], naming what they want to follow. What
//! changes on every scan is not rendered by Yew: [`use_frame`] writes it to the page once a frame.

use std::rc::Rc;

use loopwright_sim::Project;
use loopwright_workbench::Clock;
pub use loopwright_workbench::{Bench, Speed, Subscription, Topic};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, UnwrapThrowExt};
use yew::prelude::*;

use crate::dom;

struct BrowserClock;

impl Clock for BrowserClock {
    fn now(&self) -> f64 {
        dom::now()
    }

    fn request_frame(&self, frame: Box<dyn FnOnce()>) {
        let _ = dom::window().request_animation_frame(Closure::once_into_js(frame).unchecked_ref());
    }
}

/// A bench that keeps pace with the display.
pub fn new_bench(project: Project) -> Bench {
    Bench::new(project, BrowserClock)
}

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
    use_effect(move || draw());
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

/// Calls the `listener` of the latest render.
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
