//! A message at the foot of the page.

use std::cell::RefCell;

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::{Icon, icon_button};

#[derive(Clone, PartialEq)]
struct Notice {
    text: String,
    is_alert: bool,
}

thread_local! {
    static SHOW: RefCell<Callback<Notice>> = RefCell::default();
}

/// Says that something worked. It fades by itself.
pub fn inform(text: impl Into<String>) {
    show(Notice { text: text.into(), is_alert: false });
}

/// Says that something failed. It stays until it is dismissed.
pub fn alert(text: impl Into<String>) {
    show(Notice { text: text.into(), is_alert: true });
}

fn show(notice: Notice) {
    // Deferred, so that it may be called during start-up or a render.
    Timeout::new(0, || SHOW.with_borrow(Callback::clone).emit(notice)).forget();
}

#[function_component]
pub fn Notices() -> Html {
    let notice = use_state(|| None::<Notice>);
    let setter = notice.setter();
    SHOW.set(Callback::from(move |new| setter.set(Some(new))));
    let setter = notice.setter();
    use_effect_with((*notice).clone(), move |notice| {
        let fades = notice.as_ref().is_some_and(|notice| !notice.is_alert);
        let timer = fades.then(|| Timeout::new(5000, move || setter.set(None)));
        move || drop(timer)
    });
    let setter = notice.setter();
    let dismiss = Callback::from(move |_| setter.set(None));
    html! {
        <div class="notices" aria-live="polite">
            if let Some(Notice { text, is_alert }) = &*notice {
                <div class="notice" role={if *is_alert { "alert" } else { "status" }}>
                    <p>{ text }</p>
                    { icon_button(Icon::CLOSE, "Dismiss", dismiss) }
                </div>
            }
        </div>
    }
}
