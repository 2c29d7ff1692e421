//! The engine and the app in headless Chromium.

use std::fs;

use loopwright_tests::{Browser, package};
use serde_json::json;

use crate::{REFERENCE, ROWS, engine, report};

const FRAME: f64 = 1000.0 / 60.0;

pub fn measure() {
    wasm_against_native();
    slider();
    large_diagram();
}

fn wasm_against_native() {
    let page = std::env::current_exe().unwrap().with_file_name("bench-page");
    fs::create_dir_all(&page).unwrap();
    fs::write(page.join("index.html"), "<!doctype html>").unwrap();
    for name in ["loopwright.js", "loopwright_bg.wasm"] {
        fs::copy(package().join(name), page.join(name)).unwrap();
    }
    let browser = Browser::serving(&page);
    browser.goto("");
    let script = "const json = arguments[0];
        return import('./loopwright.js').then(async (module) => {
            await module.default();
            const job = () => { const run = new module.Simulation(json); run.run(); run.free(); };
            let quickest = Infinity;
            for (let round = 0; round < 40; round++) {
                const start = performance.now();
                for (let repeat = 0; repeat < 20; repeat++) job();
                quickest = Math.min(quickest, (performance.now() - start) / 20);
            }
            return quickest;
        })";
    let [mut wasm, mut native] = [f64::INFINITY; 2];
    for _ in 0..5 {
        let milliseconds = browser.eval_with(script, vec![json!(REFERENCE)]).as_f64().unwrap();
        wasm = wasm.min(milliseconds * 1e6 / ROWS as f64);
        native = native.min(engine::nanoseconds_a_scan());
    }
    let measured = format!("{:.1}x ({wasm:.1} and {native:.1} ns a scan)", wasm / native);
    report("wasm in Chromium against native", "at most 2x", measured, wasm <= 2.0 * native);
}

pub fn open(json: &str, last_block: &str) -> Browser {
    let browser = Browser::open("#/new");
    browser.upload("input[type=file]", "bench.loop.json", json);
    browser.find(&format!("[data-block='{last_block}']"));
    // Making the offline copy would compete for the cores.
    let is_kept = || browser.eval("return !!navigator.serviceWorker.controller") == true;
    browser.wait_until("the offline copy", is_kept);
    browser
}

fn times(value: serde_json::Value) -> Vec<f64> {
    let mut times: Vec<f64> = serde_json::from_value(value).unwrap();
    times.sort_by(f64::total_cmp);
    times
}

/// Each move is made at the start of a frame and timed until the whole run has been painted.
fn slider() {
    let browser = open(REFERENCE, "plant");
    browser.click("[data-block='tic']");
    browser.fill("[data-field='tic.KP']", "201");
    browser.wait_for_text("[data-time]", "3600");
    let drag = |_| {
        times(browser.eval(
            "return (async () => {
            const slider = document.querySelector('[data-slider=\"tic.KP\"]'), times = [];
            for (let move = 0; move < 220; move++) {
                await new Promise(requestAnimationFrame);
                const start = performance.now();
                slider.value = 100 + move;
                slider.dispatchEvent(new Event('input', { bubbles: true }));
                do await new Promise((done) => setTimeout(done));
                while (document.querySelector('[data-time]').dataset.time != 3600);
                times.push(performance.now() - start);
            }
            return times.slice(20);
        })()",
        ))
    };
    let figures = |times: Vec<f64>| (times[times.len() / 2], times[times.len() * 95 / 100]);
    let (median, slow) = (0..3).map(drag).map(figures).min_by(|a, b| a.1.total_cmp(&b.1)).unwrap();
    let measured = format!("{median:.1} ms (95% within {slow:.1} ms)");
    report(
        "Recomputing and redrawing while a slider moves",
        "one frame, 16.7 ms",
        measured,
        slow <= FRAME,
    );
}

fn large_diagram() {
    let browser = open(&engine::many_loops(200).to_json(), "plant99");
    browser.press("Run");
    frames(&browser, "A running 200-block diagram: frames on time", || {
        browser.eval("return new Promise((done) => setTimeout(done, 5000))");
    });
    let (x, y) = browser.rect("[data-block='plant43']").at(0.5, 0.1);
    browser.mouse_down((x, y));
    frames(&browser, "The same while a block is dragged", || {
        for step in 0..300 {
            let angle = f64::from(step) / 20.0;
            browser.hover((x + 60.0 * angle.sin(), y + 40.0 * (1.0 - angle.cos())));
        }
    });
    browser.mouse_up();
    assert_ne!(
        browser.rect("[data-block='plant43']").at(0.5, 0.1),
        (x, y),
        "the block did not move"
    );
}

/// A frame is late when the display has refreshed once without it.
fn frames(browser: &Browser, what: &str, action: impl FnOnce()) {
    browser.eval(
        "const gaps = window.gaps = [];
        let last;
        const tick = (now) => {
            if (last) gaps.push(now - last);
            last = now;
            if (window.gaps === gaps) requestAnimationFrame(tick);
        };
        requestAnimationFrame(tick);",
    );
    action();
    let gaps = times(browser.eval("const gaps = window.gaps; window.gaps = null; return gaps"));
    let on_time = gaps.iter().filter(|&&gap| gap < 1.5 * FRAME).count() as f64 / gaps.len() as f64;
    report(what, "95%", format!("{:.1}% of {}", on_time * 100.0, gaps.len()), on_time >= 0.95);
}
