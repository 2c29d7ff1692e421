//! The native engine against a hand-written loop, against PathSim, and against itself at scale.

use std::process::Command;

use loopwright_sim::{Project, Simulation, Trace, Wire};

use crate::{REFERENCE, ROWS, by_hand, quickest, report};

pub fn measure() {
    for ((address, engine), hand) in reference_job().columns().zip(by_hand::run()) {
        let is_same = engine.iter().zip(hand).all(|(engine, hand)| (engine - hand).abs() <= 1.0);
        assert!(is_same, "the hand-written loop computes another {address}");
    }
    // In turns, so that each gets its share of the machine's quiet moments.
    let [mut engine, mut hand, mut other] = [f64::INFINITY; 3];
    for _ in 0..5 {
        engine = engine.min(nanoseconds_a_scan());
        hand = hand.min(quickest(500, by_hand::run) * 1e9 / ROWS as f64);
        other = pathsim().map_or(other, |time| time.min(other));
    }
    let measured = format!("{:.1}x ({engine:.1} and {hand:.1} ns a scan)", engine / hand);
    report(
        "The engine against the same loop written by hand",
        "at most 4x",
        measured,
        engine <= 4.0 * hand,
    );

    if other.is_finite() {
        let measured = format!("{:.0}x ({other:.0} ns a scan)", other / engine);
        crate::inform("Faster than PathSim", measured);
    }

    let [small, large] = [100, 1000].map(nanoseconds_a_block);
    let measured = format!("{:.2}x ({large:.1} and {small:.1} ns)", large / small);
    report(
        "Time a block a scan, 1,000 blocks against 100",
        "at most 1.5x",
        measured,
        large <= 1.5 * small,
    );
}

/// Loading the file counts too.
fn reference_job() -> Trace {
    let (project, mut simulation) = Simulation::load(REFERENCE.as_bytes()).unwrap();
    let mut trace = Trace::new(&simulation);
    trace.record(&mut simulation, project.rows()).unwrap();
    trace
}

pub fn nanoseconds_a_scan() -> f64 {
    quickest(500, reference_job) * 1e9 / ROWS as f64
}

/// Copies of the reference loop on a grid, with the first one trended.
pub fn many_loops(blocks: usize) -> Project {
    let reference = Project::from_json(REFERENCE).unwrap();
    let mut project = reference.clone();
    for copy in 1..blocks / 2 {
        let rename = |address: &str| address.replacen('.', &format!("{copy}."), 1);
        let corner = [(copy % 8) as f64 * 660.0, (copy / 8) as f64 * 220.0];
        for mut block in reference.blocks.clone() {
            block.id += &copy.to_string();
            block.at = block.at.map(|[x, y]| [x + corner[0], y + corner[1]]);
            project.blocks.push(block);
        }
        project.wires.extend(
            reference.wires.iter().map(|wire| Wire::new(rename(&wire.from), rename(&wire.to))),
        );
    }
    project
}

fn nanoseconds_a_block(blocks: usize) -> f64 {
    let mut simulation = Simulation::new(&many_loops(blocks)).unwrap();
    let scans = 1_000_000 / blocks as u64;
    quickest(20, || simulation.run(scans, |_| {}).unwrap()) * 1e9 / (scans as f64 * blocks as f64)
}

/// Nanoseconds a scan, if `$PATHSIM_PYTHON` names a Python that has PathSim.
fn pathsim() -> Option<f64> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/pathsim_job.py");
    let output = Command::new(std::env::var_os("PATHSIM_PYTHON")?).arg(script).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8_lossy(&output.stdout);
    let (time, pv) = text.trim().split_once(' ').unwrap();
    assert!((pv.parse::<f64>().unwrap() - 500.0).abs() < 1.0, "PathSim's loop did not settle");
    time.parse().ok()
}
