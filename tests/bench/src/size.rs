//! What a first visit downloads before the app runs.

use std::fs;

use miniz_oxide::deflate::compress_to_vec;

use crate::report;

/// The header and trailer that gzip puts around a deflated file.
const GZIP_FRAME: usize = 18;

pub fn measure() {
    let dist = loopwright_tests::dist();
    let page = fs::read_to_string(dist.join("index.html")).unwrap();
    let is_loaded = |name: &str| {
        let is_code = [".css", ".js", ".wasm"].iter().any(|extension| name.ends_with(extension));
        name == "index.html" || is_code && page.contains(name)
    };
    let files = fs::read_dir(dist).unwrap().map(Result::unwrap);
    let loaded = files.filter(|file| is_loaded(&file.file_name().to_string_lossy()));
    let bytes: usize = loaded
        .map(|file| compress_to_vec(&fs::read(file.path()).unwrap(), 6).len() + GZIP_FRAME)
        .sum();
    let measured = format!("{} KB", bytes.div_ceil(1000));
    report(
        "HTML, CSS, JavaScript and wasm on first load, gzipped",
        "at most 600 KB",
        measured,
        bytes <= 600_000,
    );
}
