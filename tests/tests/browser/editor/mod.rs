//! The palette, the diagram and the keeping of projects.

mod building;
mod editing;
mod keeping;
mod reach;
mod settings;
mod typing;
mod wires;

use loopwright_tests::{Browser, Key, Point};
use serde_json::{Value, json};

const CANVAS: &str = "[data-canvas]";
const FILE: &str = ".project-menu input[type=file]";

fn block(id: &str) -> String {
    format!("[data-block='{id}']")
}

fn title(id: &str) -> String {
    format!("[data-block='{id}'] .id")
}

fn pin(address: &str) -> String {
    format!("[data-pin='{address}']")
}

fn wire(from: &str, to: &str) -> String {
    format!("[data-from='{from}'][data-wire='{to}']")
}

fn value(browser: &Browser, address: &str) -> f64 {
    browser.number(&format!("{CANVAS} [data-value='{address}']"))
}

fn ctrl(browser: &Browser, letter: &str) {
    browser.holding(&[Key::Control], || browser.type_text(letter));
}

#[track_caller]
fn wait_for_count(browser: &Browser, selector: &str, count: usize) {
    browser.wait_until(&format!("{count} of {selector}"), || browser.count(selector) == count);
}

/// The point half way along a wire.
fn on_wire(browser: &Browser, selector: &str) -> Point {
    let script = "const { x, y } = element.getPointAtLength(element.getTotalLength() / 2)
        .matrixTransform(element.getScreenCTM()); return [x, y]";
    serde_json::from_value(browser.ask(&format!("{selector} .line"), script)).unwrap()
}

fn small_loop() -> Value {
    json!({
        "format": 1, "name": "Kiln", "scan": 0.1,
        "blocks": [
            {"id": "tic", "type": "melsec/PID_LOOP", "at": [0, 0], "set": {"ACTION": 1, "SV": 600, "TI": 200}},
            {"id": "kiln", "type": "plant/FOPDT", "at": [330, 0]},
        ],
        "wires": [["tic.MV", "kiln.U"], ["kiln.Y", "tic.PV"]],
    })
}

/// A browser with this project open, from the file `kiln 1.loop.json`.
fn opened(project: &Value) -> Browser {
    let browser = Browser::open("#/new");
    browser.upload(FILE, "kiln 1.loop.json", project.to_string());
    browser.find("[data-block]");
    browser
}

/// The open project, as Save writes it.
fn saved(browser: &Browser) -> Value {
    browser.press("Save");
    serde_json::from_slice(&browser.download(".json").1).unwrap()
}

/// Opens a second tab on an address, and gives a function that goes to tab 0 or tab 1.
fn second_tab(browser: &Browser, address: &str) -> impl Fn(&Browser, usize) + use<> {
    let client = browser.client();
    let tabs = [browser.run(client.window()), browser.run(client.new_window(true)).handle];
    let switch = move |browser: &Browser, tab: usize| {
        browser.run(browser.client().switch_to_window(tabs[tab].clone()));
    };
    switch(browser, 1);
    browser.run(client.goto(address));
    browser.find(CANVAS);
    switch
}
