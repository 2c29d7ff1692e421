//! A change of the project that removes the cause of a piece of advice.

use loopwright_editor::edit;
use loopwright_sim::{BlockEntry, Project, Value, Wire};

#[derive(Clone, Debug, PartialEq)]
pub struct Fix {
    /// The text of its button.
    pub label: String,
    change: Change,
}

#[derive(Clone, Debug, PartialEq)]
enum Change {
    /// Starting values by address.
    Set(Vec<(String, Value)>),
    /// A D/A module on a wire, from counts of this full scale to this range.
    Convert { wire: Wire, full: f64, range: [f64; 2] },
}

impl Fix {
    pub(crate) fn set(label: String, values: Vec<(String, Value)>) -> Self {
        Fix { label, change: Change::Set(values) }
    }

    pub(crate) fn convert(wire: Wire, full: f64, range: [f64; 2]) -> Self {
        Fix { label: "Insert a D/A module".into(), change: Change::Convert { wire, full, range } }
    }

    pub fn apply(&self, project: &mut Project) -> Result<(), String> {
        match &self.change {
            Change::Set(values) => {
                for (address, value) in values {
                    project.set_start(address, value.clone());
                }
                Ok(())
            }
            Change::Convert { wire, full, range } => insert_module(project, wire, *full, *range),
        }
    }
}

fn insert_module(
    project: &mut Project,
    wire: &Wire,
    full: f64,
    [low, high]: [f64; 2],
) -> Result<(), String> {
    let id = edit::fresh_id(project, "da");
    let mut module = BlockEntry::new(&id, "plant/DA");
    module.set = [("LOW", low), ("HIGH", high), ("COUNTS", full)].into_iter().collect();
    module.at = wire.from.split_once('.').and_then(|(source, _)| project.block(source)?.at);
    project.blocks.push(module);
    edit::insert(project, &id, wire)
}
