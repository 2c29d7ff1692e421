//! The trend as a CSV file.

use loopwright_blocks::Kind;
use loopwright_sim::{csv, format_number};

use crate::Recording;

/// The rows of a trend that are still held exactly, in the form that `loopwright run` writes.
#[derive(Clone, Debug, PartialEq)]
pub struct Export {
    pub csv: String,
    /// The time of the first row, if earlier ones have been thinned.
    pub cut_before: Option<f64>,
}

impl Recording {
    /// A pen that was added in mid-run has empty cells before that. Strings are not recorded.
    pub fn export(&self) -> Export {
        let pens = self.pens().iter().filter(|pen| pen.field.kind != Kind::Text);
        let columns: Vec<_> =
            pens.filter_map(|pen| Some((pen, self.series(&pen.address)?))).collect();
        let thinned = columns.iter().filter(|(_, series)| series.exact_rows() != series.rows());
        let first_row = thinned.map(|(_, series)| series.exact_rows().start).max();
        let earliest = columns.iter().map(|(_, series)| series.rows().start).min();

        let mut text = String::from("t");
        for (pen, _) in &columns {
            text.push(',');
            csv::push_text(&pen.address, &mut text);
        }
        text.push('\n');
        for row in first_row.or(earliest).unwrap_or(self.rows())..self.rows() {
            text.push_str(&format_number(Kind::Float, self.time_of(row)));
            for (pen, series) in &columns {
                text.push(',');
                text.extend(series.value(row).map(|value| format_number(pen.field.kind, value)));
            }
            text.push('\n');
        }
        Export { csv: text, cut_before: first_row.map(|row| self.time_of(row)) }
    }
}
