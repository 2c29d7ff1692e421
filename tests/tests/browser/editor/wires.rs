//! Drawing, inspecting and changing wires.

use super::*;

fn dmc50_blocks() -> Value {
    json!({"format": 1, "scan": 0.1, "blocks": [
        {"id": "count", "type": "dmc50/CTU", "at": [0, 0]},
        {"id": "root", "type": "dmc50/SQRT", "at": [0, 150], "set": {"IN": 49}},
        {"id": "sum", "type": "dmc50/ADD", "at": [330, 40]},
    ]})
}

#[test]
fn the_first_wire_sets_the_type_and_a_misfit_says_why_and_gets_a_converter() {
    let browser = opened(&dmc50_blocks());
    browser.drag(&pin("count.CV"), &pin("sum.IN1"));
    browser.wait_for_text("[data-block='sum'] .label", "DINT");

    browser.mouse_down(&pin("root.Q"));
    browser.hover(&pin("sum.IN2"));
    browser.wait_for_text(".canvas-tip", "REAL cannot feed DINT");
    browser.find("[data-pin='root.IN'].fits");
    assert_eq!(browser.count("[data-block='sum'] .fits"), 0);
    browser.mouse_up();
    browser.click(".popup [role=option]");
    browser.find(&wire("ana.Q", "sum.IN2"));
    browser.press("Step");
    assert_eq!(value(&browser, "sum.Q"), 7.0);
}

#[test]
fn hovering_shows_the_value_and_a_click_trends_it() {
    let browser = opened(&small_loop());
    browser.press("Step");
    let spot = on_wire(&browser, &wire("tic.MV", "kiln.U"));
    browser.hover(spot);
    assert_eq!(browser.number(".canvas-tip .live"), value(&browser, "tic.MV"));
    browser.click(spot);
    browser.find("[data-pen='tic.MV']");

    browser.key(Key::Delete);
    let project = saved(&browser);
    assert_eq!(
        (&project["wires"], &project["trend"]),
        (&json!([["kiln.Y", "tic.PV"]]), &Value::Null)
    );
}

#[test]
fn a_block_goes_into_a_wire_from_the_palette_and_from_the_diagram() {
    let browser = opened(&small_loop());
    browser.drag("[data-palette='plant/VALVE']", on_wire(&browser, &wire("tic.MV", "kiln.U")));
    browser.find(&wire("tic.MV", "valve.U"));
    browser.find(&wire("valve.Y", "kiln.U"));

    browser.drag("[data-palette='plant/SENSOR']", browser.rect(CANVAS).at(0.85, 0.8));
    browser.press("Fit to view");
    browser.drag(&title("sensor"), on_wire(&browser, &wire("kiln.Y", "tic.PV")));
    browser.find(&wire("kiln.Y", "sensor.X"));
    browser.find(&wire("sensor.Y", "tic.PV"));
}

#[test]
fn the_run_order_and_the_wire_that_waits_a_scan_are_shown() {
    let browser = opened(&json!({"format": 1, "scan": 1,
        "blocks": [
            {"id": "last", "type": "dmc50/ABS"},
            {"id": "first", "type": "dmc50/ADD"},
            {"id": "second", "type": "dmc50/ABS"},
        ],
        "wires": [["first.Q", "second.IN"], ["second.Q", "first.IN1"], ["second.Q", "last.IN"]],
    }));
    browser.press("Show run order");
    let order =
        ["first", "second", "last"].map(|id| browser.number(&format!("{} .order", block(id))));
    assert_eq!(order, [1.0, 2.0, 3.0]);
    assert_eq!(browser.attribute(".wire.late", "data-wire").as_deref(), Some("first.IN1"));
}
