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
    project_file::load(&args.file)?;
    Ok(writeln!(io::stdout(), "{}: no problems", args.file.display())?)
}
