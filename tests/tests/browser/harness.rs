//! The other tests are only worth something if the harness sends real events and notices faults.

use loopwright_tests::{Browser, Key, root};

fn probe_page() -> Browser {
    let browser = Browser::serving(&root().join("tests/pages/probe"));
    browser.goto("");
    browser
}

#[test]
fn input_is_trusted_and_files_go_both_ways() {
    let browser = probe_page();
    browser.drag("h1", "output");
    browser.touch_drag("h1", "output");
    browser.wait_for_text("output", "mouse touch");

    browser.fill("#name", "kiln");
    browser.holding(&[Key::Shift], || browser.type_text("a"));
    assert_eq!(browser.text("#name"), "kilnA");

    browser.upload("#file", "notes.txt", "there and back");
    browser.press("Save");
    assert_eq!(browser.download(".txt"), ("notes.txt".into(), b"there and back".to_vec()));
}

#[test]
#[should_panic(expected = "Content Security Policy")]
fn a_breach_of_the_policy_fails_the_test() {
    probe_page().eval("document.body.setAttribute('style', 'color: red')");
}
