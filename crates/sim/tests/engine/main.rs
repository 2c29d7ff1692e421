//! The project file, its checks and the rules of a scan.

mod bits;
mod carry_over;
mod cases;
mod file;
mod limits;
mod notation;
mod problems;
mod rig;
mod scan;
mod written_back;

use loopwright_sim::{Project, Simulation, Trace};

/// A project with a scan of one second, from the rest of its keys.
fn json(keys: &str) -> String {
    format!(r#"{{"format": 1, "scan": 1, {keys}}}"#)
}

fn load(keys: &str) -> (Project, Simulation) {
    Simulation::load(json(keys).as_bytes()).unwrap_or_else(|problems| panic!("{problems}"))
}

/// The trend's columns over some scans.
fn columns(keys: &str, scans: u64) -> Vec<Vec<f64>> {
    let (_, mut simulation) = load(keys);
    let mut trace = Trace::new(&simulation);
    trace.record(&mut simulation, scans).unwrap();
    trace.columns().map(|(_, values)| values.to_vec()).collect()
}

/// What loading a file reports.
fn report(file: impl AsRef<[u8]>) -> String {
    Simulation::load(file.as_ref()).err().expect("the file should be refused").to_string()
}
