//! The parts of a lesson file: its header, its sections and their task blocks.

/// Lines of the form `key: value`.
#[derive(Debug, Default)]
pub struct Entries(Vec<(String, String)>);

impl Entries {
    fn parse(text: &str, keys: &[&str]) -> Result<Self, String> {
        let entry = |line: &str| match line.split_once(':') {
            Some((key, value)) if keys.contains(&key) => Ok((key.into(), value.trim().into())),
            _ => Err(format!("`{line}` should start with one of {}:", keys.join(":, "))),
        };
        let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
        lines.map(entry).collect::<Result<_, _>>().map(Self)
    }

    pub fn all(&self, key: &'static str) -> impl Iterator<Item = &str> {
        self.0.iter().filter(move |entry| entry.0 == key).map(|entry| entry.1.as_str())
    }

    pub fn first(&self, key: &'static str) -> Option<&str> {
        self.all(key).next()
    }

    /// The items of every line with this key.
    pub fn list(&self, key: &'static str, separator: char) -> impl Iterator<Item = &str> {
        let items = self.all(key).flat_map(move |value| value.split(separator));
        items.map(str::trim).filter(|item| !item.is_empty())
    }
}

/// A second-level heading and what stands under it. The opening text has no heading.
#[derive(Debug)]
pub struct Section {
    pub heading: String,
    pub markdown: String,
    pub task: Option<Entries>,
}

#[derive(Debug)]
pub struct Source {
    pub header: Entries,
    pub sections: Vec<Section>,
}

const HEADER_KEYS: &[&str] = &["title", "order", "summary", "keywords", "see", "play", "watch"];
const TASK_KEYS: &[&str] =
    &["check", "hint", "solution", "start", "play", "watch", "wire", "done", "project"];

impl Source {
    pub fn parse(text: &str) -> Result<Self, String> {
        let parts = text.strip_prefix("---\n").and_then(|text| text.split_once("\n---\n"));
        let (header, body) =
            parts.ok_or("the file must start with a header between `---` lines")?;
        let sections = format!("\n\n{body}");
        let sections = sections.split("\n## ").map(Section::parse).collect::<Result<_, _>>()?;
        Ok(Self { header: Entries::parse(header, HEADER_KEYS)?, sections })
    }

    pub fn section(&self, heading: &str) -> Option<&Section> {
        self.sections.iter().find(|section| section.heading == heading)
    }
}

impl Section {
    fn parse(text: &str) -> Result<Self, String> {
        let (heading, body) = text.split_once('\n').unwrap_or((text, ""));
        let heading = heading.trim().to_owned();
        let Some((before, rest)) = body.split_once("```task\n") else {
            return Ok(Self { heading, markdown: body.into(), task: None });
        };
        let (task, after) = rest.split_once("```").ok_or("a task block is not closed")?;
        if after.contains("```task") {
            return Err(format!("\"{heading}\" has two task blocks"));
        }
        let task = Some(Entries::parse(task, TASK_KEYS)?);
        Ok(Self { heading, markdown: format!("{before}{after}"), task })
    }
}

/// Splits `thing | label`.
pub fn labelled(text: &str) -> (&str, Option<&str>) {
    match text.split_once('|') {
        Some((thing, label)) => (thing.trim(), Some(label.trim())),
        None => (text.trim(), None),
    }
}

pub fn number(text: &str) -> Result<f64, String> {
    let number = text.parse::<f64>().ok().filter(|number| number.is_finite());
    number.ok_or_else(|| format!("`{text}` is not a number"))
}

/// Reads `low..high`.
pub fn range(text: &str) -> Result<(f64, f64), String> {
    let (low, high) = text.split_once("..").ok_or_else(|| format!("`{text}` is not a range"))?;
    let (low, high) = (number(low)?, number(high)?);
    if low > high { Err(format!("`{text}` runs backwards")) } else { Ok((low, high)) }
}
