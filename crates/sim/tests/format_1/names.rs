//! Every name that a file can use still means what it did.

use std::collections::BTreeSet;
use std::path::Path;

use loopwright_blocks::{BlockType, Field, Kind, TableType};
use loopwright_sim::{Value, catalogue, format_number};

use crate::{FOLDER, departure};

#[test]
fn every_name_keeps_its_type_range_and_standard_value() {
    let blocks = catalogue::block_types().flat_map(block_lines);
    let tables = loopwright_blocks::table_types().flat_map(table_lines);
    let lines: Vec<String> = blocks.chain(tables).collect();
    let report = departure(&Path::new(FOLDER).join("names.txt"), &lines, lost_and_new);
    assert!(report.is_empty(), "{report}");
}

fn lost_and_new(recorded: &[&str], today: &[&str]) -> Vec<String> {
    let [recorded, today] = [recorded, today].map(BTreeSet::from_iter);
    let lost = recorded.difference(&today).map(|line| format!("lost: {line}"));
    lost.chain(today.difference(&recorded).map(|line| format!("new:  {line}"))).collect()
}

fn block_lines(block: &BlockType) -> Vec<String> {
    let mut heading = format!("{} block", block.name);
    if let Some((fewest, most)) = block.inputs {
        heading += &format!(" inputs {fewest}..{most} = {}", block.default_inputs);
    }
    if let Some(kind) = block.forms[0].of {
        heading += &format!(" of = {}", kind.name());
    }
    let mut lines = vec![heading];
    for form in block.forms {
        let of = form.of.map(|kind| format!("({})", kind.name())).unwrap_or_default();
        lines.extend(
            form.fields.iter().map(|field| format!("{}{of} {}", block.name, describe(field))),
        );
    }
    lines
}

fn table_lines(table: &TableType) -> Vec<String> {
    let mut lines = vec![match table.type_number {
        Some(number) => format!("{} table {number:X}h groups ..{}", table.name, table.last_group),
        None => format!("{} table", table.name),
    }];
    for field in table.fields {
        let mut line = format!("{} {}", table.name, describe(field));
        if let (Some(_), Some(item)) = (table.type_number, field.number) {
            line += &format!(" item {item}");
            if field.capacity > 1 {
                line += &format!(" step {}", field.stride);
            }
        }
        lines.push(line);
    }
    lines
}

fn describe(field: &Field) -> String {
    let limit = |number: f64| match number.is_finite() {
        true => format_number(Kind::Float, number),
        false => String::new(),
    };
    let mut words = vec![field.symbol(0)];
    if field.capacity > 1 {
        words.push(format!("to {}", field.symbol(usize::from(field.capacity) - 1)));
    }
    words.extend(field.aliases.iter().map(|alias| format!("or {alias}")));
    words.push(format!("{:?} {}", field.role, field.kind.name()));
    if field.writable {
        words.push("writable".into());
    }
    if field.min.is_finite() || field.max.is_finite() {
        words.push(format!("{}..{}", limit(field.min), limit(field.max)));
    }
    if field.default != 0.0 {
        words.push(format!("= {}", Value::of(field.kind, field.default)));
    }
    if field.scale != 1.0 {
        words.push(format!("x{}", field.scale));
    }
    if !field.unit.is_empty() {
        words.push(format!("[{}]", field.unit));
    }
    words.extend(field.choices.iter().map(|(name, value)| format!("{name}={value}")));
    if !field.bits.is_empty() {
        words.push(field.bits.join("|"));
    }
    words.join(" ")
}
