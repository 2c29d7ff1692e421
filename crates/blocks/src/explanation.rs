//! A controller's latest calculation, written out.

use alloc::string::String;
use alloc::vec::Vec;

/// One line of a calculation: `symbol = formula = numbers = result`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Working {
    /// What the line computes.
    pub symbol: &'static str,
    /// The formula in the manual's symbols.
    pub formula: &'static str,
    /// The formula with this scan's numbers in it.
    pub numbers: String,
    /// The result.
    pub result: f64,
}

/// The latest calculation of one loop.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Explanation {
    /// Tells the loops of one block apart. Empty if it has one.
    pub title: String,
    /// The calculation, in the manual's order.
    pub lines: Vec<Working>,
    /// The P, I and D shares of the output, or of its change in a velocity form.
    pub shares: Option<[f64; 3]>,
    /// The limits and rules that acted, a sentence each.
    pub notes: Vec<String>,
}

impl Explanation {
    /// Adds a line. Each `{}` of `numbers` takes the next of `values`, to about five figures.
    pub fn line(
        &mut self,
        symbol: &'static str,
        formula: &'static str,
        numbers: &str,
        values: &[f64],
        result: f64,
    ) {
        let mut values = values.iter();
        let mut text = String::new();
        for part in numbers.split("{}") {
            text.push_str(part);
            if let Some(&value) = values.next() {
                text.push_str(&operand(value));
            }
        }
        self.lines.push(Working { symbol, formula, numbers: text, result });
    }

    /// Says that a limit or rule acted.
    pub fn note(&mut self, sentence: impl Into<String>) {
        self.notes.push(sentence.into());
    }
}

fn operand(value: f64) -> String {
    if value.is_infinite() {
        return String::from("∞");
    }
    let decimals = (4.0 - libm::floor(libm::log10(value.abs()))).clamp(0.0, 9.0) as usize;
    let text = alloc::format!("{:.decimals$}", value.abs());
    let digits =
        if decimals > 0 { text.trim_end_matches('0').trim_end_matches('.') } else { &text };
    if value < 0.0 && digits != "0" {
        alloc::format!("(−{digits})")
    } else {
        String::from(digits)
    }
}
