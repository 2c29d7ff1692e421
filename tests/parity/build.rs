#[path = "src/digest.rs"]
mod digest;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::{env, fs, io};

use loopwright_sim::{Simulation, Trace};

const FOLDERS: [&str; 3] =
    ["../../crates/sim/tests/cases", "../../static/examples", "../../static/lessons"];

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths = vec![];
    for folder in FOLDERS {
        println!("cargo::rerun-if-changed={folder}");
        find_projects(Path::new(folder), &mut paths)?;
    }
    let mut entries = vec![];
    for path in paths {
        let text = fs::read_to_string(&path)?;
        let digest = run(&text).map_err(|error| format!("{}: {error}", path.display()))?;
        entries.push((path, text, digest));
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("native.rs"), format!("{entries:?}"))?)
}

fn run(text: &str) -> Result<u64, Box<dyn Error>> {
    let (project, mut simulation) = Simulation::load(text.as_bytes())?;
    let mut trace = Trace::new(&simulation);
    trace.record(&mut simulation, project.rows())?;
    Ok(digest::digest(trace.columns().flat_map(|(_, values)| values.iter().copied())))
}

fn find_projects(folder: &Path, found: &mut Vec<PathBuf>) -> io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        if path.is_dir() {
            find_projects(&path, found)?;
        } else if path.to_string_lossy().ends_with(".loop.json") {
            found.push(path);
        }
    }
    Ok(())
}
