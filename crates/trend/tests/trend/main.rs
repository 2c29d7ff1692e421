//! The recording and the chart, on real simulations.

mod alarms;
mod axes;
mod chart;
mod events;
mod history;
mod recording;
mod ruler;
mod series;
mod steps;

use loopwright_sim::{Project, Simulation};
use loopwright_trend::Recording;

/// A MELSEC loop on a lag, with a step of SV at 10 s and a load at 100 s.
const LOOP: &str = r#"{
    "format": 1, "scan": 0.1, "duration": 200,
    "blocks": [
        {"id": "tic", "type": "melsec/PID_LOOP", "set": {"ACTION": 1, "TS": 10, "KP": 200, "TI": 100}},
        {"id": "oven", "type": "plant/FOPDT", "set": {"TAU": 10, "THETA": 1}}
    ],
    "wires": [["tic.MV", "oven.U"], ["oven.Y", "tic.PV"]],
    "events": [{"t": 10, "set": {"tic.SV": 500}}, {"t": 100, "set": {"oven.D": -200}}],
    "trend": ["tic.SV", "oven.Y", "tic.MV"]
}"#;

fn project(json: &str) -> Project {
    Project::from_json(json).unwrap()
}

fn record(project: &Project) -> Recording {
    let mut simulation = Simulation::new(project).unwrap();
    let mut recording = Recording::new(project, &simulation);
    recording.record(&mut simulation, project.rows()).unwrap();
    recording
}

#[track_caller]
fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!((actual - expected).abs() <= tolerance, "{actual} is not {expected} ± {tolerance}");
}
