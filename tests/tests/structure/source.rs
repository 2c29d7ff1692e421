//! Reads the product's Rust files as text. It relies on their being formatted by rustfmt.

use std::fs;
use std::path::Path;

use loopwright_tests::root;

pub struct Source {
    /// From the root of the repository.
    pub path: String,
    /// The names of the modules from the crate's root down to this file.
    pub module: Vec<String>,
    /// Without its tests, and with blank lines in place of comments.
    pub code: String,
}

/// The files under a `src` folder, except those that hold only tests.
pub fn sources(folder: &str) -> Vec<Source> {
    let mut all = vec![];
    collect(folder, &[], &mut all);
    all.sort_by(|a, b| a.path.cmp(&b.path));
    all
}

fn collect(folder: &str, module: &[String], all: &mut Vec<Source>) {
    let entries = fs::read_dir(root().join(folder)).unwrap();
    let names: Vec<String> =
        entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
    let files = names.iter().filter(|name| name.ends_with(".rs"));
    let texts: String = files.map(|name| read(&root().join(folder).join(name))).collect();
    for name in &names {
        let (path, stem) = (format!("{folder}/{name}"), name.trim_end_matches(".rs"));
        if stem == "tests" || texts.contains(&format!("#[cfg(test)]\nmod {stem};")) {
            continue;
        }
        let mut module = module.to_vec();
        if !["mod", "lib", "main"].contains(&stem) {
            module.push(stem.to_owned());
        }
        if root().join(&path).is_dir() {
            collect(&path, &module, all);
        } else if name.ends_with(".rs") {
            let code = code_of(&read(&root().join(&path)));
            all.push(Source { path, module, code });
        }
    }
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn code_of(text: &str) -> String {
    let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap_or_default();
    let lines = product.lines().map(|line| if line.trim().starts_with("//") { "" } else { line });
    lines.collect::<Vec<_>>().join("\n")
}

impl Source {
    /// The path of each thing that a `use` names.
    pub fn imports(&self) -> Vec<String> {
        let mut paths = vec![];
        let mut lines = self.code.lines().map(str::trim);
        while let Some(line) = lines.next() {
            let starts = ["use ", "pub use ", "pub(crate) use ", "pub(super) use "];
            let Some(first) = starts.iter().find_map(|start| line.strip_prefix(start)) else {
                continue;
            };
            let mut tree = first.to_owned();
            while !tree.ends_with(';') {
                tree += lines.next().expect("a `use` ends in a semicolon");
            }
            paths.extend(flatten(&tree));
        }
        paths
    }
}

/// `a::{b, c::{d, e}};` gives `a::b`, `a::c::d` and `a::c::e`.
fn flatten(tree: &str) -> Vec<String> {
    let (mut prefixes, mut paths) = (vec![], vec![]);
    for piece in tree.split_inclusive(['{', '}', ',', ';']) {
        let (text, mark) = piece.split_at(piece.len() - 1);
        let name = text.split(" as ").next().unwrap_or_default().trim();
        if mark == "{" {
            prefixes.push(name);
        } else if !name.is_empty() {
            paths.push(prefixes.concat() + name);
        }
        if mark == "}" {
            prefixes.pop();
        }
    }
    paths
}

/// The names and paths in a piece of code, such as `alert` and `crate::dom::now`.
pub fn words(code: &str) -> impl Iterator<Item = &str> {
    let words = code.split(|c: char| !(c.is_alphanumeric() || c == '_' || c == ':'));
    words.map(|word| word.trim_matches(':'))
}
