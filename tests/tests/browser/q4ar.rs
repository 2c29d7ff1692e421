//! Q4AR loops from the palette, their tags in the inspector, and the program setter's table.

use loopwright_tests::Browser;

fn field(address: &str) -> String {
    format!(r#".inspector [data-field="{address}"]"#)
}

fn expect_field(browser: &Browser, address: &str, text: &str) {
    browser.wait_until(&format!("{address} to show {text}"), || {
        browser.ask(&field(address), "return element.value") == text
    });
}

fn drop_item(browser: &Browser, name: &str, down: f64) {
    let spot = browser.rect("[data-canvas]").at(0.2, down);
    browser.drag(&format!(r#"[data-palette="q4ar/{name}"]"#), spot);
}

#[test]
fn a_dropped_loop_runs_and_its_tag_stops_it() {
    let browser = Browser::open("#/new");
    drop_item(&browser, "loop-SPID", 0.3);
    browser.press("Run");
    browser.wait_until("MV to rise", || browser.number(r#"[data-value="out1.BW"]"#) > 10.0);

    browser.click(browser.rect("[data-canvas]").at(0.95, 0.95));
    browser.click(r#"[data-block="pid"]"#);
    browser.wait_for_text(".inspector", "+52");
    browser.choose(r#"[aria-label="LOOP1.MODE by name"]"#, "32");
    expect_field(&browser, "LOOP1.MODE", "32");
    browser.click(r#"[aria-label="Bits of LOOP1.ALM"] [title="Bit 14"]"#);
    expect_field(&browser, "LOOP1.MODE", "8");
}

#[test]
fn an_operation_error_is_shown_in_words() {
    let browser = Browser::open("#/example/q4ar-pid");
    browser.click(r#"[data-block="pid"]"#);
    browser.fill(&field("TIC1.RH"), "0");
    browser.wait_for_text("body", "RH − RL is zero");
}

#[test]
fn a_lone_instruction_joins_the_tag_that_the_user_picks() {
    let browser = Browser::open("#/new");
    drop_item(&browser, "loop-SMONI", 0.2);
    drop_item(&browser, "MCHG", 0.85);
    browser.wait_for_text("body", "Which loop tag does this MCHG work on?");
    browser.type_text("\n");
    browser.wait_for_text(r#"[data-block="mchg"]"#, "LOOP1");
}

#[test]
fn the_program_table_edits_the_profile_and_its_preview() {
    let browser = Browser::open("#/example/q4ar-program");
    browser.click(r#"[data-block="program"]"#);
    let expect_preview = |text: &str| {
        browser.find(&format!(r#".q4ar-program [aria-label="Profile of {text}"]"#));
    };
    expect_preview("5 points over 2700 s");

    browser.press("Insert a point before point 4");
    expect_preview("6 points over 2700 s");
    expect_field(&browser, "KC1.SV4", "1500");
    expect_field(&browser, "KC1.MV4", "47.5");
    browser.press("Remove point 6");
    expect_preview("5 points over 1800 s");

    browser.fill(&field("KC1.MV5"), "40");
    expect_field(&browser, "KC1.MV", "40");
    browser.fill(&field("KC1.SV3"), "100");
    browser.wait_for_text(".q4ar-program", "Point 3 comes earlier than point 2");
}
