//! A static host on the loopback address.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use tiny_http::{Header, Request, Response};

/// Nothing is served from the root, so an absolute address in the site fails its test.
const SUB_PATH: &str = "/some/sub-path/";

/// Serves a folder until it is dropped.
pub struct Server {
    http: Arc<tiny_http::Server>,
    reachable: Arc<AtomicBool>,
}

impl Server {
    /// Starts serving `folder` on a free port.
    pub fn start(folder: &Path) -> Self {
        assert!(folder.join("index.html").exists(), "no index.html in {}", folder.display());
        let http = Arc::new(tiny_http::Server::http("127.0.0.1:0").expect("a free port"));
        let reachable = Arc::new(AtomicBool::new(true));
        let server = Self { http: http.clone(), reachable: reachable.clone() };
        let folder = folder.to_owned();
        std::thread::spawn(move || {
            for request in http.incoming_requests() {
                let file = file_for(&folder, request.url());
                let reachable = reachable.load(Ordering::Relaxed);
                std::thread::spawn(move || answer(request, file, reachable));
            }
        });
        server
    }

    /// The address of the folder, ending in a slash.
    pub fn url(&self) -> String {
        format!("http://{}{SUB_PATH}", self.http.server_addr())
    }

    /// While the host is unreachable it refuses every request.
    pub fn set_reachable(&self, reachable: bool) {
        self.reachable.store(reachable, Ordering::Relaxed);
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.http.unblock();
    }
}

fn file_for(folder: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix(SUB_PATH)?;
    let file = folder.join(path.trim_start_matches('/'));
    let file = if file.is_dir() { file.join("index.html") } else { file };
    (!path.contains("..")).then_some(file)
}

fn answer(request: Request, path: Option<PathBuf>, reachable: bool) {
    let found = path.and_then(|path| Some((File::open(&path).ok()?, media_type(&path))));
    // The browser may hang up at any moment, which is no fault of the site.
    let _ = match found {
        _ if !reachable => request.respond(Response::empty(503)),
        Some((file, media_type)) => {
            let header = Header::from_bytes("Content-Type", media_type).expect("ASCII");
            request.respond(Response::from_file(file).with_header(header))
        }
        // Chromium asks the root of the host for this by itself.
        None if request.url() == "/favicon.ico" => request.respond(Response::empty(204)),
        None => request.respond(Response::empty(404)),
    };
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css",
        Some("js") => "text/javascript",
        Some("json" | "webmanifest") => "application/json",
        Some("png") => "image/png",
        Some("svg") => "image/svg+xml",
        Some("wasm") => "application/wasm",
        _ => "application/octet-stream",
    }
}
