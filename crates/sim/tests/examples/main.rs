//! Every example in the gallery shows what it claims to show.

mod dmc50_control;
mod dmc50_pattern;
mod first_visit;
mod melsec;
mod melsec_programs;
mod plants;
mod q4ar;
mod run;

use std::fs;

use run::{EXAMPLES, Run};

fn names() -> Vec<String> {
    let files = fs::read_dir(EXAMPLES).unwrap().map(|file| file.unwrap().file_name());
    files.filter_map(|file| Some(file.to_str()?.strip_suffix(".loop.json")?.to_owned())).collect()
}

#[test]
fn every_example_introduces_itself_and_runs_to_its_end() {
    for name in names() {
        let project = Run::of(&name).project;
        assert!(
            !project.name.is_empty() && !project.notes.is_empty(),
            "{name} needs a name and notes"
        );
        assert!(
            project.duration.is_some() && !project.trend.is_empty(),
            "{name} needs a duration and a trend"
        );
    }
}

#[test]
fn every_example_has_a_test_of_its_claim() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/examples");
    let sources =
        fs::read_dir(folder).unwrap().map(|file| fs::read_to_string(file.unwrap().path()));
    let tests: String = sources.map(Result::unwrap).collect();
    let mut untested = names();
    untested.retain(|name| !tests.contains(&format!("\"{name}\"")));
    assert!(untested.is_empty(), "no test names {untested:?}");
}
