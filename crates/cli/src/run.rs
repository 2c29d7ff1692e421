//! `loopwright run`.

use std::io::{self, Write};
use std::path::PathBuf;

use loopwright_sim::{csv, limits};

use crate::{Outcome, project_file};

/// Rows go out in batches of about this many values, so memory does not grow with the run.
const BATCH_VALUES: u64 = 8192;

#[derive(clap::Args)]
pub struct Args {
    /// The project, a .loop.json file
    file: PathBuf,
    /// How long to run, in place of the file's duration (60 if it has none)
    #[arg(long = "for", value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    duration: Option<f64>,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.0..=limits::SECONDS).contains(seconds));
    seconds.ok_or("expected a number of seconds from 0 to 1e9")
}

pub fn run(args: Args) -> Outcome {
    let (mut project, mut simulation) = project_file::load(&args.file)?;
    project.duration = args.duration.or(project.duration);
    let batch = BATCH_VALUES.div_ceil(simulation.pens().len() as u64 + 1);
    let (mut output, mut text) = (io::stdout().lock(), String::new());
    csv::push_header(&simulation, &mut text);

    let mut outcome = Ok(());
    while outcome.is_ok() && simulation.rows() < project.rows() {
        let scans = batch.min(project.rows() - simulation.rows());
        outcome = simulation.run(scans, |simulation| csv::push_row(simulation, &mut text));
        output.write_all(text.as_bytes())?;
        text.clear();
    }
    output.flush()?;
    for report in simulation.faults() {
        writeln!(io::stderr(), "{} at {} s: {}", report.block, report.since, report.fault)?;
    }
    Ok(outcome?)
}
