//! `fit`, `tune` and `convert`.

use serde_json::{Value, json};

use crate::{file, loopwright};

const LOG: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../tune/tests/logs/made_spreadsheet_german.csv");
const LOOP: &str = r#"{
    "format": 1, "scan": 0.1,
    "blocks": [
        {"id": "tic", "type": "melsec/PID_LOOP"},
        {"id": "oven", "type": "plant/FOPDT", "set": {"TAU": 40, "THETA": 10}}
    ],
    "wires": [["tic.MV", "oven.U"], ["oven.Y", "tic.PV"]]
}"#;

fn json_of(arguments: &[&str]) -> Value {
    let output = loopwright(arguments);
    assert_eq!(output.code, Some(0), "{}", output.stderr);
    serde_json::from_str(&output.stdout).unwrap()
}

#[test]
fn fit_reports_the_model_of_a_part_of_the_log() {
    let report = json_of(&["fit", LOG, "--mv", "2", "--pv", "Temperatur", "--to", "450", "--json"]);
    assert_eq!((&report["model"], &report["rows"]), (&json!("fopdt"), &json!(226)));
    for (key, expected) in [("K", 1.6), ("TAU", 85.0), ("THETA", 12.0), ("rmse", 0.15)] {
        assert!((report[key].as_f64().unwrap() / expected - 1.0).abs() < 0.06, "{report}");
    }
}

#[test]
fn fit_names_the_flag_that_is_missing() {
    let output = loopwright(&["fit", &file("untimed.csv", "MV,PV\n0,1.0\n1,1.5\n1,1.4\n")]);
    assert_eq!((output.code, output.stdout.as_str()), (Some(1), ""));
    assert!(output.stderr.contains("See --period."));
}

#[test]
fn tune_gives_whole_words_and_a_mov_list() {
    let project = file("tune.loop.json", LOOP);
    let call = ["tune", &project, "--block", "tic", "--rule", "simc", "--pi"];
    let report = json_of(&[&call[..], &["--json"]].concat());
    assert_eq!(report["set"], json!({"tic.ACTION": 1, "tic.KP": 200, "tic.TI": 400, "tic.TD": 0}));
    assert!((1.59..1.7).contains(&report["ms"].as_f64().unwrap()));
    assert!(
        loopwright(&[&call[..], &["--mov", "D200"]].concat())
            .stdout
            .contains("MOV K400 D205 ; TI\n")
    );
    assert_eq!(loopwright(&["tune", &project, "--block", "oven", "--rule", "zn"]).code, Some(1));
    assert_eq!(loopwright(&["tune", &project, "--block", "tic", "--rule", "best"]).code, Some(2));
}

#[test]
fn convert_prints_a_project_that_loads() {
    let project = file("convert.loop.json", LOOP);
    let output = loopwright(&["convert", &project, "--block", "tic", "--to", "q4ar/S.PID"]);
    assert!(
        output.stdout.contains(r#""type": "q4ar/S.OUT1""#)
            && output.stderr.contains("warning: At a limit")
    );
    assert_eq!(loopwright(&["check", &file("converted.loop.json", output.stdout)]).code, Some(0));
}
