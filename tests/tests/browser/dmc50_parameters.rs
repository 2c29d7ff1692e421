//! The DMC50's parameter groups in the editor.

use loopwright_tests::Browser;

fn field(address: &str) -> String {
    format!("[data-field=\"{address}\"]")
}

fn drop_block(type_name: &str, id: &str) -> Browser {
    let browser = Browser::open("#/new");
    browser.click(&*format!("[data-palette=\"{type_name}\"]"));
    browser.find(&format!("[data-block=\"{id}\"]"));
    browser
}

fn wait_for_value(browser: &Browser, address: &str, text: &str) {
    let css = format!("[data-value=\"{address}\"]");
    browser.wait_until(address, || browser.text(&css) == text);
}

#[test]
fn a_dropped_pid_a_shows_its_groups_and_obeys_them() {
    let browser = drop_block("dmc50/PID_A", "pid_a");
    browser.fill(&field("pid_a_options.PV_MAX"), "400");
    browser.fill(&field("pid_a_constants.PB"), "12.5");
    browser.fill(&field("pid_a.SP"), "10");
    browser.press("Step");
    wait_for_value(&browser, "pid_a.MV", "70");
    assert_eq!(browser.count(&field("pid_a_monitor.MV")), 0, "a monitor is read-only");

    browser.fill(&field("pid_a_constants.PB"), "0");
    browser.wait_for_text(".inspector .refusal", "0.1 to 1000");
}

#[test]
fn a_linearization_table_is_drawn_and_can_grow_past_one_group() {
    let browser = drop_block("dmc50/TBL", "tbl");
    let has_points = |count| {
        browser.wait_until("the points", || browser.count(".curve-graph .point") == count);
    };
    has_points(3);
    browser.fill(&field("curve.X4"), "80");
    browser.wait_for_text(".item-list", "left out");
    has_points(3);

    browser.press("Add a group of 20 points");
    browser.fill(&field("curve2.X1"), "200");
    has_points(4);
    browser.fill(&field("tbl.IN"), "175");
    browser.press("Step");
    wait_for_value(&browser, "tbl.OUT", "25");
    assert_eq!(browser.text(".curve-graph .now").trim(), "X 175, Y 25");
}

#[test]
fn a_user_defined_item_keeps_to_its_data_type() {
    let browser = drop_block("dmc50/PAR_INT", "par_int");
    browser.fill(&field("user.ITEM1"), "7.9");
    browser.wait_for_text(".inspector .refusal", "is a DINT");
    browser.choose("[aria-label=\"Data type of item 1\"]", "REAL");
    browser.fill(&field("user.ITEM1"), "7.9");
    browser.press("Step");
    wait_for_value(&browser, "par_int.R_VAL", "7");
}
