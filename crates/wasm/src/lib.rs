//! Runs Loopwright projects from JavaScript. Errors are exceptions with the command line's text.

use js_sys::Float64Array;
use loopwright_sim::{Problem, Project, Trace, Value};
use serde::Serialize;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = r#"
export type Value = number | boolean | string;

export interface Pin {
  name: string;
  doc: string;
  type: string;
  unit?: string;
  min?: number;
  max?: number;
  default?: Value;
  choices?: [name: string, value: number][];
}

export interface BlockType {
  type: string;
  label: string;
  fidelity: "documented" | "reconstructed" | "modelled";
  doc: string;
  inputs: Pin[];
  outputs: Pin[];
  params: Pin[];
  monitors: Pin[];
  input_count?: [fewest: number, most: number];
  of?: string[];
}
"#;

/// The most values that the trace holds, at 8 bytes each.
const TRACE_VALUES: f64 = 5e7;

/// A running project and its trace.
#[wasm_bindgen]
pub struct Simulation {
    project: Project,
    running: loopwright_sim::Simulation,
    trace: Trace,
}

#[wasm_bindgen]
impl Simulation {
    /// Loads the text of a `.loop.json` file. Throws with every problem in it, one a line.
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "string")] json: &JsValue,
    ) -> Result<Simulation, JsError> {
        let json = text(json, "the project")?;
        let (project, running) = loopwright_sim::Simulation::load(json.as_bytes())?;
        Ok(Simulation { project, trace: Trace::new(&running), running })
    }

    /// Runs `scans` scans, or one, and adds a row to the trace for each.
    pub fn step(&mut self, scans: Option<f64>) -> Result<(), JsError> {
        let scans = scans.unwrap_or(1.0);
        if scans < 0.0 || scans.fract() != 0.0 {
            return Err(JsError::new("scans: expected a whole number from 0 up"));
        }
        let rows = self.trace.times().len() as f64 + scans;
        if rows * (self.running.pens().len() + 1) as f64 > TRACE_VALUES {
            let reason = "the trace would pass the limit of 50 million values; step less and call clearTrace";
            return Err(Problem::new("scans", reason).into());
        }
        Ok(self.trace.record(&mut self.running, scans as u64)?)
    }

    /// Runs to the end of the project's duration.
    pub fn run(&mut self) -> Result<(), JsError> {
        self.step(Some(self.project.rows().saturating_sub(self.running.rows()) as f64))
    }

    /// The time of the latest scan, in seconds.
    #[wasm_bindgen(getter)]
    pub fn time(&self) -> f64 {
        self.running.time()
    }

    /// The value at an address such as `tic.PV` or `D610`.
    #[wasm_bindgen(unchecked_return_type = "Value")]
    pub fn get(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] address: &JsValue,
    ) -> Result<JsValue, JsError> {
        to_js(&self.running.get(&text(address, "the address")?)?)
    }

    /// Changes a parameter, an unwired input, a table item or a device from the next scan on.
    pub fn set(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "string")] address: &JsValue,
        #[wasm_bindgen(unchecked_param_type = "Value")] value: &JsValue,
    ) -> Result<(), JsError> {
        let address = text(address, "the address")?;
        let value = (value.as_f64().map(Value::from))
            .or_else(|| value.as_bool().map(Value::from))
            .or_else(|| value.as_string().map(Value::from))
            .ok_or_else(|| Problem::new(&address, "expected a number, true, false or a string"))?;
        Ok(self.running.set(&address, value)?)
    }

    /// The addresses that the project records.
    #[wasm_bindgen(getter)]
    pub fn trend(&self) -> Vec<String> {
        self.running.pen_addresses().to_vec()
    }

    /// The time of each row of the trace, in seconds.
    pub fn times(&self) -> Vec<f64> {
        self.trace.times().collect()
    }

    /// A copy of the recorded values of one trend address. A STRING gives NaN; read it with `get`.
    pub fn trace(
        &self,
        #[wasm_bindgen(unchecked_param_type = "string")] address: &JsValue,
    ) -> Result<Float64Array, JsError> {
        let address = text(address, "the address")?;
        let column = self.trace.column(&address);
        Ok(column
            .ok_or_else(|| Problem::new(&address, "this is not in the project's trend"))?
            .into())
    }

    /// Forgets the recorded rows. The run goes on.
    #[wasm_bindgen(js_name = clearTrace)]
    pub fn clear_trace(&mut self) {
        self.trace = Trace::new(&self.running);
    }
}

/// Every block type, as `loopwright blocks --json` prints them.
#[wasm_bindgen(unchecked_return_type = "BlockType[]")]
pub fn catalogue() -> Result<JsValue, JsError> {
    to_js(&loopwright_sim::catalogue::listing())
}

/// The generated glue would read anything but a string as garbage.
fn text(value: &JsValue, what: &str) -> Result<String, JsError> {
    value.as_string().ok_or_else(|| JsError::new(&format!("{what} must be a string")))
}

fn to_js(value: &impl Serialize) -> Result<JsValue, JsError> {
    serde_wasm_bindgen::to_value(value).map_err(|error| JsError::new(&error.to_string()))
}
