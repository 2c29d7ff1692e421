//! How long it takes to measure and tune the loops of the gallery.

use std::fs;

use loopwright_sim::Project;
use loopwright_tune::{LoopId, Rule, Tuner};

use crate::{quickest, report};

const GALLERY: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples");

pub fn measure() {
    let paths = fs::read_dir(GALLERY).unwrap().map(|entry| entry.unwrap().path());
    let mut times = Vec::new();
    for path in paths.filter(|path| path.to_string_lossy().ends_with(".loop.json")) {
        let project = Project::from_json(&fs::read_to_string(path).unwrap()).unwrap();
        for id in LoopId::all(&project).unwrap() {
            let tune =
                || Tuner::new(&project, &id).unwrap().tune(Rule::Optimal(1.6), true).unwrap();
            times.push((quickest(3, tune), format!("{}: {id}", project.name)));
        }
    }
    let (seconds, name) = times.iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    report(
        "Measuring one loop and tuning it with `optimal`",
        "at most 1 s",
        format!("{seconds:.2} s for the slowest of {} loops ({name})", times.len()),
        *seconds <= 1.0,
    );
}
