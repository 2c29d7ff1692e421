//! What the page of a first visit asks for until its loop is running.

use std::fs;

use miniz_oxide::deflate::compress_to_vec;

use crate::{Browser, dist};

/// The most that a first visit may fetch, in gzipped bytes.
pub const FIRST_VISIT_BUDGET: usize = 700_000;

/// The header and trailer that gzip puts around a deflated file.
const GZIP_FRAME: usize = 18;

/// The gzipped size of the HTML, CSS, JavaScript and wasm that a first visit fetches.
pub fn first_visit_bytes() -> usize {
    let browser = Browser::open("");
    browser.wait_until("the loop to run", || browser.number("[data-time]") > 260.0);
    let requests = browser.eval("return performance.getEntriesByType('resource').map(r => r.name)");
    let requests: Vec<String> = serde_json::from_value(requests).unwrap();
    let host = browser.server().url();
    let names = requests.iter().filter_map(|request| request.strip_prefix(&host));
    let gzipped =
        |name| compress_to_vec(&fs::read(dist().join(name)).unwrap(), 6).len() + GZIP_FRAME;
    names.chain(["index.html"]).map(gzipped).sum()
}
