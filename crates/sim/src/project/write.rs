//! Writes a project with one entry a line, so that it reads and compares well as text.

use super::{BlockEntry, FORMAT, Project, Settings, TableEntry};
use crate::Value;

pub(super) fn write(project: &Project) -> String {
    let some_text = |content: &str| (!content.is_empty()).then(|| text(content));
    let event = |event: &super::Event| {
        object(&[("t", Some(number(event.t))), ("set", Some(inline(&event.set)))])
    };
    let comment = |comment: &super::Comment| {
        object(&[("text", Some(text(&comment.text))), ("at", Some(point(comment.at)))])
    };
    let wires =
        project.wires.iter().map(|wire| format!("[{}, {}]", text(&wire.from), text(&wire.to)));
    let keys = [
        ("format", Some(FORMAT.to_string())),
        ("name", some_text(&project.name)),
        ("notes", some_text(&project.notes)),
        ("scan", Some(number(project.scan))),
        ("duration", project.duration.map(number)),
        ("blocks", lines('[', project.blocks.iter().map(block), ']').or(Some("[]".into()))),
        ("tables", lines('[', project.tables.iter().map(table), ']')),
        ("wires", lines('[', wires, ']')),
        ("set", lines('{', project.set.iter().map(setting), '}')),
        ("events", lines('[', project.events.iter().map(event), ']')),
        ("trend", texts(&project.trend)),
        ("comments", lines('[', project.comments.iter().map(comment), ']')),
    ];
    format!("{{\n  {}\n}}\n", members(&keys).join(",\n  "))
}

fn block(block: &BlockEntry) -> String {
    object(&[
        ("id", Some(text(&block.id))),
        ("type", Some(text(&block.type_name))),
        ("of", block.of.map(|kind| text(kind.name()))),
        ("inputs", block.inputs.map(|count| count.to_string())),
        ("tag", block.tag.as_deref().map(text)),
        ("at", block.at.map(point)),
        ("set", (!block.set.is_empty()).then(|| inline(&block.set))),
        ("dismissed", texts(&block.dismissed)),
    ])
}

fn table(table: &TableEntry) -> String {
    object(&[
        ("id", Some(text(&table.id))),
        ("type", Some(text(&table.type_name))),
        ("group", table.group.map(|group| group.to_string())),
        ("at", table.at.map(point)),
        ("set", (!table.set.is_empty()).then(|| inline(&table.set))),
    ])
}

fn texts(items: &[String]) -> Option<String> {
    let items: Vec<String> = items.iter().map(|item| text(item)).collect();
    (!items.is_empty()).then(|| format!("[{}]", items.join(", ")))
}

fn lines(open: char, items: impl Iterator<Item = String>, close: char) -> Option<String> {
    let items: Vec<String> = items.collect();
    (!items.is_empty()).then(|| format!("{open}\n    {}\n  {close}", items.join(",\n    ")))
}

fn members(keys: &[(&str, Option<String>)]) -> Vec<String> {
    keys.iter().filter_map(|(key, json)| Some(format!("\"{key}\": {}", json.as_ref()?))).collect()
}

fn object(keys: &[(&str, Option<String>)]) -> String {
    format!("{{{}}}", members(keys).join(", "))
}

fn inline(settings: &Settings) -> String {
    format!("{{{}}}", settings.iter().map(setting).collect::<Vec<_>>().join(", "))
}

fn setting((name, value): (&str, &Value)) -> String {
    let json = match value {
        Value::Text(content) => text(content),
        Value::Number(content) => number(*content),
        Value::Bool(bit) => bit.to_string(),
    };
    format!("{}: {json}", text(name))
}

fn point([x, y]: [f64; 2]) -> String {
    format!("[{}, {}]", number(x), number(y))
}

/// JSON has no NaN or infinity; as a string it still leaves a file whose mistake can be named.
fn number(content: f64) -> String {
    let digits = Value::Number(content).to_string();
    if content.is_finite() { digits } else { text(&digits) }
}

fn text(content: &str) -> String {
    serde_json::to_string(content).unwrap_or_default()
}
