//! Tells the rows of data from the rows above them by the sorts of their cells.

use super::cell::Cell;
use crate::figures::median;

/// This many rows of numbers above a header are details of the export, not data.
const MAX_DETAIL_ROWS: usize = 5;

/// How many cells of each sort a row has.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    pub values: usize,
    pub words: usize,
    bad: usize,
    starts_with_word: bool,
}

impl Tally {
    /// The cells must be tidy.
    pub fn of(cells: &[String]) -> Self {
        let mut tally = Self::default();
        for (index, text) in cells.iter().enumerate() {
            let cell = Cell::parse(text);
            match cell {
                Cell::Empty => {}
                Cell::Bad => tally.bad += 1,
                Cell::Word => tally.words += 1,
                Cell::Number(_) | Cell::Stamp(_) => tally.values += 1,
            }
            tally.starts_with_word |= index == 0 && cell == Cell::Word;
        }
        tally
    }
}

/// The first row that looks like those further down.
pub(super) fn first_data_row(rows: &[Tally]) -> Option<usize> {
    let body = rows[rows.len() / 2..].iter().filter(|row| row.values > 0);
    let usual = |count: fn(&Tally) -> usize| {
        median(body.clone().map(|row| count(row) as f64)).map(|count| count as usize)
    };
    let (values, words) = (usual(|row| row.values)?, usual(|row| row.words)?);
    let body_has_labels = usual(|row| row.starts_with_word.into())? > 0;
    let is_data = |row: &Tally| {
        // A header may give a number for each column, after a label such as "Offset".
        let is_labelled = row.starts_with_word && !body_has_labels;
        let like_the_rest = row.values + row.bad >= values.min(2) && row.words <= words;
        let one_cell_spoilt = row.values + 1 >= values && row.values >= 2 && row.words == words + 1;
        !is_labelled
            && (row.values >= values.max(2) || row.values > 0 && like_the_rest || one_cell_spoilt)
    };
    let is_heading = |row: &Tally| row.values == 0 && row.words >= values.max(2);

    let first = rows.iter().position(is_data)?;
    let heading = rows[first..].iter().take(40).position(is_heading).map(|at| first + at);
    match heading {
        Some(at) if rows[..at].iter().filter(|row| is_data(row)).count() <= MAX_DETAIL_ROWS => {
            rows[at..].iter().position(is_data).map(|next| at + next)
        }
        _ => Some(first),
    }
}
