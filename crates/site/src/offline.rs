//! The service worker, which keeps one whole version of the site for use without a network.

use std::collections::BTreeMap;
use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use hmac_sha256::Hash;

use crate::files;

const WORKER: &str = "sw.js";

/// A short name that changes whenever the content does.
pub fn fingerprint(content: &[u8]) -> String {
    Hash::hash(content)[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Writes the worker, with the digest of every file that is in `site` by now.
pub fn write_worker(site: &Path) -> Result<(), String> {
    let mut digests = BTreeMap::new();
    for name in files::names_under(site)? {
        // Many hosts do not serve hidden files.
        if name != WORKER && !name.starts_with('.') {
            let content = files::read_bytes(&site.join(&name))?;
            digests.insert(name, format!("sha256-{}", STANDARD.encode(Hash::hash(&content))));
        }
    }
    let list = serde_json::to_string_pretty(&digests).map_err(|error| error.to_string())?;
    let version = fingerprint(list.as_bytes());
    let body = include_str!("worker.js");
    let script = format!("const VERSION = \"{version}\";\nconst FILES = {list};\n\n{body}");
    files::write(&site.join(WORKER), &script)
}
