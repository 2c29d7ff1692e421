//! Touch, pen, the keyboard alone, a narrow screen and contrast.

use super::*;

#[test]
fn a_phone_builds_a_loop_by_touch() {
    let browser = Browser::open("#/new");
    browser.resize(390, 800, 2.0);
    browser.tap(".palette nav [title='MELSEC PID']");
    browser.touch_drag("[data-palette='melsec/PID_LOOP']", browser.rect(CANVAS).at(0.3, 0.3));
    let wide = browser.rect(&block("pid_loop")).width;
    let canvas = browser.rect(CANVAS);
    browser.swipe(&[
        (canvas.at(0.1, 0.9), canvas.at(0.2, 0.9)),
        (canvas.at(0.6, 0.9), canvas.at(0.5, 0.9)),
    ]);
    assert!((browser.rect(&block("pid_loop")).width / wide - 0.6).abs() < 0.05);

    browser.tap("[data-palette='plant/FOPDT']");
    browser.touch_drag(&title("fopdt"), browser.rect(CANVAS).at(0.68, 0.45));
    browser.touch_drag(&pin("pid_loop.MV"), &pin("fopdt.U"));
    browser.find(&wire("pid_loop.MV", "fopdt.U"));
    browser.tap(&pin("fopdt.Y"));
    browser.tap("#choice-2");
    browser.find(&wire("fopdt.Y", "pid_loop.PV"));
    assert_eq!(browser.eval("return document.documentElement.scrollWidth <= innerWidth"), true);
}

#[test]
fn a_pen_draws_a_wire() {
    let browser = opened(&small_loop());
    let [from, to] = ["tic.PVF", "kiln.D"].map(|address| browser.rect(&pin(address)).at(0.5, 0.5));
    for (kind, (x, y)) in [("mousePressed", from), ("mouseMoved", to), ("mouseReleased", to)] {
        let event = json!({"type": kind, "x": x, "y": y, "button": "left", "clickCount": 1, "pointerType": "pen"});
        browser.devtools("Input.dispatchMouseEvent", event);
    }
    browser.find(&wire("tic.PVF", "kiln.D"));
}

/// Presses Tab until the element has the focus, and checks that the focus shows.
fn tab_to(browser: &Browser, selector: &str) {
    let has_focus = || browser.count(&format!("{selector}:focus-visible")) == 1;
    for _ in 0..40 {
        if has_focus() {
            let ring =
                "return getComputedStyle(element.querySelector('.body') ?? element).outlineStyle";
            return assert_eq!(browser.ask(selector, ring), "solid");
        }
        browser.key(Key::Tab);
    }
    panic!("Tab does not reach {selector}");
}

#[test]
fn the_keyboard_alone_builds_and_runs_a_loop() {
    let browser = Browser::open("#/new");
    browser.find(CANVAS);
    let enter = |text: &str| browser.type_text(&format!("{text}{}", Key::Enter));
    for id in ["fopdt", "pid_loop"] {
        enter(&format!("/{id}"));
        browser.find(&format!("[data-block='{id}']"));
    }
    for (output, input) in [("pid_loop.PV", "fopdt.Y"), ("pid_loop.MV", "fopdt.U")] {
        tab_to(&browser, &pin(output));
        enter("");
        enter(input);
    }
    wait_for_count(&browser, "[data-wire]", 2);

    browser.type_text("e");
    for (name, text) in [("SV", "900"), ("ACTION", "1"), ("KP", "300"), ("TI", "100")] {
        tab_to(&browser, &format!("[data-field='pid_loop.{name}']"));
        ctrl(&browser, "a");
        enter(text);
    }
    browser.key(Key::F6);
    browser.type_text("?");
    browser.wait_for_text("dialog", "Ctrl+D");
    browser.key(Key::Escape);
    wait_for_count(&browser, "dialog", 0);
    browser.type_text(" ");
    browser.wait_until("PV reaches SV", || value(&browser, "fopdt.Y") > 895.0);
}

#[test]
fn the_diagram_meets_wcag_aa_contrast_in_both_themes() {
    let browser = Browser::open("#/example/q4ar-cascade");
    browser.find(".tag");
    let lowest = "
        const luminance = colour => colour.match(/[\\d.]+/g).slice(0, 3).map(part => part / 255)
            .map(part => part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4)
            .reduce((sum, part, i) => sum + part * [0.2126, 0.7152, 0.0722][i], 0);
        const style = selector => getComputedStyle(document.querySelector(selector));
        const ratio = (a, b) => [luminance(a), luminance(b)].sort((x, y) => y - x).reduce((x, y) => (x + 0.05) / (y + 0.05));
        const page = style('.canvas').backgroundColor;
        const grounds = ['.body', '.band', '.plant .band', '.table .band'].map(part => style('.diagram ' + part).fill);
        const texts = ['.id', '.label', '.name', '.value', '.fold'].map(part => style('.diagram ' + part).fill);
        return [
            Math.min(...texts.flatMap(text => grounds.map(ground => ratio(text, ground)))),
            Math.min(...['.line', '.pin', '.body'].map(part => ratio(style('.diagram ' + part).stroke, page))),
        ]";
    for theme in ["light", "dark"] {
        browser.eval(&format!("document.documentElement.dataset.theme = '{theme}'"));
        let [text, lines]: [f64; 2] = serde_json::from_value(browser.eval(lowest)).unwrap();
        assert!(text >= 4.5 && lines >= 3.0, "{theme}: text {text}, lines {lines}");
    }
}
