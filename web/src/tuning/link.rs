//! A running worker.

use std::cell::Cell;
use std::rc::Rc;

use gloo_events::EventListener;
use loopwright_messages::{Failure, Job, Reply};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, MessageEvent, Worker, WorkerOptions, WorkerType};
use yew::Callback;

const WORKER_SCRIPT: &str = "loopwright-worker_loader.js";

/// Dropping it ends the worker, whatever it is doing.
pub struct Link {
    worker: Worker,
    is_broken: Rc<Cell<bool>>,
    _listeners: [EventListener; 2],
}

impl Link {
    /// Starts a worker on a job. If that fails, `receive` is told so, though not before this returns.
    pub fn start(job: &Job, file: Option<&Blob>, receive: Callback<Reply>) -> Option<Link> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let Ok(worker) = Worker::new_with_options(WORKER_SCRIPT, &options) else {
            wasm_bindgen_futures::spawn_local(async move { receive.emit(breakdown()) });
            return None;
        };
        let is_broken = Rc::new(Cell::new(false));
        let flag = is_broken.clone();
        let break_off = receive.reform(move |()| {
            flag.set(true);
            breakdown()
        });
        let (first, ready, unreadable) = (message(job, file), worker.clone(), break_off.clone());
        let on_message = EventListener::new(&worker, "message", move |event| {
            let text = event.unchecked_ref::<MessageEvent>().data().as_string().unwrap_or_default();
            match serde_json::from_str(&text) {
                Ok(Reply::Ready) => drop(ready.post_message(&first)),
                Ok(reply) => receive.emit(reply),
                Err(_) => unreadable.emit(()),
            }
        });
        let on_error = EventListener::new(&worker, "error", move |_| break_off.emit(()));
        Some(Link { worker, is_broken, _listeners: [on_message, on_error] })
    }

    pub fn is_sound(&self) -> bool {
        !self.is_broken.get()
    }

    /// Gives it the next job, once it has ended the last.
    pub fn post(&self, job: &Job, file: Option<&Blob>) {
        let _ = self.worker.post_message(&message(job, file));
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

fn message(job: &Job, file: Option<&Blob>) -> JsValue {
    let job = serde_json::to_string(job).unwrap_or_default();
    js_sys::Array::of2(&job.into(), &file.map_or(JsValue::NULL, JsValue::from)).into()
}

fn breakdown() -> Reply {
    let message = "The calculation could not be loaded, or it ran out of memory.".into();
    Reply::Failed(Failure { message, setting: None })
}
