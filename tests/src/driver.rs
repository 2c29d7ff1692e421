//! The ChromeDriver process and the commands that only it understands.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

use fantoccini::wd::{Capabilities, WebDriverCompatibleCommand};
use serde_json::{Value, json};
use url::{ParseError, Url};

/// A running `chromedriver`, or whatever `$CHROMEDRIVER` names.
pub struct Driver {
    process: Child,
    pub url: String,
}

impl Driver {
    pub fn start() -> Self {
        let program = std::env::var("CHROMEDRIVER").unwrap_or_else(|_| "chromedriver".into());
        let spawned = Command::new(&program).arg("--port=0").stdout(Stdio::piped()).spawn();
        let mut process = spawned.unwrap_or_else(|error| {
            panic!("cannot start {program} ({error}): install it, or run scripts/test")
        });
        let output = process.stdout.take().expect("the output is piped");
        let mut lines = BufReader::new(output).lines().map_while(Result::ok);
        let port = lines.find_map(|line| {
            let (_, port) = line.split_once("started successfully on port ")?;
            Some(port.trim_end_matches('.').to_owned())
        });
        // The driver would stall on a full pipe.
        std::thread::spawn(move || lines.for_each(drop));
        Self { process, url: format!("http://127.0.0.1:{}", port.expect("ChromeDriver's port")) }
    }
}

impl Drop for Driver {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
    }
}

/// The flags of the WebAssembly tests, and what the tests of the site need besides.
pub fn capabilities(downloads: &Path) -> Capabilities {
    let shared = include_str!("../../crates/wasm/webdriver.json");
    let mut capabilities: Capabilities = serde_json::from_str(shared).expect("valid JSON");
    let options = &mut capabilities["goog:chromeOptions"];
    options["prefs"] = json!({
        "download.default_directory": downloads,
        "profile.default_content_setting_values.automatic_downloads": 1,
    });
    let flags = options["args"].as_array_mut().expect("a list of flags");
    flags.extend(["--headless", "--disable-dev-shm-usage"].map(Value::from));
    if is_root() {
        flags.push("--no-sandbox".into());
    }
    capabilities.insert("goog:loggingPrefs".into(), json!({"browser": "SEVERE"}));
    capabilities.insert("timeouts".into(), json!({"script": 120_000}));
    capabilities
}

/// Chromium refuses to start its sandbox as root.
fn is_root() -> bool {
    Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout.trim_ascii() == b"0")
}

/// A command outside the WebDriver standard.
#[derive(Debug)]
pub struct Extension {
    pub path: &'static str,
    pub body: Value,
}

impl WebDriverCompatibleCommand for Extension {
    fn endpoint(&self, base: &Url, session: Option<&str>) -> Result<Url, ParseError> {
        base.join(&format!("session/{}/{}", session.unwrap_or_default(), self.path))
    }

    fn method_and_body(&self, _: &Url) -> (http::Method, Option<String>) {
        (http::Method::POST, Some(self.body.to_string()))
    }
}
