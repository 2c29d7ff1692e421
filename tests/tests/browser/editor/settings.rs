//! Settings that stay, constants that are kept, the run order and the project's panel.

use super::*;

const KP: &str = "[data-field='tic.KP']";

#[test]
fn a_gain_typed_while_it_runs_survives_reset_a_reload_and_a_link() {
    let browser = Browser::open("");
    browser.wait_for_text(".transport .run", "Pause");
    browser.fill(KP, "310");
    browser.press("Reset");
    browser.wait_until("time 0", || browser.number("[data-time]") == 0.0);
    assert_eq!(browser.text(KP), "310");

    browser.reload();
    browser.click(&title("tic"));
    assert_eq!(browser.text(KP), "310");
    browser.press("Share");
    let link = browser.clipboard();
    let project = saved(&Browser::open(&link[link.find('#').unwrap()..]));
    assert_eq!(project["blocks"][0]["set"]["KP"], 310);
    assert_eq!(project["events"].as_array().unwrap().len(), 2);
}

#[test]
fn constants_from_auto_tuning_are_kept_by_a_button() {
    let browser = Browser::open("#/example/auto-tuning");
    browser.wait_for_text(".tuned", "PB");
    browser.press("Keep these constants");
    wait_for_count(&browser, ".tuned", 0);
    assert!(saved(&browser)["tables"][1]["set"]["PB"].is_number());
}

#[test]
fn the_run_order_is_changed_with_a_key_and_a_wire_holds_it() {
    let root = |id: &str, y: i32| json!({"id": id, "type": "q4ar/S.SQR", "at": [0, y]});
    let blocks = [root("a", 0), root("b", 160), root("c", 320)];
    let wires = [["a.BW", "b.E1"]];
    let browser = opened(&json!({"format": 1, "scan": 1, "blocks": blocks, "wires": wires}));
    browser.click(&title("b"));
    browser.type_text("<");
    browser.wait_for_text(".notice", "b takes a value from a");
    browser.type_text(">");
    assert_eq!(saved(&browser)["blocks"][2]["id"], "b");
}

#[test]
fn the_project_panel_has_notes_as_text_and_melsec_only_where_it_is_used() {
    let browser = Browser::open("#/example/q4ar-pid");
    browser.wait_for_text("[data-notes]", "Switch the faceplate");
    assert_eq!(browser.count(".inspector textarea"), 0);
    assert!(!browser.text(".inspector").contains("MELSEC"));
    browser.goto("#/example/oven");
    browser.find("[data-field='CPU']");
}
