//! How long the Tune page takes from a file to its models.

use loopwright_tests::Browser;

use crate::report;

const ROWS: usize = 20_000;

/// A lag of 85 s with a gain of 1.6 and 12 s of dead time, logged ten times a second with noise.
fn log() -> String {
    let mv_at = |time: f64| if (200.0..1100.0).contains(&time) { 45.0 } else { 30.0 };
    let mut noise = fastrand::Rng::with_seed(1);
    let (mut text, mut pv) = ("time,mv,pv\n".to_owned(), 48.0);
    for time in (0..ROWS).map(|row| row as f64 / 10.0) {
        text +=
            &format!("{time},{},{:.2}\n", mv_at(time), pv + f64::from(noise.i8(-20..=20)) / 100.0);
        pv += (1.6 * mv_at(time - 12.0) - pv) * 0.1 / 85.0;
    }
    text
}

/// The time includes starting the worker and drawing the result.
pub fn measure() {
    let browser = Browser::open("#/tune");
    // Making the offline copy would compete for the cores.
    let is_kept = || browser.eval("return !!navigator.serviceWorker.controller") == true;
    browser.wait_until("the offline copy", is_kept);
    let stopwatch = "window.timed = new Promise((done) => addEventListener('change', () => {
            const start = performance.now();
            const look = () => document.querySelector('[data-confidence]')
                ? done((performance.now() - start) / 1000) : requestAnimationFrame(look);
            requestAnimationFrame(look);
        }, { capture: true, once: true }))";
    let time = |_| {
        browser.eval(stopwatch);
        browser.upload("input[name=log]", "long.csv", log());
        let seconds = browser.eval("return window.timed").as_f64().unwrap();
        assert!((browser.number("[data-choice='First order'] td") - 1.6).abs() < 0.05);
        browser.press("Close the log");
        seconds
    };
    let seconds = (0..3).map(time).fold(f64::INFINITY, f64::min);
    let what = "Reading and fitting a log of 20,000 rows in Chromium";
    report(what, "at most 3 s", format!("{seconds:.2} s"), seconds <= 3.0);
}
