//! The project file as data. Names in it are checked when a simulation is built.

mod addresses;
mod decode;
mod json;
mod read;
mod write;

use loopwright_blocks::Kind;

use crate::{Problems, Value, limits};

pub(crate) use read::read;

/// The version of the file format that this build writes.
const FORMAT: u32 = 1;

/// The content of a `.loop.json` file.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Project {
    /// The user's name for it.
    pub name: String,
    /// The user's description.
    pub notes: String,
    /// The scan time in seconds.
    pub scan: f64,
    /// The length of a run in seconds.
    pub duration: Option<f64>,
    /// The blocks. Their order breaks ties in the run order.
    pub blocks: Vec<BlockEntry>,
    /// Loop tags and parameter groups.
    pub tables: Vec<TableEntry>,
    /// The wires.
    pub wires: Vec<Wire>,
    /// Starting values by address.
    pub set: Settings,
    /// What happens during a run.
    pub events: Vec<Event>,
    /// The addresses to record.
    pub trend: Vec<String>,
    /// Text on the diagram.
    pub comments: Vec<Comment>,
}

impl Default for Project {
    /// An empty project with a scan of 0.1 s.
    fn default() -> Self {
        Project {
            name: String::new(),
            notes: String::new(),
            scan: 0.1,
            duration: None,
            blocks: vec![],
            tables: vec![],
            wires: vec![],
            set: Settings::default(),
            events: vec![],
            trend: vec![],
            comments: vec![],
        }
    }
}

impl Project {
    /// Reads a project's structure. [`Simulation::new`](crate::Simulation::new) checks its meaning.
    pub fn from_json(text: &str) -> Result<Project, Problems> {
        Project::from_bytes(text.as_bytes())
    }

    /// As [`from_json`](Self::from_json), from UTF-8 or UTF-16.
    pub fn from_bytes(bytes: &[u8]) -> Result<Project, Problems> {
        let (project, problems) = read(bytes)?;
        problems.or(project)
    }

    /// The file's text, with one block, wire or event a line.
    pub fn to_json(&self) -> String {
        write::write(self)
    }

    /// The length of a run in seconds: `duration`, or a minute without one.
    pub fn run_time(&self) -> f64 {
        self.duration.unwrap_or(60.0)
    }

    /// The rows of a whole run, from time 0 to the end inclusive.
    pub fn rows(&self) -> u64 {
        microseconds(self.run_time()) / microseconds(self.scan).max(1) + 1
    }

    /// The block with this id.
    pub fn block(&self, id: &str) -> Option<&BlockEntry> {
        self.blocks.iter().find(|block| block.id == id)
    }

    /// The table with this id.
    pub fn table(&self, id: &str) -> Option<&TableEntry> {
        self.tables.iter().find(|table| table.id == id)
    }

    /// Why `id` cannot name a block or table, whatever else the project holds.
    #[doc(hidden)]
    pub fn check_id(id: &str) -> Result<(), String> {
        if id.trim().is_empty() {
            Err("an id cannot be empty".into())
        } else if id.chars().count() > limits::ID_LENGTH {
            Err(format!("an id has at most {} characters", limits::ID_LENGTH))
        } else if id.contains(|character: char| character == '.' || character.is_control()) {
            Err("an id cannot contain a dot or a control character".into())
        } else {
            Ok(())
        }
    }
}

pub(crate) fn microseconds(seconds: f64) -> u64 {
    (seconds.min(limits::SECONDS) * 1e6).round() as u64
}

/// A block in a project.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct BlockEntry {
    /// Its name in addresses.
    pub id: String,
    /// Its type, such as `dmc50/TON`.
    pub type_name: String,
    /// Its parameters and unwired inputs, by symbol.
    pub set: Settings,
    /// Its position on the diagram.
    pub at: Option<[f64; 2]>,
    /// The id of its Q4AR loop tag.
    pub tag: Option<String>,
    /// How many inputs it has, if it takes several.
    pub inputs: Option<usize>,
    /// The data type of a DMC50 operator.
    pub of: Option<Kind>,
    /// The keys of the advice on this block that the user has dismissed.
    #[doc(hidden)]
    pub dismissed: Vec<String>,
}

impl BlockEntry {
    /// A block with its standard values.
    pub fn new(id: impl Into<String>, type_name: impl Into<String>) -> Self {
        BlockEntry { id: id.into(), type_name: type_name.into(), ..Self::default() }
    }
}

/// A loop tag or parameter group in a project.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct TableEntry {
    /// Its name in addresses.
    pub id: String,
    /// Its type, such as `q4ar/SPID`.
    pub type_name: String,
    /// Its items, by symbol or item ID.
    pub set: Settings,
    /// The group ID of a DMC50 table. Without one it is group 1.
    pub group: Option<i32>,
    /// Its position on the diagram.
    pub at: Option<[f64; 2]>,
}

impl TableEntry {
    /// A table with its standard values.
    pub fn new(id: impl Into<String>, type_name: impl Into<String>) -> Self {
        TableEntry { id: id.into(), type_name: type_name.into(), ..Self::default() }
    }
}

/// A wire between two addresses.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub struct Wire {
    /// An output, a table item or a device.
    pub from: String,
    /// An input, a table item or a device.
    pub to: String,
}

impl Wire {
    /// A wire from one address to another.
    pub fn new(from: impl Into<String>, to: impl Into<String>) -> Self {
        Wire { from: from.into(), to: to.into() }
    }
}

/// What the operator or the process does, and when.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Event {
    /// The time in seconds.
    pub t: f64,
    /// The new values, by address.
    pub set: Settings,
}

impl Event {
    /// An event at `t` seconds.
    pub fn new(t: f64, set: Settings) -> Self {
        Event { t, set }
    }
}

/// A piece of text on the diagram.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Comment {
    /// The user's text.
    pub text: String,
    /// Its position.
    pub at: [f64; 2],
}

impl Comment {
    /// A comment at a position.
    pub fn new(text: impl Into<String>, at: [f64; 2]) -> Self {
        Comment { text: text.into(), at }
    }
}

/// Values by name, in the order of the file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Settings(Vec<(String, Value)>);

impl Settings {
    /// The value under `name`.
    pub fn get(&self, name: &str) -> Option<&Value> {
        self.iter().find(|(other, _)| *other == name).map(|(_, value)| value)
    }

    /// Replaces the value under `name`, or adds it at the end.
    pub fn insert(&mut self, name: &str, value: impl Into<Value>) {
        match self.0.iter_mut().find(|(other, _)| other == name) {
            Some((_, old)) => *old = value.into(),
            None => self.0.push((name.to_owned(), value.into())),
        }
    }

    /// Keeps the entries that `keep` accepts.
    pub fn retain(&mut self, mut keep: impl FnMut(&str, &Value) -> bool) {
        self.0.retain(|(name, value)| keep(name, value));
    }

    /// The names and values.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &Value)> {
        self.0.iter().map(|(name, value)| (name.as_str(), value))
    }

    /// Whether nothing is set.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<N: AsRef<str>, V: Into<Value>> FromIterator<(N, V)> for Settings {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(entries: I) -> Self {
        let mut settings = Settings::default();
        for (name, value) in entries {
            settings.insert(name.as_ref(), value);
        }
        settings
    }
}
