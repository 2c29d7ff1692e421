//! Loads the project that a command names.

use std::error::Error;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use loopwright_sim::{Project, Simulation, limits};

pub fn load(path: &Path) -> Result<(Project, Simulation), Box<dyn Error>> {
    let mut bytes = vec![];
    // One byte past the limit is enough to refuse a file of any size.
    File::open(path)
        .and_then(|file| file.take(limits::PROJECT_BYTES as u64 + 1).read_to_end(&mut bytes))
        .map_err(|error| format!("{}: {error}", path.display()))?;
    Ok(Simulation::load(&bytes)?)
}
