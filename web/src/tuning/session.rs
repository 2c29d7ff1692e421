//! The log and its models, and the worker that makes them. They outlast a visit to another page.

use std::cell::{Ref, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use loopwright_fit::Fit;
use loopwright_fit::log::MAX_LOG_BYTES;
use loopwright_messages::{Preview, Reply, Request};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::prelude::*;

const WORKER_SCRIPT: &str = "loopwright-worker_loader.js";

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Work {
    #[default]
    Idle,
    Reading,
    Fitting(f64),
    Cancelled,
}

#[derive(Default)]
pub struct State {
    pub name: String,
    pub request: Request,
    pub columns: Vec<String>,
    pub preview: Option<Preview>,
    pub fits: Vec<Fit>,
    pub chosen: usize,
    pub work: Work,
    pub failure: Option<String>,
    /// The name of the choice that would settle the failure.
    pub wanted: Option<String>,
    file: Option<Blob>,
    link: Option<Link>,
}

/// A running worker. Dropping it ends the worker, whatever it is doing.
struct Link {
    worker: Worker,
    _listeners: [EventListener; 2],
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

#[derive(Clone, Default)]
pub struct Session {
    state: Rc<RefCell<State>>,
    view: Rc<RefCell<Option<UseForceUpdateHandle>>>,
}

impl Session {
    pub fn shared() -> Session {
        thread_local!(static SESSION: Session = Session::default());
        SESSION.with(Session::clone)
    }

    pub fn on_change(&self, view: UseForceUpdateHandle) {
        self.view.replace(Some(view));
    }

    pub fn state(&self) -> Ref<'_, State> {
        self.state.borrow()
    }

    pub fn change(&self, change: impl FnOnce(&mut State)) {
        change(&mut self.state.borrow_mut());
        let view = self.view.borrow().clone();
        view.iter().for_each(UseForceUpdateHandle::force_update);
    }

    pub fn open(&self, name: String, file: &Blob) {
        // One byte past the limit is enough for the worker to refuse a file of any size.
        let file = file.slice_with_f64_and_f64(0.0, MAX_LOG_BYTES as f64 + 1.0).ok();
        self.state.replace(State { name, file, ..State::default() });
        self.ask(|_| {});
    }

    /// Changes the request, and has the worker answer it.
    pub fn ask(&self, edit: impl FnOnce(&mut Request)) {
        self.change(|state| {
            edit(&mut state.request);
            let is_free = state.work == Work::Idle && !state.columns.is_empty();
            (state.work, state.failure, state.wanted) = (Work::Reading, None, None);
            state.fits.clear();
            if is_free && state.link.is_some() {
                return state.post(&JsValue::NULL);
            }
            state.link = self.start_worker();
            if state.link.is_none() {
                state.break_off();
            }
        });
    }

    pub fn cancel(&self) {
        self.change(|state| (state.link, state.work) = (None, Work::Cancelled));
    }

    fn start_worker(&self) -> Option<Link> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(WORKER_SCRIPT, &options).ok()?;
        let session = self.clone();
        let on_message = EventListener::new(&worker, "message", move |event| {
            let text = event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default();
            session.change(|state| match serde_json::from_str(&text) {
                Ok(reply) => state.receive(reply),
                Err(_) => state.break_off(),
            });
        });
        let session = self.clone();
        let on_error =
            EventListener::new(&worker, "error", move |_| session.change(State::break_off));
        Some(Link { worker, _listeners: [on_message, on_error] })
    }
}

impl State {
    fn post(&self, file: &JsValue) {
        let request = serde_json::to_string(&self.request).unwrap_or_default();
        if let Some(link) = &self.link {
            let _ = link.worker.post_message(&js_sys::Array::of2(&request.into(), file));
        }
    }

    fn receive(&mut self, reply: Reply) {
        match reply {
            Reply::Ready => self.post(&self.file.clone().map_or(JsValue::NULL, JsValue::from)),
            Reply::Columns(columns) => self.columns = columns,
            Reply::Test(preview) => (self.preview, self.work) = (Some(preview), Work::Fitting(0.0)),
            Reply::Progress(share) => self.work = Work::Fitting(share),
            Reply::Fitted(fits) => {
                self.chosen = fits.iter().position(|fit| fit.recommended).unwrap_or(0);
                (self.fits, self.work) = (fits, Work::Idle);
            }
            Reply::Failed(message, wanted) => {
                if self.work == Work::Reading {
                    self.preview = None;
                }
                (self.failure, self.wanted, self.work) = (Some(message), wanted, Work::Idle);
            }
        }
    }

    fn break_off(&mut self) {
        self.failure = Some("The log reader could not be loaded, or ran out of memory.".into());
        self.work = Work::Cancelled;
    }
}
