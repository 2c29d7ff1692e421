//! The first visit, the run controls and the inspector.

use loopwright_tests::{Browser, Key};

const KP: &str = "[data-field='tic.KP']";

fn time(browser: &Browser) -> f64 {
    browser.number("[data-time]")
}

fn field(browser: &Browser, selector: &str) -> String {
    browser.ask(selector, "return element.value").as_str().unwrap().to_owned()
}

#[test]
fn a_first_visit_shows_the_oven_running_and_takes_a_new_set_value() {
    let browser = Browser::open("");
    let start = time(&browser);
    browser.wait_until("the clock moves", || time(&browser) > start);
    browser.choose("[aria-label='Speed']", "1000");
    browser.wait_until("the oven's own events are over", || time(&browser) > 400.0);
    browser.fill("[data-field='tic.SV']", "K650");
    browser.wait_until("PV reaches SV", || {
        (browser.number("[data-value='oven.Y']") - 650.0).abs() < 2.0
    });
}

#[test]
fn pause_step_reset_and_full_speed() {
    let browser = Browser::open("");
    browser.press("Pause");
    browser.press("Reset");
    assert_eq!(time(&browser), 0.0);
    for _ in 0..3 {
        browser.press("Step");
    }
    assert_eq!(time(&browser), 0.2);
    // KP 1.8 on a deviation of 700, with the integral's share of 0.5 s in 22 s.
    assert_eq!(
        browser.number("[data-value='tic.MV']"),
        (1.8_f64 * 700.0 * (1.0 + 0.5 / 22.0)).round()
    );

    browser.choose("[aria-label='Speed']", "max");
    browser.press("Run");
    browser.wait_for_text(".transport .run", "Run");
    assert_eq!(time(&browser), 360.0);
}

#[test]
fn the_inspector_shows_engineering_values_and_refuses_in_place() {
    let browser = Browser::open("");
    browser.fill("[data-field='tic.TI']", "３００");
    browser.wait_for_text(".row:has([data-field='tic.TI'])", "= 30.0 s");

    browser.fill(KP, "20000");
    browser.wait_for_text(".row [role=alert]", "it takes 1 to 10000. It stays 180");
    browser.key(Key::Escape);
    browser.wait_until("the last good value is back", || field(&browser, KP) == "180");

    browser.press("Pause");
    browser.fill("[data-field='tic.MVLL']", "2040");
    browser.wait_for_text(".row [role=alert]", "must not be below MVLL");
}

#[test]
fn a_panic_offers_the_project_for_download() {
    let browser = Browser::open("");
    browser.find("[data-block='tic']");
    // No input is known to cause a panic, so a browser call is made to fail under Yew.
    browser.eval(
        "Element.prototype.setAttribute = new Proxy(Element.prototype.setAttribute, {
        apply(original, element, values) {
            if (values[1] === 'Run') throw new Error('broken on purpose');
            return original.apply(element, values);
        }})",
    );
    browser.press("Pause");
    browser.wait_for_text(".crash", "Loopwright has stopped");
    browser.click(".crash a");
    let (_, file) = browser.download(".loop.json");
    assert!(String::from_utf8(file).unwrap().contains("melsec/PID_LOOP"));
    assert!(browser.take_errors().iter().any(|error| error.contains("panicked")));
}
