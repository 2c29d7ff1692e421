//! Does long jobs away from the page, which cancels by ending the worker.

use js_sys::{Array, ArrayBuffer, Uint8Array};
use loopwright_fit::Error;
use loopwright_messages::{Desk, Reply};
use wasm_bindgen::prelude::*;

// Declared here, since these few calls do not warrant building web-sys.
#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = postMessage)]
    fn post_message(message: &str);

    #[wasm_bindgen(js_name = addEventListener)]
    fn add_event_listener(name: &str, listener: &JsValue);

    type MessageEvent;

    #[wasm_bindgen(method, getter)]
    fn data(event: &MessageEvent) -> Array;

    type FileReaderSync;

    #[wasm_bindgen(constructor)]
    fn new() -> FileReaderSync;

    #[wasm_bindgen(method, catch, js_name = readAsArrayBuffer)]
    fn read(reader: &FileReaderSync, file: &JsValue) -> Result<ArrayBuffer, JsValue>;
}

fn main() {
    let mut desk = Desk::default();
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let (job, file) = (event.data().get(0), event.data().get(1));
        match serde_json::from_str(&job.as_string().unwrap_or_default()) {
            Ok(job) => desk.work(job, &|| read(&file), &mut send),
            Err(error) => send(Reply::Failed(Error::from_cause(error).into())),
        }
    });
    add_event_listener("message", &listener.into_js_value());
    send(Reply::Ready);
}

fn send(reply: Reply) {
    post_message(&serde_json::to_string(&reply).unwrap_throw());
}

fn read(file: &JsValue) -> Result<Vec<u8>, Error> {
    match FileReaderSync::new().read(file) {
        Ok(buffer) => Ok(Uint8Array::new(&buffer).to_vec()),
        Err(_) => Err(Error::new("The file cannot be read. It may have changed; choose it again.")),
    }
}
