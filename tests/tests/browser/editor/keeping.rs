//! Autosave, files and links.

use std::fs;

use super::*;

fn add(browser: &Browser, type_name: &str) {
    browser.click(&format!("[data-palette='{type_name}']"));
    browser.find(&format!("[data-type='{type_name}']"));
}

fn wait_for_stored(browser: &Browser, text: &str) {
    let script = "return Object.values(localStorage).some(entry => entry.includes(arguments[0]))";
    browser.wait_until("the autosave", || browser.eval_with(script, vec![text.into()]) == true);
}

#[test]
fn work_survives_a_reload_and_an_example() {
    let browser = Browser::open("#/new");
    add(&browser, "dmc50/TON");
    wait_for_stored(&browser, "dmc50/TON");
    browser.reload();
    browser.find(&block("ton"));

    browser.goto("#/example/oven");
    browser.find(&block("oven"));
    add(&browser, "dmc50/TOF");
    browser.press("Projects");
    wait_for_count(&browser, "[data-project]", 2);
    browser.click("[data-project]:last-child a");
    browser.find(&block("ton"));

    browser.press("Projects");
    browser.press("Delete");
    browser.press("Delete for good");
    wait_for_count(&browser, "[data-project]", 1);
    browser.goto("#/example/oven");
    browser.find(&block("oven"));
    assert_eq!(browser.count(&block("tof")), 0);
}

#[test]
fn two_tabs_that_change_one_project_both_keep_their_work() {
    let browser = opened(&small_loop());
    let page = browser.url().split('#').next().unwrap().to_owned();
    let go_to_tab = second_tab(&browser, &page);
    browser.find(&block("kiln"));
    add(&browser, "dmc50/TON");
    wait_for_stored(&browser, "dmc50/TON");

    go_to_tab(&browser, 0);
    add(&browser, "dmc50/TOF");
    browser.wait_for_text(".notice", "Another tab");
    for (tab, own) in [(0, "tof"), (1, "ton")] {
        go_to_tab(&browser, tab);
        browser.reload();
        browser.find(&block(own));
        assert_eq!(browser.count("[data-block]"), 3);
    }
}

#[test]
fn full_storage_is_reported_and_the_work_is_not_replaced_unasked() {
    let browser = Browser::open("#/new");
    browser.eval(
        "for (let size = 1 << 22, n = 0; size >= 1; n++)
            try { localStorage.setItem(n, 'x'.repeat(size)) } catch { size >>= 1 }",
    );
    add(&browser, "dmc50/TON");
    browser.wait_for_text(".notice", "storage is full");
    browser.goto("#/example/oven");
    browser.wait_for_text("dialog", "loses it");
    browser.press("Cancel");
    assert_eq!(saved(&browser)["blocks"][0]["id"], "ton");
}

#[test]
fn blocked_storage_is_reported_and_the_app_still_works() {
    let browser = Browser::open("#/new");
    let source = "Object.defineProperty(window, 'localStorage',
        { get() { throw new DOMException('denied', 'SecurityError') } })";
    browser.devtools("Page.addScriptToEvaluateOnNewDocument", json!({ "source": source }));
    browser.reload();
    add(&browser, "dmc50/TON");
    browser.wait_for_text(".notice", "storage is blocked");
    assert_eq!(saved(&browser)["blocks"][0]["id"], "ton");
}

#[test]
fn a_dropped_file_opens_and_keeps_its_name_and_a_bad_one_changes_nothing() {
    let browser = Browser::open("#/new");
    browser.find(CANVAS);
    let drop = "const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([arguments[0]], 'line 3.loop.json'));
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))";
    browser.eval_with(drop, vec![small_loop().to_string().into()]);
    browser.find(&block("kiln"));

    browser.upload(FILE, "torn.loop.json", "{\"format\": 1,\n \"scan\": ]");
    browser.wait_for_text(".notice", "line 2, column 10");
    let mut wrong = small_loop();
    wrong["blocks"][0]["set"]["KP"] = json!(0);
    browser.upload(FILE, "wrong.loop.json", wrong.to_string());
    browser.wait_for_text("dialog", "blocks[0].set.KP");
    browser.press("Cancel");

    browser.reload();
    browser.find(&block("kiln"));
    ctrl(&browser, "s");
    let (name, content) = browser.download(".json");
    assert_eq!(name, "line 3.loop.json");
    assert_eq!(serde_json::from_slice::<Value>(&content).unwrap(), small_loop());
}

#[test]
fn a_link_opens_in_another_browser_and_a_cut_one_says_so() {
    let sender = opened(&small_loop());
    sender.press("Share");
    let link = sender.clipboard();
    let fragment = &link[link.find('#').unwrap()..];

    let receiver = Browser::open(fragment);
    receiver.find(&block("kiln"));
    assert_eq!(saved(&receiver), small_loop());
    receiver.goto(&fragment[..fragment.len() - 20]);
    receiver.wait_for_text(".notice", "cut off");
    assert_eq!(receiver.count("[data-block]"), 2);
}

#[test]
fn the_storage_and_the_link_of_the_first_release_open() {
    let folder = loopwright_tests::root().join("tests/format-1");
    let browser = Browser::open("#/learn");
    for entry in fs::read_dir(folder.join("storage")).unwrap().map(Result::unwrap) {
        let (key, text) = (entry.file_name(), fs::read_to_string(entry.path()).unwrap());
        let arguments = vec![key.to_str().into(), text.into()];
        browser.eval_with("localStorage.setItem(arguments[0], arguments[1])", arguments);
    }
    browser.reload();
    browser.wait_for_text("[data-tutorial='first-loop']", "2 of 5 steps");
    assert_eq!(browser.attribute("html", "data-theme").as_deref(), Some("dark"));
    browser.goto("#/project/1a2979e3e60");
    browser.find(&block("lookup"));

    browser.goto("#/new");
    wait_for_count(&browser, "[data-block]", 0);
    let forwarding = fs::read_to_string(folder.join("session/loopwright.forward")).unwrap();
    browser
        .eval_with("sessionStorage['loopwright.forward'] = arguments[0]", vec![forwarding.into()]);
    browser.reload();
    browser.find(&block("lookup"));

    let receiver = Browser::open(fs::read_to_string(folder.join("link.txt")).unwrap().trim());
    receiver.find(&block("lookup"));
    assert_eq!(saved(&receiver), saved(&browser));
}
