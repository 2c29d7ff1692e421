//! From an empty page to a running loop.

use super::*;

#[test]
fn a_loop_dragged_together_brings_pv_to_sv() {
    let browser = Browser::open("#/new");
    let canvas = browser.rect(CANVAS);
    browser.drag("[data-palette='melsec/PID_LOOP']", canvas.at(0.2, 0.3));
    browser.fill("[data-field='pid_loop.ACTION']", "1");
    browser.fill("[data-field='pid_loop.TI']", "200");
    browser.fill("[data-field='pid_loop.SV']", "750");
    browser.click("[aria-label='Search blocks']");
    browser.type_text("dead time");
    browser.drag("[data-palette='plant/FOPDT']", canvas.at(0.65, 0.3));
    browser.drag(&pin("pid_loop.MV"), &pin("fopdt.U"));
    browser.drag(&pin("fopdt.Y"), &pin("pid_loop.PV"));

    browser.choose("[aria-label='Speed']", "1000");
    browser.press("Run");
    browser.wait_until("ten minutes pass", || browser.number("[data-time]") > 600.0);
    assert!((value(&browser, "fopdt.Y") - 750.0).abs() < 2.0);
    assert_eq!(saved(&browser)["trend"], json!(["pid_loop.SV", "pid_loop.PV", "pid_loop.MV"]));

    // The grid and the labels are grey, so colour is a pen's.
    let count_colour = "const { data } = element.getContext('2d').getImageData(0, 0, element.width, element.height);
        return data.filter((red, i) => i % 4 == 0 && data[i + 3] > 100 && data[i + 2] - red > 100).length";
    assert!(browser.ask("[data-trend] canvas", count_colour).as_u64().unwrap() > 300);
}

#[test]
fn a_second_q4ar_block_asks_for_its_tag_and_the_tag_can_be_wired() {
    let browser = Browser::open("#/new");
    let canvas = browser.rect(CANVAS);
    browser.drag("[data-palette='q4ar/S.IN']", canvas.at(0.2, 0.25));
    let tag = browser.attribute("[data-table]", "data-table").unwrap();
    browser.drag("[data-palette='q4ar/S.PID']", canvas.at(0.65, 0.25));
    browser.click(".popup [role=option]");
    browser.wait_for_text("[data-block='pid'] .tag text", &tag);

    browser.drag(&pin(&format!("{tag}.MV")), &pin("pid.E2"));
    browser.find(&wire(&format!("{tag}.MV"), "pid.E2"));
}

#[test]
fn an_edit_while_it_runs_keeps_the_state_and_a_problem_selects_its_block() {
    let mut project = small_loop();
    project["blocks"][1]["set"] = json!({"TAU": 2});
    project["blocks"].as_array_mut().unwrap().push(json!({"id": "lost", "type": "q4ar/S.PID"}));
    let browser = Browser::open("#/new");
    browser.upload(FILE, "half.loop.json", project.to_string());
    browser.press("Open anyway");
    browser.wait_for_text("[data-block='lost'] .trouble", "tag");
    browser.click("[data-problem]");
    browser.find("[data-block='lost'].selected");

    browser.choose("[aria-label='Speed']", "1000");
    browser.press("Run");
    browser.wait_until("the loop settles", || browser.number("[data-time]") > 500.0);
    browser.choose("[aria-label='Speed']", "1");
    browser.click(&title("lost"));
    browser.key(Key::Delete);
    wait_for_count(&browser, "[data-problem]", 0);
    assert!(browser.number("[data-time]") > 500.0);
    assert!((value(&browser, "kiln.Y") - 600.0).abs() < 2.0);
}

#[test]
fn a_fault_shows_on_its_block_in_words() {
    let mut project = small_loop();
    project["blocks"][0]["set"]["MAN"] = json!(7);
    let browser = opened(&project);
    browser.press("Step");
    browser.wait_for_text("[data-block='tic'] .trouble", "Error 4100: MAN is 7");
}
