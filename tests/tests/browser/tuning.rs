//! The flow from a log to register values, with the worker under the site's policy and sub-path.

use loopwright_tests::Browser;

const GERMAN: &[u8] = include_bytes!("../../../crates/fit/tests/logs/made_spreadsheet_german.csv");
const PLAIN: &str = include_str!("../../../crates/fit/tests/logs/made_plain.csv");
const LOG_INPUT: &str = "input[name=log]";
const GAIN: &str = "[data-choice='First order'] td";

fn worker_is_loaded(browser: &Browser) -> bool {
    let script = "return performance.getEntriesByType('resource').some(entry => entry.name.includes('loopwright-worker'))";
    browser.eval(script) == true
}

#[test]
fn from_an_upload_to_the_mov_list() {
    let browser = Browser::open("#/tune");
    browser.find(LOG_INPUT);
    assert!(!worker_is_loaded(&browser));
    browser.upload(LOG_INPUT, "oven.csv", GERMAN);
    browser.wait_for_text("[data-choice='First order']", "recommended");
    assert!(worker_is_loaded(&browser));
    assert!((browser.number(GAIN) - 1.6).abs() < 0.02);
    assert!(browser.text("select[name=mv] option").contains("Stellgröße [%] (guessed)"));

    // On 400 degrees the gain is 0.4, so SIMC gives 85 / (0.4 × 24) and 85 s.
    browser.wait_for_text(".subject", "not for the model above");
    browser.fill("[data-field=pv-high]", "400");
    browser.press("Build a loop");
    browser.wait_for_text(".subject", "For the plant in “Loop from a step test”");
    let (kp, ti) =
        (browser.number("[data-setting='pid.KP']"), browser.number("[data-setting='pid.TI']"));
    assert!((kp / 885.0 - 1.0).abs() < 0.03 && (ti / 850.0 - 1.0).abs() < 0.01, "{kp}, {ti}");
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

    browser.choose("select[name=target]", "4");
    browser.wait_for_text("[data-step='5']", "At a limit of MV");
    browser.wait_until("both responses", || browser.count("[data-step='5'] .graph polyline") == 5);
    browser.press("Replace the controller");
    browser.find("[data-setting='pid_constants.PB']");
}

#[test]
fn a_log_without_times_asks_for_its_period_and_a_drag_picks_a_range() {
    let browser = Browser::open("#/tune");
    let untimed: Vec<&str> =
        PLAIN.lines().filter_map(|line| Some(line.split_once(',')?.1)).collect();
    browser.upload(LOG_INPUT, "untimed.csv", untimed.join("\n"));
    browser.wait_for_text(".refusal", "No column of times");
    browser.fill("[data-field=period]", "2");
    browser.find(GAIN);

    // MV holds from 80 to 460 s of 798.
    let plot = browser.rect(".range-picker svg");
    browser.drag(plot.at(0.2, 0.5), plot.at(0.5, 0.5));
    browser.wait_for_text(".refusal", "MV never moves");
    browser.click(plot.at(0.5, 0.5));
    browser.find(GAIN);
}

#[test]
fn long_work_can_be_cancelled_and_another_log_pasted() {
    let browser = Browser::open("#/tune");
    let rows = (0..1_500_000).map(|t| format!("{t},{},{}\n", t / 50_000 % 2, t % 7));
    browser.upload(LOG_INPUT, "long.csv", rows.collect::<String>());
    browser.find("progress");
    browser.press("Cancel");
    browser.wait_for_text("[data-step='1']", "Start again");
    assert_eq!(browser.count("progress"), 0);

    let paste = "const data = new DataTransfer(); data.setData('text/plain', arguments[0]);
        document.querySelector('[name=paste]').dispatchEvent(
            new ClipboardEvent('paste', {clipboardData: data, bubbles: true, cancelable: true}))";
    browser.eval_with(paste, vec![PLAIN.replace(',', "\t").into()]);
    assert!((browser.number(GAIN) - 1.6).abs() < 0.02);
}
