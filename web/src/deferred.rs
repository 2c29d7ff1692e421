//! Code that is fetched when it is first used, which keeps it out of a first visit.
//!
//! A release build cuts what only such code reaches into modules of its own
//! (`crates/site/src/split.rs`). A debug build leaves the app whole.

use std::pin::Pin;
use std::sync::OnceLock;

use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use crate::bench::{Bench, Topic, use_bench};
use crate::widgets::{alert, loading, unavailable, why_unavailable};

/// `code!(module, Type, function)` is the [`Code`] of a function pointer that lives in `module`.
macro_rules! code {
    ($module:ident, $type:ty, $function:expr) => {{
        #[cfg(not(debug_assertions))]
        #[wasm_split_helpers::wasm_split($module, fallible)]
        fn fetch() -> Result<$type, wasm_split_helpers::SplitLoaderError> {
            Ok($function)
        }
        #[cfg(debug_assertions)]
        async fn fetch() -> Result<$type, wasm_split_helpers::SplitLoaderError> {
            Ok($function)
        }
        static CODE: $crate::deferred::Code<$type> =
            $crate::deferred::Code::new(|| Box::pin(async { fetch().await.ok() }));
        &CODE
    }};
}

/// `deferred!(module, argument, view)` shows `view(bench, argument)` once `module` has arrived.
macro_rules! deferred {
    ($module:ident, $argument:expr, $view:expr) => {
        $crate::deferred::code!($module, $crate::deferred::View, $view).show($argument)
    };
}

pub(crate) use {code, deferred};

pub const PART: &str = "A part of Loopwright";

pub type View = fn(&Bench, &str) -> Html;
type Fetch<F> = fn() -> Pin<Box<dyn Future<Output = Option<F>>>>;

pub struct Code<F> {
    fetch: Fetch<F>,
    function: OnceLock<F>,
}

impl<F: Copy> Code<F> {
    pub const fn new(fetch: Fetch<F>) -> Self {
        Code { fetch, function: OnceLock::new() }
    }

    /// `None` if it cannot be fetched. The next call tries again.
    pub async fn load(&self) -> Option<F> {
        (self.fetch)().await.inspect(|function| _ = self.function.set(*function))
    }

    /// Fetches it ahead of a use that is likely to come.
    pub fn prepare(&'static self) {
        if self.function.get().is_none() {
            spawn_local(async { _ = self.load().await });
        }
    }

    /// Hands the function to `user`, now or once it has arrived, or says that it failed.
    pub fn with(&'static self, user: impl FnOnce(F) + 'static) {
        match self.function.get() {
            Some(function) => user(*function),
            None => self.load_then(user),
        }
    }

    /// For a caller whose borrows cannot wait: the function if it is here, or else `retry` later.
    pub fn or_retry(&'static self, retry: impl FnOnce() + 'static) -> Option<F> {
        let function = self.function.get().copied();
        if function.is_none() {
            self.load_then(|_| retry());
        }
        function
    }

    fn load_then(&'static self, then: impl FnOnce(F) + 'static) {
        spawn_local(async {
            match self.load().await {
                Some(function) => then(function),
                None => alert(why_unavailable(PART)),
            }
        });
    }
}

impl Code<View> {
    pub fn show(&'static self, argument: &str) -> Html {
        html! { <Deferred code={self} argument={argument.to_owned()} /> }
    }
}

impl<F> PartialEq for Code<F> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

#[derive(PartialEq, Properties)]
struct Props {
    code: &'static Code<View>,
    argument: AttrValue,
}

#[function_component]
fn Deferred(Props { code, argument }: &Props) -> Html {
    let (bench, code) = (use_bench(&[Topic::Project]), *code);
    let failed = use_state(|| None);
    let settle = failed.setter();
    let view = code.function.get();
    use_effect_with(code, move |&code| {
        if view.is_none() {
            spawn_local(async move { settle.set(code.load().await.is_none().then_some(code)) });
        }
    });
    match view {
        Some(view) => view(&bench, argument),
        None if *failed == Some(code) => unavailable(PART),
        None => loading(),
    }
}
