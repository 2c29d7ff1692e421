//! Every lesson and example, as text.

use std::collections::BTreeMap;
use std::path::Path;

use loopwright_sim::{Project, Simulation, catalogue};

use crate::source::Source;
use crate::{families, files};

/// The folder that holds tutorials, beside those of the families.
pub const TUTORIALS: &str = "learn";

pub struct Library {
    /// By their path under `static/`.
    files: BTreeMap<String, String>,
    /// By id, such as `q4ar/S.PID`.
    pub sources: BTreeMap<String, Result<Source, String>>,
}

impl Library {
    pub fn load() -> Result<Self, String> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../static");
        let mut texts = BTreeMap::new();
        for name in files::names_under(&folder)? {
            if name.ends_with(".md") || name.ends_with(".loop.json") {
                texts.insert(name.clone(), files::read(&folder.join(name))?);
            }
        }
        Ok(Self::new(texts))
    }

    pub fn new(files: BTreeMap<String, String>) -> Self {
        let sources = files.iter().filter_map(|(path, text)| {
            let id = path.strip_prefix("lessons/")?.strip_suffix(".md")?;
            Some((id.to_owned(), Source::parse(text)))
        });
        Self { sources: sources.collect(), files }
    }

    pub fn source(&self, id: &str) -> Result<&Source, String> {
        let source = self.sources.get(id).ok_or("there is no lesson")?;
        source.as_ref().map_err(String::clone)
    }

    /// The project file beside a lesson, checked.
    pub fn project(&self, id: &str) -> Result<Project, String> {
        let path = format!("lessons/{id}.loop.json");
        let text = self.files.get(&path).ok_or_else(|| format!("static/{path} is missing"))?;
        let loaded = Simulation::load(text.as_bytes());
        loaded.map(|(project, _)| project).map_err(|problems| format!("{path}: {problems}"))
    }

    /// Whether a link to `id` leads anywhere.
    pub fn has(&self, id: &str) -> bool {
        match id.strip_prefix("example/") {
            Some(name) => self.files.contains_key(&format!("examples/{name}.loop.json")),
            None => self.sources.contains_key(id),
        }
    }

    /// Every block in the order of the catalogue, then the tutorials in theirs, then any strays.
    pub fn ids(&self) -> Vec<&str> {
        let mut ids: Vec<&str> = catalogue::block_types().map(|block| block.name).collect();
        let mut others: Vec<&str> = self.sources.keys().map(String::as_str).collect();
        others.retain(|id| !ids.contains(id));
        others.sort_by_key(|id| {
            let order = self.source(id).ok().and_then(|source| source.header.first("order"));
            order.and_then(|order| order.parse().ok()).unwrap_or(u32::MAX)
        });
        ids.extend(others);
        ids
    }
}

/// The part of an id before the slash.
pub fn family(id: &str) -> &str {
    id.split_once('/').map_or(id, |(family, _)| family)
}

/// The full id of a name in a lesson, which may leave out that lesson's own family.
pub fn resolve(name: &str, lesson: &str) -> String {
    if name.contains('/') { name.to_owned() } else { format!("{}/{name}", family(lesson)) }
}

pub fn family_name(id: &str) -> &str {
    match family(id) {
        TUTORIALS => "Tutorials",
        prefix => families::title(prefix).unwrap_or(prefix),
    }
}
