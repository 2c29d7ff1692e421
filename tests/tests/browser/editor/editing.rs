//! Moving about, selecting, the clipboard, names and notes.

use super::*;

#[test]
fn the_view_pans_zooms_about_the_pointer_and_fits() {
    let browser = opened(&small_loop());
    let (canvas, fitted) = (browser.rect(CANVAS), browser.rect(&block("tic")));
    let (x, y) = canvas.at(0.1, 0.9);
    browser.drag((x, y), (x + 60.0, y - 40.0));
    let panned = browser.rect(&block("tic"));
    assert!((panned.x - fitted.x - 60.0).abs() < 1.0 && (panned.y - fitted.y + 40.0).abs() < 1.0);

    let held = browser.rect(&pin("tic.MV")).at(0.5, 0.5);
    browser.wheel(held, -120);
    browser.wait_until("it grows", || browser.rect(&block("tic")).width > 1.2 * fitted.width);
    assert!((browser.rect(&pin("tic.MV")).at(0.5, 0.5).0 - held.0).abs() < 1.5);

    browser.press("Fit to view");
    assert_eq!(browser.rect(&block("tic")), fitted);
}

#[test]
fn a_lasso_moves_on_the_grid_and_every_step_undoes() {
    let browser = opened(&small_loop());
    let canvas = browser.rect(CANVAS);
    browser.holding(&[Key::Shift], || browser.drag(canvas.at(0.95, 0.9), canvas.at(0.05, 0.2)));
    wait_for_count(&browser, ".node.selected", 2);
    let (x, y) = browser.rect(&title("tic")).at(0.5, 0.5);
    browser.drag((x, y), (x + 33.0, y + 18.0));
    browser.key(Key::Right);
    assert_eq!(saved(&browser)["blocks"][1]["at"], json!([370, 20]));

    ctrl(&browser, "d");
    browser.find(&wire("tic2.MV", "kiln2.U"));
    browser.key(Key::Delete);
    wait_for_count(&browser, "[data-block]", 2);
    ctrl(&browser, "zzzz");
    assert_eq!(saved(&browser), small_loop());
    ctrl(&browser, "yyy");
    wait_for_count(&browser, "[data-block]", 4);
}

#[test]
fn a_cut_loop_pastes_into_another_tab() {
    let browser = opened(&small_loop());
    browser.click(&title("tic"));
    ctrl(&browser, "ax");
    wait_for_count(&browser, "[data-block]", 0);

    let page = browser.url().split('#').next().unwrap().to_owned();
    let _ = second_tab(&browser, &format!("{page}#/new"));
    browser.click(browser.rect(CANVAS).at(0.2, 0.3));
    ctrl(&browser, "v");
    browser.find(&wire("kiln.Y", "tic.PV"));
    assert_eq!(value(&browser, "tic.SV"), 600.0);
}

#[test]
fn a_double_click_searches_and_keys_in_fields_stay_there() {
    let browser = opened(&small_loop());
    let spot = browser.rect(CANVAS).at(0.5, 0.8);
    browser.double_click(spot);
    browser.type_text(&format!("ton x{0}{0}{1}", Key::Backspace, Key::Enter));
    let timer = browser.rect("[data-type='dmc50/TON']");
    assert!(timer.x < spot.0 && spot.0 < timer.x + timer.width);

    browser.click("[data-field='ton.PT']");
    ctrl(&browser, "a");
    browser.type_text(&format!("{} ?{}", Key::Delete, Key::Left));
    assert_eq!(browser.count("[data-block]"), 3);
    assert_eq!((browser.count(".node.selected"), browser.count("dialog")), (1, 0));
    assert_eq!(browser.number("[data-time]"), 0.0);
}

#[test]
fn markup_in_a_name_and_a_note_stays_text_on_the_page_and_in_the_svg() {
    let browser = opened(&small_loop());
    browser.double_click(&title("kiln"));
    browser.type_text(&format!("tic{}", Key::Enter));
    browser.wait_for_text(".popup .refusal", "taken");
    browser.type_text(&format!("<i>&{}", Key::Enter));
    browser.find(&wire("tic.MV", "<i>&.U"));
    browser.type_text("n");
    browser.type_text(&format!("<img src=x>{}", Key::Enter));
    browser.wait_for_text("[data-note]", "<img src=x>");
    assert_eq!(browser.count("[data-canvas] :is(i, img)"), 0);

    browser.press("Share");
    browser.press("Export as SVG");
    let (name, svg) = browser.download(".svg");
    assert_eq!(name, "kiln 1.svg");
    // The page's own policy would object to the file's style sheet.
    let read = "const text = arguments[0].replace(/<style>[^<]*<.style>/, '');
        const svg = new DOMParser().parseFromString(text, 'image/svg+xml');
        return [svg.querySelectorAll('i, img, parsererror').length, svg.querySelector('[data-note]').textContent.trim()]";
    let found = browser.eval_with(read, vec![String::from_utf8(svg).unwrap().into()]);
    assert_eq!(found, json!([0, "<img src=x>"]));
}

#[test]
fn a_big_block_is_folded_and_a_file_without_positions_reads_left_to_right() {
    let browser = Browser::open("#/example/jacket-cascade");
    let [cascade, jacket, product] =
        ["cascade", "jacket", "product"].map(|id| browser.rect(&block(id)).x);
    assert!(cascade < jacket && jacket < product);
    let pins = "[data-block='cascade'] [data-pin]";
    assert!(browser.count(pins) < 15);
    browser.click("[data-block='cascade'] .fold");
    browser.wait_until("it unfolds", || browser.count(pins) >= 19);
}
