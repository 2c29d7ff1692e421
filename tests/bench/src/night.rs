//! A tab at full speed, which runs more scans in a minute than a night has at its usual speed.

use loopwright_sim::Project;
use loopwright_tests::Browser;
use serde_json::json;

use crate::{REFERENCE, browser, report};

const WARM_UP_SECONDS: u32 = 20;
const SECONDS: u32 = 60;

pub fn measure() {
    let mut project = Project::from_json(REFERENCE).unwrap();
    project.duration = None;
    let browser = browser::open(&project.to_json(), "plant");
    browser.click("[data-block='tic']");
    browser.choose(".transport select", "max");
    browser.press("Run");
    let longest_gap = |seconds| (0..seconds / 5).map(|_| longest_gap(&browser)).fold(0.0, f64::max);
    longest_gap(WARM_UP_SECONDS);
    let (before, start) = (megabytes(&browser), browser.number("[data-time]"));
    let gap = longest_gap(SECONDS);
    let (after, end) = (megabytes(&browser), browser.number("[data-time]"));

    let days = (end - start) / 86_400.0;
    let measured = format!("{before:.1} and {after:.1} MB, {days:.0} simulated days apart");
    report(
        "Memory of a tab, before and after a minute at full speed",
        "10% more",
        measured,
        after <= 1.1 * before,
    );
    report("The longest frame of that minute", "100 ms", format!("{gap:.0} ms"), gap <= 100.0);
}

/// The longest time between two frames in the next five seconds, in milliseconds.
fn longest_gap(browser: &Browser) -> f64 {
    let script = "return (async () => {
        let last = await new Promise(requestAnimationFrame), longest = 0;
        for (const end = last + 5000; last < end; ) {
            const now = await new Promise(requestAnimationFrame);
            [longest, last] = [Math.max(longest, now - last), now];
        }
        return longest;
    })()";
    browser.eval(script).as_f64().unwrap()
}

/// The wasm's memory, and the heaps of the scripts and of the page's nodes.
fn megabytes(browser: &Browser) -> f64 {
    let script = "return import(document.querySelector('script[data-js]').dataset.js)
        .then((app) => app.default()).then((wasm) => wasm.memory.buffer.byteLength)";
    let wasm = browser.eval(script).as_f64().unwrap();
    browser.devtools("HeapProfiler.collectGarbage", json!({}));
    let heaps = browser.devtools("Runtime.getHeapUsage", json!({}));
    let heaps = ["usedSize", "embedderHeapUsedSize"].map(|heap| heaps[heap].as_f64().unwrap());
    (wasm + heaps[0] + heaps[1]) / 1e6
}
