//! `loopwright check`.

use std::io::{self, Write};
use std::path::PathBuf;

use crate::{Outcome, project_file};

#[derive(clap::Args)]
pub struct Args {
    /// The project, a .loop.json file
    file: PathBuf,
}

pub fn run(args: Args) -> Outcome {
    let (project, _) = project_file::load(&args.file)?;
    for advice in loopwright_advice::review(&project) {
        if !advice.is_dismissed(&project) {
            writeln!(io::stderr(), "advice: {advice}")?;
        }
    }
    Ok(writeln!(io::stdout(), "{}: no problems", args.file.display())?)
}
