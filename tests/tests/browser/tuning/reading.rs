//! Reading a log on the page: its choices, its faults, and the way out of each refusal.

use loopwright_tests::Browser;

use super::{GAIN, LOG_INPUT, log, with_log};

fn plain() -> String {
    String::from_utf8(log("made_plain.csv")).unwrap()
}

fn wait_for_gain(browser: &Browser, gain: f64) {
    browser.wait_until("the gain", || (browser.number(GAIN) / gain - 1.0).abs() < 0.05);
}

#[test]
fn a_log_without_times_asks_for_its_period_and_a_drag_picks_a_range() {
    let browser = Browser::open("#/tune");
    let plain = plain();
    let untimed: Vec<&str> =
        plain.lines().filter_map(|line| Some(line.split_once(',')?.1)).collect();
    browser.upload(LOG_INPUT, "untimed.csv", untimed.join("\n"));
    browser.wait_for_text("[data-step='1'] .refusal", "No column of times");
    browser.fill("[data-field=period]", "2");
    browser.find(GAIN);

    browser.press("The first lines of the file");
    browser.hover(".range-picker svg");

    // MV first moves at 80 s of 798.
    let plot = browser.rect(".range-picker svg");
    browser.drag(plot.at(0.02, 0.5), plot.at(0.08, 0.5));
    browser.wait_for_text("[data-step='1'] .refusal", "MV never moves");
    browser.click(plot.at(0.5, 0.5));
    browser.find(GAIN);
}

#[test]
fn long_work_can_be_cancelled_and_another_log_pasted() {
    let browser = Browser::open("#/tune");
    let rows = (0..1_500_000).map(|t| format!("{t},{},{}\n", t / 50_000 % 2, t % 7));
    browser.upload(LOG_INPUT, "long.csv", rows.collect::<String>());
    browser.find("[data-step='1'] progress");
    browser.press("Cancel");
    browser.wait_for_text("[data-step='1']", "Start again");
    assert_eq!(browser.count("progress"), 0);

    let paste = "const data = new DataTransfer(); data.setData('text/plain', arguments[0]);
        document.querySelector('[name=paste]').dispatchEvent(
            new ClipboardEvent('paste', {clipboardData: data, bubbles: true, cancelable: true}))";
    browser.eval_with(paste, vec![plain().replace(',', "\t").into()]);
    assert!((browser.number(GAIN) - 1.6).abs() < 0.02);
}

#[test]
fn the_user_points_at_the_header_row_and_the_columns() {
    let rows = plain().lines().skip(1).map(|line| format!("{line},7\n")).collect::<String>();
    let browser = Browser::open("#/tune");
    let text = format!("a,<img src=x>,<b>c</b>,d\nindex,mode,mode,mode\n{rows}");
    browser.upload(LOG_INPUT, "odd.csv", text.replace(",7\n", ",on\n"));
    browser.find("[data-step='1'] details");
    if browser.count("[data-step='1'] details[open]") == 0 {
        browser.press("The first lines of the file");
    }
    browser.wait_for_text(".first-lines", "<img src=x>");
    assert_eq!(browser.count(".tuning :is(img, b)"), 0);

    browser.press("Line 1 is the header row");
    browser.wait_for_text(".first-lines .chosen", "<b>c</b>");
    for (column, role) in [(1, "time"), (2, "mv"), (3, "pv")] {
        browser.click(&*format!("[data-column='{column}'] [data-role={role}]"));
        browser.wait_until("the column", || {
            browser.text(&format!("select[name={role}]")) == column.to_string()
        });
    }
    wait_for_gain(&browser, 1.6);
}

#[test]
fn a_log_of_pv_alone_asks_for_mv() {
    let browser = with_log("hard/step_pv_only.txt");
    browser.find("[data-wanted=mv-after] details[open] .first-lines");
    browser.fill("[data-field=mv-after]", "30");
    browser.find("[data-wanted=mv-before]");
    browser.fill("[data-field=mv-before]", "0");
    wait_for_gain(&browser, 2.0);
}

#[test]
fn the_encoding_and_the_sheet_can_be_chosen() {
    let browser = with_log("hard/gbk_minutes.csv");
    browser.wait_for_text(".first-lines", "温度");
    browser.press("The first lines of the file");
    browser.find(GAIN);
    browser.choose("select[name=encoding]", "1");
    browser.wait_until("other names", || !browser.text("[data-step='1']").contains("温度"));

    browser.upload(LOG_INPUT, "book.xlsx", log("hard/hidden_sheet.xlsx"));
    assert!(
        browser
            .ask("select[name=sheet]", "return element.textContent")
            .to_string()
            .contains("(hidden)")
    );
    wait_for_gain(&browser, 2.0);
    browser.upload(LOG_INPUT, "book.ods", log("hard/workbook.ods"));
    browser.wait_until("the lag", || (browser.number(&format!("{GAIN} + td")) - 30.0).abs() < 3.0);
}

#[test]
fn error_values_are_listed_and_marked_and_leave_the_scale_alone() {
    let browser = with_log("hard/error_values.csv");
    browser.wait_for_text("[data-step='2']", "the error value -127");
    for plot in [".range-picker figure", ".fitted"] {
        assert!(browser.count(&format!("{plot} .left-out")) > 0);
        assert!(browser.number(&format!("{plot} text.y")) >= 0.0);
    }
}
