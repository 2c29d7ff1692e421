//! How long each instruction takes on each CPU, from the appendices of the manuals.

use loopwright_blocks::melsec::{Cpu, Derivative};

/// A line for each model and set: CPU, prefix, model, then PIDINIT, PIDCONT, PIDSTOP, PIDRUN,
/// PIDPRMW and PID57, each with a figure for each of its conditions. `?` is an illegible figure.
const TABLE: &str = include_str!("times.txt");

/// The processing times of one instruction, in microseconds.
#[derive(Clone, Debug, PartialEq)]
pub struct Times {
    /// The heading of each column.
    pub conditions: Vec<String>,
    /// Each model with its figure, or its least and greatest, for each condition.
    pub models: Vec<(&'static str, Vec<&'static str>)>,
}

/// The times of the instruction with this name (without `S.`) on the models of this CPU.
/// A loop block has those of PIDCONT.
pub fn processing_times(derivative: Derivative, name: &str, cpu: Cpu) -> Option<Times> {
    let names = ["PIDINIT", "PIDCONT", "PIDSTOP", "PIDRUN", "PIDPRMW", "PID57"];
    let name = if name == "PID_LOOP" { "PIDCONT" } else { name };
    let column = names.iter().position(|other| *other == name)?;
    let of_model = |line: &'static str| {
        let mut cells = line.split('|').map(str::trim);
        let is_wanted = cells.next()? == cpu.name() && cells.next()? == derivative.prefix();
        let (model, figures) = (cells.next()?, cells.nth(column)?);
        (is_wanted && !figures.is_empty()).then(|| (model, figures.split(' ').collect()))
    };
    let models: Vec<(_, Vec<_>)> = TABLE.lines().filter_map(of_model).collect();

    let most = if name == "PID57" { 8 } else { cpu.most_loops() };
    let counts = ["1 loop".to_owned(), format!("{most} loops")];
    let conditions = match models.first()?.1.len() {
        4 => counts
            .iter()
            .flat_map(|count| [format!("{count}, first"), format!("{count}, later")])
            .collect(),
        columns => counts.into_iter().take(columns).collect(),
    };
    Some(Times { conditions, models })
}
