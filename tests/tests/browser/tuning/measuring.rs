//! Tuning the open project: the operating point, nonlinear plants, and the work of the worker.

use loopwright_tests::Browser;
use serde_json::json;

fn tuning(example: &str, block: &str) -> Browser {
    let browser = Browser::open(&format!("#/example/{example}"));
    browser.click(&*format!("[data-block='{block}']"));
    browser.click("nav a[href='#/tune']");
    browser
}

#[test]
fn the_operating_point_is_picked_on_the_trend_or_typed() {
    let browser = tuning("tank-level", "lic");
    browser.wait_for_text("[data-over-range]", "Margins over the range of SV");
    // The set value is 1.2 m from 30 s on, and the run lasts 1200 s.
    browser.click(browser.rect(".moment svg").at(0.2, 0.5));
    browser.wait_for_text(".operating-point .remarks", "with PV at 1.2");
    browser.wait_until("the moment", || (browser.number("[data-field=at]") - 240.0).abs() < 5.0);
    browser.fill("[data-field=at]", "20");
    browser.wait_for_text(".operating-point .remarks", "at 20 s, with PV at 1 ");

    browser.fill("[data-field=at]", "-1");
    browser.wait_for_text("[data-step='3'] .refusal", "The moment must be from 0");
    assert_eq!(browser.count("[data-setting]"), 0);
    browser.press("Automatic");
    browser.find("[data-setting]");
}

#[test]
fn a_long_measurement_can_be_cancelled() {
    let browser = tuning("tank-level", "lic");
    browser.find("[data-setting]");
    browser.fill("[data-field=at]", "20000000");
    browser.find(".measuring progress");
    browser.click(".measuring button");
    browser.wait_for_text(".measuring", "Start again");
    assert_eq!(browser.count("[data-setting], .measuring progress"), 0);
}

#[test]
fn on_an_unstable_plant_the_rules_say_that_they_do_not_apply_and_optimal_answers() {
    let browser = tuning("unstable-reactor", "tic");
    browser.wait_for_text("[data-choice=SIMC]", "does not apply");
    browser.wait_for_text(".sheet h3", "Least load IAE");
    assert!(browser.number("[data-setting='tic.KP']") > 0.0);
}

#[test]
fn constants_that_are_unstable_at_another_sv_come_with_a_warning() {
    // The gain of an equal percentage valve is in proportion to its flow, and so here to PV.
    let project = json!({
        "format": 1, "scan": 0.25, "duration": 600,
        "blocks": [
            {"id": "pid", "type": "dmc50/PID_A", "set": {"SP": 80}},
            {"id": "valve", "type": "plant/VALVE", "set": {"CURVE": 1}},
            {"id": "plant", "type": "plant/FOPDT", "set": {"K": 4, "TAU": 20, "THETA": 4}},
        ],
        "tables": [
            {"id": "options", "type": "dmc50/PID_A_OPTIONS", "set": {"PV_MAX": 400, "MV_INIT": 50}},
            {"id": "constants", "type": "dmc50/PID_A_CONSTANTS"},
        ],
        "wires": [["pid.MV", "valve.U"], ["valve.Y", "plant.U"], ["plant.Y", "pid.PV"]],
    });
    let browser = Browser::open("#/new");
    browser.upload("input[type=file]", "square.loop.json", project.to_string());
    browser.find("[data-block='plant']");
    browser.click("nav a[href='#/tune']");
    browser.wait_for_text("[data-over-range] .warning", "unstable in a part of the range");
    browser.wait_for_text(".sheet", "unstable at an SV of");
}
