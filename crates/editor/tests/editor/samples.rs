//! Projects and shorthands that several tests use.

use indexmap::IndexSet;
use loopwright_editor::diagram::Diagram;
use loopwright_editor::{Document, Item, Selection, kit};
use loopwright_sim::{Project, Simulation};

pub const OVEN: &str = include_str!("../../../../static/examples/oven.loop.json");

pub const Q4AR_LOOP: &str = r#"{"format": 1, "scan": 0.5,
    "blocks": [
        {"id": "in", "type": "q4ar/S.IN", "tag": "TIC1"},
        {"id": "pid", "type": "q4ar/S.PID", "tag": "TIC1"},
        {"id": "out", "type": "q4ar/S.OUT1", "tag": "TIC1"},
        {"id": "heater", "type": "plant/FOPDT"}],
    "tables": [{"id": "TIC1", "type": "q4ar/SPID", "set": {"P": 1.8}}],
    "wires": [["heater.Y", "in.E1"], ["in.BW", "pid.E1"], ["pid.BW", "out.E1"], ["out.BW", "heater.U"]],
    "set": {"TIC1.SV": 40},
    "events": [{"t": 5, "set": {"TIC1.SV": 60, "heater.D": 2}}],
    "trend": ["TIC1.SV", "heater.Y"]}"#;

pub fn document(json: &str) -> Document {
    Document::new(Project::from_json(json).unwrap())
}

/// A document with blocks of these types, named `a`, `b`, `c` and so on.
pub fn blocks(types: &[&str]) -> Document {
    let mut project = Project::default();
    let entry = |(id, name): (char, &&str)| loopwright_sim::BlockEntry::new(id, *name);
    project.blocks = ('a'..).zip(types).map(entry).collect();
    Document::new(project)
}

/// A project into which these palette items of one family have been dropped.
pub fn dropped(family: &str, names: &[&str]) -> Project {
    let mut project = Project::default();
    for name in names {
        kit::place(&mut project, &format!("{family}/{name}"), None, [0.0, 0.0]).unwrap();
    }
    project
}

pub fn nodes(ids: &[&str]) -> Selection {
    ids.iter().map(|id| Item::Node(id.to_string())).collect()
}

pub fn diagram(project: &Project) -> Diagram {
    Diagram::new(project, &IndexSet::new())
}

pub fn wires(project: &Project) -> Vec<String> {
    project.wires.iter().map(|wire| format!("{} > {}", wire.from, wire.to)).collect()
}

#[track_caller]
pub fn assert_sound(project: &Project) {
    assert_eq!(Simulation::lenient(project).1.to_string(), "", "{}", project.to_json());
}

/// The name and the document of each example in the gallery.
pub fn examples() -> Vec<(String, Document)> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples");
    let read = |path: std::path::PathBuf| {
        (path.display().to_string(), document(&std::fs::read_to_string(path).unwrap()))
    };
    std::fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
}
