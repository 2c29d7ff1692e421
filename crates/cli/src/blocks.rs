//! `loopwright blocks`.

use std::io::{self, Write};

use loopwright_sim::catalogue;

use crate::Outcome;

#[derive(clap::Args)]
pub struct Args {
    /// Print every pin and parameter, as JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Outcome {
    let mut output = io::stdout().lock();
    if args.json {
        return Ok(writeln!(output, "{}", serde_json::to_string_pretty(&catalogue::listing())?)?);
    }
    let width = catalogue::block_types().map(|block| block.name.len()).max().unwrap_or(0);
    for block in catalogue::block_types() {
        writeln!(output, "{:width$}  {:13}  {}", block.name, block.fidelity.name(), block.doc)?;
    }
    Ok(())
}
