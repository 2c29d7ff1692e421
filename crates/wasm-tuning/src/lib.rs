//! `loopwright fit --json` and `loopwright tune --json` for JavaScript. Errors are exceptions.

mod options;

use js_sys::{ArrayBuffer, JSON, Uint8Array};
use loopwright_fit::Error;
use loopwright_fit::log::{Log, MAX_LOG_BYTES};
use loopwright_sim::Simulation;
use loopwright_tune::Request;
use wasm_bindgen::prelude::*;

use options::FitOptions;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("types.d.ts");

/// Fits models to the bytes of a log, and gives what `loopwright fit --json` prints.
#[wasm_bindgen(unchecked_return_type = "Fit")]
pub fn fit(
    #[wasm_bindgen(unchecked_param_type = "Uint8Array | ArrayBuffer")] bytes: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "FitOptions")] options: JsValue,
) -> Result<JsValue, JsValue> {
    if !bytes.is_instance_of::<Uint8Array>() && !bytes.is_instance_of::<ArrayBuffer>() {
        return Err(JsError::new("the log must be a Uint8Array or an ArrayBuffer").into());
    }
    let options: FitOptions = options::read(&options)?;
    // One byte past the limit is enough for the reader to refuse a log of any size.
    let bytes = Uint8Array::new(bytes).subarray(0, MAX_LOG_BYTES as u32 + 1).to_vec();
    let log = Log::open(&bytes, &options.format());
    let report = || {
        let test = log.select(&options.selection()?)?.between(options.from, options.to)?;
        let names = log.columns();
        let columns = test.columns.map(|column| Some(names[column?].as_str()));
        Ok(loopwright_fit::fit(&test, |_| {})?.report(&test, columns, options.model))
    };
    JSON::parse(&report().map_err(with_option)?.to_string())
}

/// Tunes a loop in the text of a `.loop.json` file, and gives what `loopwright tune --json` prints.
#[wasm_bindgen(unchecked_return_type = "Tuning")]
pub fn tune(
    #[wasm_bindgen(unchecked_param_type = "string")] text: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "TuneOptions")] options: &JsValue,
) -> Result<JsValue, JsValue> {
    let text = text.as_string().ok_or_else(|| JsError::new("the project must be a string"))?;
    let request: Request = options::read(options)?;
    let (project, _) = Simulation::load(text.as_bytes()).map_err(JsError::from)?;
    JSON::parse(&request.answer(&project).map_err(with_option)?.to_json().to_string())
}

/// The message, with the option that would settle it.
fn with_option(error: Error) -> JsError {
    let Some(flag) = error.setting() else { return error.into() };
    let option = match flag.split_once('-') {
        Some((first, second)) => format!("{first}{}{}", second[..1].to_uppercase(), &second[1..]),
        None => flag.into(),
    };
    JsError::new(&format!("{error} See the option {option}."))
}
