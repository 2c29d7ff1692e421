use loopwright_tests::{Browser, Key};

/// The ramp-and-soak example with its PTN_MAIN selected.
fn editor() -> Browser {
    let browser = Browser::open("#/example/ramp-and-soak");
    browser.click(browser.rect("[data-block='program']").at(0.5, 0.03));
    browser.find(".profile");
    browser
}

fn wait_for_profile(browser: &Browser, summary: &str) {
    browser.find(&format!(".profile [aria-label='{summary}']"));
}

#[test]
fn the_profile_follows_the_table_and_a_bad_entry_changes_nothing() {
    let browser = editor();
    wait_for_profile(&browser, "6 segments over 86 min, between 0 and 800");
    let before = browser.attribute(".profile .first", "points");

    browser.fill("[data-field='seg4.SP1']", "900");
    browser.fill("[data-field='seg4.TIME']", "39");
    wait_for_profile(&browser, "6 segments over 100 min, between 0 and 900");
    assert_ne!(browser.attribute(".profile .first", "points"), before);

    browser.fill("[data-field='seg4.TIME']", "-5");
    assert!(browser.text(".pattern-grid .refusal").contains("0 to 30000"));
    browser.key(Key::Escape);
    wait_for_profile(&browser, "6 segments over 100 min, between 0 and 900");
}

#[test]
fn segments_and_patterns_are_added_and_deleted() {
    let browser = editor();
    browser.click("[data-segment='2'] th");
    browser.press("Insert after 2");
    wait_for_profile(&browser, "7 segments over 96 min, between 0 and 800");
    assert_eq!(browser.ask("[data-segment='3'] input", "return element.value"), "250");

    browser.click(".profile .stretch:nth-of-type(5) rect");
    browser.press("Delete segment 5");
    wait_for_profile(&browser, "6 segments over 71 min, between 0 and 800");

    browser.press("New pattern");
    wait_for_profile(&browser, "1 segment over 10 s, between 0 and 0");
    browser.press("Delete pattern");
    wait_for_profile(&browser, "6 segments over 71 min, between 0 and 800");
}

#[test]
fn a_dropped_pattern_block_runs_its_first_profile() {
    let browser = Browser::open("#/new");
    browser.fill(".palette input", "PTN_MAIN");
    browser.find("[data-block='ptn_main']");
    wait_for_profile(&browser, "4 segments over 180 s, between 0 and 200");
    browser.press("Step");
    browser
        .wait_until("SP1 to start at 20", || browser.number("[data-value='ptn_main.SP1']") == 20.0);
    browser.find(".profile .picked[x1^='0.']");
}
