//! What the page of a first visit asks for until its loop is running.

use std::fs;

use loopwright_tests::{Browser, dist};
use miniz_oxide::deflate::compress_to_vec;

use crate::report;

/// The header and trailer that gzip puts around a deflated file.
const GZIP_FRAME: usize = 18;

pub fn measure() {
    let browser = Browser::open("");
    browser.wait_until("the loop to run", || browser.number("[data-time]") > 260.0);
    let requests = browser.eval("return performance.getEntriesByType('resource').map(r => r.name)");
    let requests: Vec<String> = serde_json::from_value(requests).unwrap();
    let host = browser.server().url();
    let names = requests.iter().filter_map(|request| request.strip_prefix(&host));
    let gzipped =
        |name| compress_to_vec(&fs::read(dist().join(name)).unwrap(), 6).len() + GZIP_FRAME;
    let bytes: usize = names.chain(["index.html"]).map(gzipped).sum();
    let measured = format!("{} KB", bytes.div_ceil(1000));
    report(
        "HTML, CSS, JavaScript and wasm on first load, gzipped",
        "at most 600 KB",
        measured,
        bytes <= 600_000,
    );
}
