//! Reads logs and fits models away from the page, which cancels by ending the worker.

use js_sys::{Array, ArrayBuffer, Uint8Array};
use loopwright_fit::Error;
use loopwright_fit::log::{Log, StepTest};
use loopwright_messages::{Outline, Preview, Reply, Request};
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
    let mut log = None;
    let listener = Closure::<dyn FnMut(MessageEvent)>::new(move |event: MessageEvent| {
        let (request, file) = (event.data().get(0), event.data().get(1));
        if !file.is_null() {
            log = read(&file);
        }
        let request = request.as_string().and_then(|text| serde_json::from_str(&text).ok());
        if let (Some(log), Some(request)) = (&log, request) {
            send(&answer(log, &request).unwrap_or_else(failure));
        }
    });
    add_event_listener("message", &listener.into_js_value());
    send(&Reply::Ready);
}

fn send(reply: &Reply) {
    post_message(&serde_json::to_string(reply).unwrap_throw());
}

fn failure(error: Error) -> Reply {
    Reply::Failed(error.to_string(), error.setting().map(String::from))
}

fn read(file: &JsValue) -> Option<Log> {
    let Ok(buffer) = FileReaderSync::new().read(file) else {
        send(&Reply::Failed(
            "The file cannot be read. It may have changed; choose it again.".into(),
            None,
        ));
        return None;
    };
    let log = Log::read(&Uint8Array::new(&buffer).to_vec());
    log.map_err(|error| send(&failure(error))).ok()
}

fn answer(log: &Log, request: &Request) -> Result<Reply, Error> {
    send(&Reply::Columns(log.columns()));
    let test = log.select(&request.selection)?;
    send(&Reply::Test(preview(&test)));
    let [from, to] = request.range;
    let mut fits =
        loopwright_fit::fit(&test.between(from, to)?, |share| send(&Reply::Progress(share)))?.fits;
    for fit in &mut fits {
        fit.curve = Outline::of(&fit.curve);
    }
    Ok(Reply::Fitted(fits))
}

fn preview(test: &StepTest) -> Preview {
    let end = test.pv.last().map_or(0.0, |point| point[0]);
    let ends = test.mv.iter().skip(1).map(|next| next[0]).chain([end]);
    let stairs: Vec<_> = test
        .mv
        .iter()
        .zip(ends)
        .flat_map(|(&[time, mv], end)| [[time, mv], [end.max(time), mv]])
        .collect();
    Preview {
        columns: test.columns,
        rows: test.pv.len(),
        mv: Outline::of(&stairs),
        pv: Outline::of(&test.pv),
        remarks: test.remarks.clone(),
    }
}
