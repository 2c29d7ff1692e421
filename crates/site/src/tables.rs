//! The tables of pins, parameters and table items, written from their declarations.

use loopwright_blocks::{BlockType, Field, Kind, Role, TableType};
use loopwright_sim::Value;

use crate::html::escape;

const ROLES: [(Role, &str); 4] = [
    (Role::Input, "Inputs"),
    (Role::Output, "Outputs"),
    (Role::Param, "Parameters"),
    (Role::Monitor, "Values that can be trended"),
];

pub fn of_block(block: &BlockType) -> String {
    let mut html = String::from("<h2>Pins and parameters</h2>");
    if let Some((fewest, most)) = block.inputs {
        html += &format!("<p>It takes {fewest} to {most} inputs.</p>");
    }
    let kinds: Vec<&str> = block.forms.iter().filter_map(|form| form.of).map(Kind::name).collect();
    if let [first, _, ..] = kinds[..] {
        let kinds = kinds.join(", ");
        html += &format!("<p>It works on {kinds}. The tables show the {first} form.</p>");
    }
    if let Some(items @ [_, ..]) = block.tag {
        let items = items.iter().map(|item| format!("<code>{item}</code>")).collect::<Vec<_>>();
        html += &format!("<p>It works on a loop tag that has {}.</p>", items.join(", "));
    }
    for (role, heading) in ROLES {
        let fields = block.forms[0].fields.iter().filter(|field| field.role == role);
        let fields: Vec<&Field> = fields.collect();
        if !fields.is_empty() {
            html += &format!("<h3>{heading}</h3>{}", table(&fields, None));
        }
    }
    html
}

pub fn of_table(kind: &TableType) -> String {
    let numbering = if kind.type_number.is_some() { "Item" } else { "Offset" };
    format!(
        "<details><summary>{} <code>{}</code></summary><p>{}</p>{}</details>",
        escape(kind.label),
        kind.name,
        with_code(kind.doc),
        table(&kind.fields.iter().collect::<Vec<_>>(), Some(numbering)),
    )
}

fn table(fields: &[&Field], numbering: Option<&str>) -> String {
    type Cell = fn(&Field) -> String;
    let columns: [(&str, Cell); 6] = [
        ("Symbol", symbol),
        (numbering.unwrap_or("Number"), |field| {
            field.number.map_or(String::new(), |n| n.to_string())
        }),
        ("Meaning", meaning),
        ("Type", |field| field.kind.name().to_owned()),
        ("Range and unit", range),
        ("Standard", standard),
    ];
    let is_used = |cell: Cell| fields.iter().any(|field| !cell(field).is_empty());
    let columns: Vec<_> = columns.into_iter().filter(|(_, cell)| is_used(*cell)).collect();
    let mut html =
        String::from(r#"<div class="wide" tabindex="0"><table class="declared"><thead><tr>"#);
    html.extend(columns.iter().map(|(heading, _)| format!("<th>{heading}</th>")));
    html += "</tr></thead><tbody>";
    for field in fields {
        html += "<tr>";
        for (heading, cell) in &columns {
            let class = if *heading == "Meaning" { r#" class="meaning""# } else { "" };
            html += &format!("<td{class}>{}</td>", cell(field));
        }
        html += "</tr>";
    }
    html + "</tbody></table></div>"
}

fn symbol(field: &Field) -> String {
    let first = format!("<code>{}</code>", escape(&field.symbol(0)));
    match usize::from(field.capacity) {
        0 | 1 => first,
        count => format!("{first} to <code>{}</code>", escape(&field.symbol(count - 1))),
    }
}

fn meaning(field: &Field) -> String {
    let bits = field.bits.iter().enumerate().filter(|(_, name)| !name.is_empty());
    let bits = bits.map(|(bit, name)| format!("bit {bit} {name}"));
    let choices = field.choices.iter().map(|(name, value)| format!("{value} {name}"));
    let names = escape(&choices.chain(bits).collect::<Vec<_>>().join(", "));
    let names = if names.is_empty() { names } else { format!("<small>{names}</small>") };
    with_code(field.doc) + &names
}

fn range(field: &Field) -> String {
    let ends = match (field.min.is_finite(), field.max.is_finite()) {
        (true, true) => format!("{} to {}", number(field.min), number(field.max)),
        (true, false) => format!("{} or more", number(field.min)),
        (false, true) => format!("up to {}", number(field.max)),
        (false, false) => String::new(),
    };
    let scale = if field.scale == 1.0 { String::new() } else { format!("× {}", field.scale) };
    let parts = [ends, scale, escape(field.unit)];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

fn standard(field: &Field) -> String {
    match (field.role, field.kind) {
        (Role::Output | Role::Monitor, _) | (_, Kind::Text) => String::new(),
        (_, Kind::Bool) => (field.default != 0.0).to_string(),
        (_, Kind::Bits) => format!("H{:X}", field.default as u16),
        (_, Kind::Time) => format!("{} ms", field.default),
        (_, Kind::Device) => Value::of(field.kind, field.default).to_string(),
        _ => number(field.default),
    }
}

fn number(value: f64) -> String {
    let is_unwieldy = value != 0.0 && !(1e-4..1e7).contains(&value.abs());
    let is_round = format!("{value:e}").len() < 7 || value.fract() != 0.0 || value.abs() > 1e10;
    let text =
        if is_unwieldy && is_round { format!("{:e}", value as f32) } else { value.to_string() };
    text.replace('-', "−")
}

/// A doc comment, with its `code` marked up.
fn with_code(doc: &str) -> String {
    let part = |(index, text)| match index % 2 {
        0 => escape(text),
        _ => format!("<code>{}</code>", escape(text)),
    };
    doc.split('`').enumerate().map(part).collect()
}
