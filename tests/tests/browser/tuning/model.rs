//! From a model to the values to type in, and only ever those of that model.

use loopwright_tests::Browser;

use super::{GAIN, LOG_INPUT, log, with_log};

#[test]
fn from_an_upload_to_the_mov_list() {
    let browser = with_log("made_spreadsheet_german.csv");
    browser.wait_for_text("[data-choice='First order']", "recommended");
    assert!((browser.number(GAIN) - 1.6).abs() < 0.02);
    assert!(browser.text("select[name=mv] option").contains("Stellgröße [%] (guessed)"));

    browser.find("[data-confidence=high]");
    browser.find(".fitted polygon.band");

    // On 400 degrees the gain is 0.4, so SIMC gives 85 / (0.4 × 24) and 85 s. The doubt lowers the gain.
    browser.fill("[data-field=pv-high]", "400");
    browser.press("Build a loop");
    browser.wait_for_text(".subject", "on the model of “made_spreadsheet_german.csv”");
    let (kp, ti) =
        (browser.number("[data-setting='pid.KP']"), browser.number("[data-setting='pid.TI']"));
    assert!((0.8..1.03).contains(&(kp / 885.0)) && (ti / 850.0 - 1.0).abs() < 0.03, "{kp}, {ti}");
    for pen in ["sv", "pv", "mv"] {
        assert!(browser.attribute(&format!(".run polyline.{pen}"), "points").unwrap().len() > 1000);
    }
    browser.wait_for_text(".sheet", "PV from 0 to 400");
    let list = browser.text("[data-mov-list]");
    assert!(list.contains(&format!("MOV K{kp} D504 ; KP\nMOV K{ti} D505 ; TI")), "{list}");

    browser.press("Save the MOV list");
    assert_eq!(String::from_utf8(browser.download(".txt").1).unwrap().trim(), list.trim());
    browser.press("Save the sheet");
    let sheet = String::from_utf8(browser.download(".html").1).unwrap();
    assert!(sheet.contains("Tuning sheet: pid") && sheet.contains(&format!("MOV K{kp} D504")));
}

#[test]
fn apply_is_one_undo_step_and_a_conversion_shows_both_responses() {
    let browser = Browser::open("#/tune");
    browser.press("Try an example");
    browser.press("Build a loop");
    browser.find("[data-setting='pid.KP']");
    browser.press("Load step");
    browser.find("[data-step='3'] .graph polygon.band");
    let now = || browser.text("[data-choice=Now]");
    let before = now();
    browser.click("[data-choice=AMIGO]");
    browser.press("Apply to the project");
    browser.wait_until("the new constants", || now() != before);

    browser.click("nav a[href='#/']");
    browser.press("Undo");
    browser.click("nav a[href='#/tune']");
    assert_eq!(now(), before);
    browser.find(GAIN);

    browser.choose("select[name=target]", "6");
    browser.wait_for_text("[data-step='5']", "At a limit of MV");
    browser.wait_until("both responses", || browser.count("[data-step='5'] .graph polyline") == 5);
    browser.press("Replace the controller");
    browser.find("[data-setting='pid_constants.PB']");
}

fn assert_no_constants(browser: &Browser) {
    browser.wait_for_text(".subject", "when a loop is built");
    let theirs = "[data-setting], [data-mov-list], [data-step='3'] .graph, [data-step='5']";
    assert_eq!(browser.count(theirs), 0);
}

#[test]
fn nothing_of_another_plant_stands_under_a_log() {
    let browser = Browser::open("#/tune");
    browser.find("[data-setting='tic.KP']");
    browser.upload(LOG_INPUT, "words.txt", "This is no log.");
    browser.find("[data-step='1'] .refusal");
    assert_no_constants(&browser);
    browser.press("Close the log and tune the open project");
    browser.find("[data-setting='tic.KP']");

    browser.upload(LOG_INPUT, "oven.csv", log("made_plain.csv"));
    assert_no_constants(&browser);
    let changes: [fn(&Browser); 4] = [
        |browser| browser.click("[data-choice='Second order']"),
        |browser| browser.fill("[data-field=to]", "700"),
        |browser| browser.fill("[data-field=pv-high]", "500"),
        |browser| browser.upload(LOG_INPUT, "other.csv", log("hard/drift_during_test.csv")),
    ];
    for change in changes {
        browser.press("Build a loop");
        browser.find("[data-setting='pid.KP']");
        change(&browser);
        assert_no_constants(&browser);
    }
}

#[test]
fn the_project_that_was_open_is_kept() {
    let browser = Browser::open("#/example/oven");
    browser.click("[data-block='tic']");
    browser.fill("[data-field='tic.KP']", "321");
    browser.click("nav a[href='#/tune']");
    browser.press("Try an example");
    browser.press("Build a loop");
    browser.find("[data-setting='pid.KP']");
    let stored = browser.eval("return Object.values(localStorage).join()");
    let stored = stored.as_str().unwrap();
    assert!(stored.contains("321") && stored.contains("plant.Y"), "{stored}");
}

#[test]
fn without_confidence_nothing_is_offered_until_the_user_insists() {
    let browser = with_log("hard/unrelated.csv");
    browser.wait_for_text("[data-confidence=none] [data-next-test]", "MV");
    assert!(browser.count(".verdict li") > 0);
    let step = browser.text("[data-step='2']");
    assert!(!step.contains("Build a loop") && !step.contains("plant block"), "{step}");
    assert_no_constants(&browser);
    browser.press("Use this model anyway");
    browser.wait_for_text("[data-step='2']", "Build a loop");
}
