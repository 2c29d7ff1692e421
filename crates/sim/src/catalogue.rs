//! Every block type and table type.

use loopwright_blocks::{BlockType, Kind, Role, TableType};
use serde::Serialize;

use crate::{Port, Shape, Value, format_number};

/// Every instruction and every plant.
pub fn block_types() -> impl Iterator<Item = &'static BlockType> {
    loopwright_blocks::block_types().chain(loopwright_plants::block_types())
}

/// The block type with this name, such as `dmc50/TON`.
pub fn block_type(name: &str) -> Option<&'static BlockType> {
    block_types().find(|block_type| block_type.name == name || block_type.alias == Some(name))
}

/// The table type with this name, such as `q4ar/SPID`.
pub fn table_type(name: &str) -> Option<&'static TableType> {
    loopwright_blocks::table_types().find(|table_type| table_type.name == name)
}

/// The catalogue as `loopwright blocks --json` prints it.
#[doc(hidden)]
pub fn listing() -> impl Serialize {
    block_types().map(Entry::new).collect::<Vec<_>>()
}

#[derive(Serialize)]
struct Entry {
    r#type: &'static str,
    label: &'static str,
    fidelity: &'static str,
    doc: &'static str,
    inputs: Vec<Row>,
    outputs: Vec<Row>,
    params: Vec<Row>,
    monitors: Vec<Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    input_count: Option<(u8, u8)>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    of: Vec<&'static str>,
}

impl Entry {
    fn new(block_type: &'static BlockType) -> Self {
        let rows = |role| Shape::standard(block_type).ports_in(role).map(Row::new).collect();
        Entry {
            r#type: block_type.name,
            label: block_type.label,
            fidelity: block_type.fidelity.name(),
            doc: block_type.doc,
            inputs: rows(Role::Input),
            outputs: rows(Role::Output),
            params: rows(Role::Param),
            monitors: rows(Role::Monitor),
            input_count: block_type.inputs,
            of: block_type.forms.iter().filter_map(|form| Some(form.of?.name())).collect(),
        }
    }
}

#[derive(Serialize)]
struct Row {
    name: String,
    doc: &'static str,
    r#type: &'static str,
    #[serde(skip_serializing_if = "String::is_empty")]
    unit: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    min: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    max: Option<Value>,
    #[serde(skip_serializing_if = "Option::is_none")]
    default: Option<Value>,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    choices: &'static [(&'static str, i32)],
}

impl Row {
    fn new(port: Port) -> Self {
        let field = port.field;
        let choices = || field.choices.iter().map(|(_, value)| f64::from(*value));
        let bound = |limit: f64, of_choices: Option<f64>| {
            if limit.is_finite() { Some(limit) } else { of_choices }.map(Value::Number)
        };
        let is_set = matches!(field.role, Role::Input | Role::Param) && field.kind != Kind::Text;
        let scale = if field.scale == 1.0 {
            String::new()
        } else {
            format_number(Kind::Float, field.scale)
        };
        Row {
            name: port.name(),
            doc: field.doc,
            r#type: field.kind.name(),
            unit: format!("{scale} {}", field.unit).trim().to_owned(),
            min: bound(field.min, choices().reduce(f64::min)),
            max: bound(field.max, choices().reduce(f64::max)),
            default: is_set.then(|| Value::of(field.kind, field.default)),
            choices: field.choices,
        }
    }
}

impl Serialize for Value {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Number(number) if f64::from(*number as i32) == *number => {
                serializer.serialize_i32(*number as i32)
            }
            Value::Number(number) => serializer.serialize_f64(*number),
            Value::Bool(bit) => serializer.serialize_bool(*bit),
            Value::Text(text) => serializer.serialize_str(text),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_block_answers_to_both_of_its_manuals_spellings() {
        for spelling in ["dmc50/LIM_ALRM", "dmc50/LIM_ALARM"] {
            assert_eq!(block_type(spelling).unwrap().name, "dmc50/LIM_ALRM");
        }
    }
}
