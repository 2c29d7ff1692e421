//! Each hard log gives a block with the step response of the plant that made the log.

use serde_json::{Value, json};

use crate::{file, loopwright};

const HARD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../fit/tests/logs/hard");
const POINTS: u32 = 200;

/// The response of a block to a unit step at time 0, at `POINTS` + 1 times from 0 to `duration`.
fn step_response(name: &str, block: &Value, duration: f64) -> Vec<f64> {
    let mut block = block.clone();
    block["id"] = "plant".into();
    for (pin, value) in [("U", 1), ("U0", 0), ("Y0", 0)] {
        block["set"][pin] = value.into();
    }
    let scan = duration / f64::from(POINTS);
    let project = json!({"format": 1, "scan": scan, "duration": duration, "blocks": [block], "trend": ["plant.Y"]});
    let output = loopwright(&["run", &file(&format!("{name}.loop.json"), project.to_string())]);
    assert_eq!(output.code, Some(0), "{name}: {}", output.stderr);
    let value = |line: &str| line.split_once(',').unwrap().1.parse().unwrap();
    output.stdout.lines().skip(1).map(value).collect()
}

/// The largest distance from the expected response, as a share of its last value.
fn misfit(name: &str, block: &Value, [k, tau, theta]: [f64; 3], integrates: bool) -> f64 {
    let duration = 5.0 * tau;
    let expected = |time: f64| {
        let time = (time - theta).max(0.0);
        let rise = 1.0 - (-time / tau).exp();
        if integrates { k * (time - tau * rise) } else { k * rise }
    };
    let response = step_response(name, block, duration);
    assert_eq!(response.len(), POINTS as usize + 1);
    let times = (0..=POINTS).map(|point| duration * f64::from(point) / f64::from(POINTS));
    let distances = times.zip(response).map(|(time, value)| (value - expected(time)).abs());
    distances.fold(0.0, f64::max) / expected(duration).abs()
}

#[test]
fn every_hard_log_gives_its_model() {
    let table = std::fs::read_to_string(format!("{HARD}/expected.tsv")).unwrap();
    let mut failures = Vec::new();
    for line in table.lines().skip(1) {
        let cells: Vec<&str> = line.split('\t').collect();
        let (name, path) = (cells[0], format!("{HARD}/{}", cells[0]));
        let flags: Vec<&str> = cells[1].split_whitespace().collect();
        let output = loopwright(&[&["fit", &path, "--json"], &flags[..]].concat());
        assert_eq!(output.code, Some(0), "{name}: {}", output.stderr);
        let report: Value = serde_json::from_str(&output.stdout).unwrap();
        if cells[2].is_empty() {
            assert_eq!(report["confidence"], "none", "{name}");
            assert!(report["next_test"].as_str().unwrap().contains("hold it for"));
            continue;
        }
        let expected = [2, 3, 4].map(|column| cells[column].parse().unwrap());
        let misfit = misfit(name, &report["block"], expected, cells[5] == "yes");
        // Where the plant has two lags, the one lag of the table is itself up to 5 % off.
        if misfit > 0.06 || report["confidence"] != "high" {
            failures.push(format!(
                "{name}: {misfit:.3} off, {} {}",
                report["confidence"], report["block"]
            ));
        }
    }
    assert_eq!(table.lines().count(), 37);
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn a_log_that_begins_at_the_step_names_the_flag() {
    let output = loopwright(&["fit", &format!("{HARD}/step_at_first_row.csv")]);
    assert!(output.code == Some(1) && output.stderr.contains("--mv-before"), "{}", output.stderr);
}
