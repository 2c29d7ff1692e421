//! A static host on the loopback address.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Nothing is served from the root, so an absolute address in the site fails its test.
const SUB_PATH: &str = "/some/sub-path/";

/// Serves a folder until it is dropped.
pub struct Server {
    address: SocketAddr,
    reachable: Arc<AtomicBool>,
}

impl Server {
    /// Starts serving `folder` on a free port.
    pub fn start(folder: &Path) -> Self {
        assert!(folder.join("index.html").exists(), "no index.html in {}", folder.display());
        let listener = TcpListener::bind("127.0.0.1:0").expect("a free port");
        let address = listener.local_addr().expect("an address");
        let reachable = Arc::new(AtomicBool::new(true));
        let (folder, state) = (folder.to_owned(), Arc::downgrade(&reachable));
        // A thread for each connection: in a pool, one can wait for ever behind an idle one.
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let Some(reachable) = state.upgrade() else { break };
                let folder = folder.clone();
                // The browser may hang up at any moment, which is no fault of the site.
                std::thread::spawn(move || answer(&stream, &folder, &reachable).ok());
            }
        });
        Self { address, reachable }
    }

    /// The address of the folder, ending in a slash.
    pub fn url(&self) -> String {
        format!("http://{}{SUB_PATH}", self.address)
    }

    /// While the host is unreachable it refuses every request.
    pub fn set_reachable(&self, reachable: bool) {
        self.reachable.store(reachable, Ordering::Relaxed);
    }
}

impl Drop for Server {
    /// Lets go of the shared state, and wakes the listener so that it notices.
    fn drop(&mut self) {
        self.reachable = Arc::default();
        let _ = TcpStream::connect(self.address);
    }
}

fn file_for(folder: &Path, url: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix(SUB_PATH)?;
    let file = folder.join(path.trim_start_matches('/'));
    let file = if file.is_dir() { file.join("index.html") } else { file };
    (!path.contains("..")).then_some(file)
}

fn answer(mut stream: &TcpStream, folder: &Path, reachable: &AtomicBool) -> io::Result<()> {
    let lines = BufReader::new(stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let Some(url) = head.first().and_then(|line| line.split(' ').nth(1)) else { return Ok(()) };
    let read = |path: PathBuf| Some((std::fs::read(&path).ok()?, media_type(&path)));
    let nothing = (vec![], "text/plain");
    let (status, (body, media_type)) = match file_for(folder, url).and_then(read) {
        _ if !reachable.load(Ordering::Relaxed) => ("503 Service Unavailable", nothing),
        Some(found) => ("200 OK", found),
        // Chromium asks the root of the host for this by itself.
        None if url == "/favicon.ico" => ("204 No Content", nothing),
        None => ("404 Not Found", nothing),
    };
    write!(stream, "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\n")?;
    write!(stream, "Content-Length: {}\r\nConnection: close\r\n\r\n", body.len())?;
    stream.write_all(&body)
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
