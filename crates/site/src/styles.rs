//! Joins the app's style sheets into one, which compresses better and takes one request.

use std::fs;
use std::path::Path;

use crate::{files, offline};

const OPENING: &str = r#"<link rel="stylesheet" href="./"#;

/// Returns the page with one link in place of all.
pub fn join(site: &Path, shell: &str) -> Result<String, String> {
    let mut pieces = shell.split(OPENING);
    let (before, mut after, mut css) = (pieces.next().unwrap_or_default(), vec![], String::new());
    for piece in pieces {
        let (name, rest) = piece.split_once('"').ok_or("a style sheet's link is cut off")?;
        let sheet = files::read(&site.join(name))?;
        css.extend(
            sheet.split_inclusive('\n').map(str::trim_start).filter(|line| !is_comment(line)),
        );
        fs::remove_file(site.join(name)).map_err(|error| format!("{name}: {error}"))?;
        after.extend(rest.split_once('>').map(|(_, after)| after.trim_start()));
    }
    if css.is_empty() {
        return Err("index.html links no style sheet".into());
    }
    let name = format!("styles-{}.css", offline::fingerprint(css.as_bytes()));
    files::write(&site.join(&name), css)?;
    Ok(format!("{before}{OPENING}{name}\">\n{}", after.concat()))
}

fn is_comment(line: &str) -> bool {
    line.starts_with("/*") && line.split_once("*/").is_some_and(|(_, rest)| rest.trim().is_empty())
}
