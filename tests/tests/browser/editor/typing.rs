//! Text that is still in its field, keyboards of other scripts, and input methods.

use super::*;

const KP: &str = "[data-field='tic.KP']";

/// The oven example with 310 typed into KP, and not yet entered.
fn typing_a_gain() -> Browser {
    let browser = Browser::open("#/example/oven");
    browser.click(&title("tic"));
    browser.click(KP);
    browser.ask(KP, "element.select(); return true");
    browser.type_text("310");
    browser
}

fn downloaded(browser: &Browser) -> Value {
    serde_json::from_slice(&browser.download(".json").1).unwrap()
}

/// Presses the key in the place `code` of a layout on which it types `key`.
fn press_on_layout(browser: &Browser, key: &str, code: &str, with_ctrl: bool) {
    let modifiers = if with_ctrl { 2 } else { 0 };
    for kind in ["rawKeyDown", "keyUp"] {
        let event = json!({"type": kind, "key": key, "code": code, "modifiers": modifiers});
        browser.devtools("Input.dispatchKeyEvent", event);
    }
}

#[test]
fn ctrl_s_saves_what_is_in_a_field_the_notes_or_a_note() {
    let browser = typing_a_gain();
    ctrl(&browser, "s");
    assert_eq!(downloaded(&browser)["blocks"][0]["set"]["KP"], 310);

    browser.key(Key::F6);
    browser.key(Key::Escape);
    browser.press("Edit the notes");
    browser.find("textarea:focus");
    browser.type_text("Checked.");
    ctrl(&browser, "s");
    assert!(downloaded(&browser)["notes"].as_str().unwrap().contains("Checked."));

    browser.key(Key::F6);
    browser.type_text("n");
    browser.find(".popup textarea:focus");
    browser.type_text("Door side");
    ctrl(&browser, "s");
    assert_eq!(downloaded(&browser)["comments"][0]["text"], "Door side");
    wait_for_count(&browser, ".popup", 0);
    assert_eq!(saved(&browser)["comments"].as_array().unwrap().len(), 1);
}

#[test]
fn a_page_that_is_hidden_has_stored_the_field_before_the_event_ends() {
    let browser = typing_a_gain();
    let stored = browser.eval(
        "document.dispatchEvent(new Event('visibilitychange', { bubbles: true }));
        return Object.values(localStorage).join()",
    );
    assert!(stored.as_str().unwrap().contains(r#""KP": 310"#));
}

#[test]
fn a_reload_of_an_example_comes_back_with_what_was_in_the_field() {
    let browser = typing_a_gain();
    browser.reload();
    browser.click(&title("tic"));
    assert_eq!(browser.text(KP), "310");
}

#[test]
fn all_projects_are_downloaded_at_once_and_open_in_another_browser() {
    let browser = opened(&small_loop());
    browser.goto("#/new");
    wait_for_count(&browser, "[data-block]", 0);
    browser.fill("[aria-label='Name']", "Dryer");
    browser.press("Projects");
    browser.wait_for_text("dialog", "Safari");
    browser.press("Download all projects");
    let (name, file) = browser.download(".json");

    let other = Browser::open("#/new");
    other.upload(FILE, &name, file);
    wait_for_count(&other, "[data-project]", 2);
    other.click("[data-project]:last-child a");
    other.find(&block("kiln"));
    assert_eq!(saved(&other), small_loop());
}

#[test]
fn shortcuts_work_on_russian_greek_and_hebrew_layouts() {
    let browser = opened(&small_loop());
    for [d, z, s] in [["в", "я", "ы"], ["δ", "ζ", "σ"], ["ג", "ז", "ד"]] {
        browser.click(&title("kiln"));
        press_on_layout(&browser, d, "KeyD", true);
        wait_for_count(&browser, "[data-block]", 3);
        press_on_layout(&browser, z, "KeyZ", true);
        wait_for_count(&browser, "[data-block]", 2);
        press_on_layout(&browser, s, "KeyS", true);
        assert_eq!(downloaded(&browser), small_loop());
    }
    press_on_layout(&browser, ".", "Slash", false);
    browser.wait_for_text(".popup", "Add a block");
}

#[test]
fn enter_and_escape_belong_to_an_input_method_while_it_composes() {
    const SEARCH: &str = "[aria-label='Search blocks']";
    let browser = Browser::open("#/new");
    browser.click(SEARCH);
    let composition = json!({"text": "ｔｏｎ", "selectionStart": 3, "selectionEnd": 3});
    browser.devtools("Input.imeSetComposition", composition);
    browser.find("[data-palette='dmc50/TON']:first-child");
    let press_for_input_method = |key: &str| {
        let event = json!({"type": "rawKeyDown", "key": key, "windowsVirtualKeyCode": 229});
        browser.devtools("Input.dispatchKeyEvent", event);
    };
    ["Enter", "Escape"].into_iter().for_each(press_for_input_method);
    browser.devtools("Input.insertText", json!({"text": "ｔｏｎ"}));
    // Safari reports the confirming key after the composition has ended.
    press_for_input_method("Enter");
    assert_eq!((browser.text(SEARCH), browser.count("[data-block]")), ("ｔｏｎ".into(), 0));

    browser.key(Key::Enter);
    browser.find(&block("ton"));
    assert_eq!(browser.count("[data-block]"), 1);
}
