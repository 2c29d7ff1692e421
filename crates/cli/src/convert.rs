//! `loopwright convert`.

use std::io::{self, Write};

use crate::tune::LoopArgs;
use crate::{Outcome, project_file, remarks};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: LoopArgs,
    /// The new type: dmc50/PID_A, q4ar/S.PID, melsec/PID_LOOP, melsec/S.PID_LOOP, or on devices
    /// melsec/PIDCONT or melsec/S.PIDCONT
    #[arg(long, value_name = "TYPE")]
    to: String,
}

pub fn run(args: Args) -> Outcome {
    let (project, _) = project_file::load(&args.source.file)?;
    let conversion = loopwright_tune::convert(&project, &args.source.id(), &args.to)
        .map_err(remarks::with_flag)?;
    remarks::print(&conversion.remarks)?;
    Ok(write!(io::stdout(), "{}", conversion.project.to_json())?)
}
