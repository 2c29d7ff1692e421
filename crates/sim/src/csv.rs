//! The trend as CSV, a row at a time.

use std::fmt::Write;

use loopwright_blocks::Kind;

use crate::Simulation;
use crate::value::Shortest;

/// Appends the header line: `t`, then the trend addresses.
pub fn push_header(simulation: &Simulation, csv: &mut String) {
    csv.push('t');
    for address in simulation.pen_addresses() {
        csv.push(',');
        push_text(address, csv);
    }
    csv.push('\n');
}

/// Appends the line of the latest scan.
pub fn push_row(simulation: &Simulation, csv: &mut String) {
    // Writing to a String cannot fail.
    let _ = write!(csv, "{}", Shortest(Kind::Float, simulation.time()));
    for pen in simulation.pens() {
        csv.push(',');
        match pen.field().kind {
            Kind::Text => push_text(&simulation.value(pen).to_string(), csv),
            kind => drop(write!(csv, "{}", Shortest(kind, simulation.number(pen)))),
        }
    }
    csv.push('\n');
}

/// Appends a user's text as one cell. A leading apostrophe keeps a spreadsheet from running it as a
/// formula; a plain number needs none.
#[doc(hidden)]
pub fn push_text(text: &str, csv: &mut String) {
    let is_number = text.parse::<f64>().is_ok_and(f64::is_finite);
    let is_formula =
        text.trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_number;
    let quote = if text.contains([',', ';', '"', '\n', '\r', '\t']) { "\"" } else { "" };
    csv.push_str(quote);
    csv.push_str(if is_formula { "'" } else { "" });
    csv.push_str(&text.replace('"', "\"\""));
    csv.push_str(quote);
}
