//! Advice, and "Set up this loop".

use loopwright_tests::Browser;

const SEARCH: &str = "[aria-label='Search blocks']";
const CANVAS: &str = "[data-canvas]";

/// Drags a palette item, found by searching for `words`, to these shares of the diagram's size.
fn drop_item(browser: &Browser, words: &str, name: &str, [across, down]: [f64; 2]) {
    browser.click(SEARCH);
    browser.ask(SEARCH, "element.select(); return true");
    browser.type_text(words);
    browser.drag(&format!("[data-palette='{name}']"), browser.rect(CANVAS).at(across, down));
}

fn wire(browser: &Browser, from: &str, to: &str) {
    browser.drag(&format!("[data-pin='{from}']"), &format!("[data-pin='{to}']"));
    browser.find(&format!("[data-from='{from}'][data-wire='{to}']"));
}

/// A new project with a controller from the palette, and a furnace.
fn with_furnace(words: &str, controller: &str) -> Browser {
    let browser = Browser::open("#/new");
    drop_item(&browser, words, controller, [0.15, 0.2]);
    browser.find("[data-block]");
    drop_item(&browser, "furnace", "plant/FURNACE", [0.8, 0.55]);
    browser.find("[data-block='furnace']");
    browser.press("Fit to view");
    browser
}

#[track_caller]
fn wait_for_advice(browser: &Browser, keys: &[&str]) {
    let script = "return document.querySelector('.advice[aria-busy=true]') ? null
        : [...document.querySelectorAll('[data-advice]')].map(item => item.dataset.advice)";
    browser.wait_until(&format!("the advice {keys:?}"), || {
        browser.eval(script) == serde_json::json!(keys)
    });
}

#[test]
fn counts_wired_to_a_heater_get_advice_that_can_be_fixed_and_dismissed() {
    let browser = with_furnace("PID_LOOP", "melsec/PID_LOOP");
    wire(&browser, "pid_loop.MV", "furnace.U");
    wire(&browser, "furnace.T", "pid_loop.PV");
    browser.press("Run");
    wait_for_advice(&browser, &["units MV", "units PV"]);
    browser.wait_for_text("[data-advice='units MV']", "asked for 2000 %");
    browser.wait_for_text("[data-advised='pid_loop']", "units");
    assert_eq!(browser.attribute("[data-advice] a", "href").unwrap(), "#/ref/plant/DA");
    browser.press("Pause");

    browser.press("Insert a D/A module");
    wait_for_advice(&browser, &["units PV"]);
    browser.press("Undo");
    wait_for_advice(&browser, &["units MV", "units PV"]);
    assert_eq!(browser.count("[data-block]"), 2);

    browser.press("Dismiss");
    wait_for_advice(&browser, &["units PV"]);
    browser.reload();
    wait_for_advice(&browser, &["units PV"]);
    browser.press("Show again");
    wait_for_advice(&browser, &["units MV", "units PV"]);
}

/// Runs the loop that has just been set up, and sees that its PV comes from afar and stays at SV.
fn reaches_sv(browser: &Browser) {
    browser.find(".set-up-report li");
    browser.press("Run the loop");
    browser.choose("[aria-label='Speed']", "max");
    browser.wait_for_text(".transport .run", "Run");
    let sv = browser.ask("[data-bar=SV] .figure", "return Number(element.value)").as_f64().unwrap();
    let pv = browser.number("[data-bar=PV] .figure");
    assert!((pv - sv).abs() < 0.02 * sv, "PV is {pv} and SV is {sv}");
    // The furnace starts at 25 °C.
    assert!(browser.number(&format!("{CANVAS} [data-value='furnace.T']")) > 100.0);
    wait_for_advice(browser, &[]);
}

#[test]
fn a_melsec_loop_is_set_up_from_its_advice_as_one_undo_step() {
    let browser = with_furnace("PID_LOOP", "melsec/PID_LOOP");
    wire(&browser, "pid_loop.MV", "furnace.U");
    wire(&browser, "furnace.T", "pid_loop.PV");
    browser.click("[data-advice] .primary");
    reaches_sv(&browser);
    let (diagram, furnace) = (browser.rect(CANVAS), browser.rect("[data-block='furnace']"));
    assert!(furnace.at(1.0, 0.0).0 < diagram.at(1.0, 0.0).0, "the furnace is out of view");
    browser.press("Undo");
    wait_for_advice(&browser, &["units MV", "units PV"]);
    assert_eq!(browser.count("[data-block]"), 2);
}

#[test]
fn a_q4ar_loop_is_set_up_from_its_settings() {
    let browser = with_furnace("SPID", "q4ar/loop-SPID");
    wire(&browser, "out1.BW", "furnace.U");
    wire(&browser, "furnace.T", "in.E1");
    browser.click("[data-block='pid'] .id");
    browser.click(".set-up-offer button");
    reaches_sv(&browser);
}

#[test]
fn a_dmc50_loop_is_set_up_once_it_is_closed() {
    let browser = with_furnace("PID_A", "dmc50/PID_A");
    wire(&browser, "pid_a.MV", "furnace.U");
    browser.click("[data-block='pid_a'] .id");
    browser.click(".set-up-offer button");
    browser.wait_for_text(".set-up-report", "Nothing has changed");
    browser.click(".set-up-report [aria-label='Close']");

    wire(&browser, "furnace.T", "pid_a.PV");
    browser.click("[data-block='pid_a'] .id");
    browser.click(".set-up-offer button");
    reaches_sv(&browser);
}
