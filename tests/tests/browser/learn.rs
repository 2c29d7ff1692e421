//! The guided tutorials.

use loopwright_tests::Browser;

fn finish_step(browser: &Browser, number: usize) {
    browser.find(&format!(r#"[data-step="{number}"] [data-task=solved]"#));
    browser.press("Next step");
    browser.find(&format!(r#"[data-step="{}"] [data-task=open]"#, number + 1));
}

fn wire(browser: &Browser, from: &str, to: &str) {
    browser.hover("[data-canvas]");
    browser.drag(&format!(r#"[data-pin="{from}"]"#), &format!(r#"[data-pin="{to}"]"#));
}

fn enter(browser: &Browser, address: &str, value: &str) {
    browser.fill(&format!(r#"[data-control="{address}"] input[type=text]"#), value);
}

#[test]
fn the_first_tutorial_can_be_finished_by_hand_and_is_remembered() {
    let browser = Browser::open("#/learn");
    browser.click(r#"[data-tutorial="first-loop"]"#);
    browser.find("[data-task=open]");
    assert_eq!(browser.count(".onward button:disabled"), 1);
    wire(&browser, "tic.MV", "oven.U");
    finish_step(&browser, 1);
    wire(&browser, "oven.Y", "tic.PV");
    finish_step(&browser, 2);

    browser.reload();
    browser.find(r#"[data-step="3"]"#);
    // The oven settles at 100 + 0.9 MV.
    enter(&browser, "tic.MVMAN", "700");
    browser.wait_for_text(".checks", "at worst 730");
    assert_eq!(browser.count("[data-task=solved]"), 0);
    enter(&browser, "tic.MVMAN", "800");
    finish_step(&browser, 3);
    browser.press("Automatic");
    enter(&browser, "tic.SV", "820");
    finish_step(&browser, 4);
    enter(&browser, "tic.KP", "200");
    browser.find("[data-finished]");

    browser.press("Choose another");
    browser.wait_for_text(r#"[data-tutorial="first-loop"]"#, "Finished");
}

#[test]
fn every_tutorial_is_finished_by_its_stored_solutions() {
    let browser = Browser::open("#/learn");
    browser.find("[data-tutorial]");
    let tutorials = browser.count("[data-tutorial]");
    assert!(tutorials >= 8);
    for tutorial in 1..=tutorials {
        browser.click(&format!(".tutorials li:nth-child({tutorial}) a"));
        browser.find(".steps");
        for step in 1..browser.count(".steps li") {
            browser.press("Show a solution");
            finish_step(&browser, step);
        }
        browser.press("Show a solution");
        browser.press("Choose another");
    }
}
