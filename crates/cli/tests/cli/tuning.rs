//! `fit`, `tune` and `convert`.

use std::fs::File;
use std::process::Command;

use serde_json::{Value, json};

use crate::{file, keys, loopwright};

const LOG: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../fit/tests/logs/made_spreadsheet_german.csv");
const TWO_LOOPS: &str =
    concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples/pidcont-two-loops.loop.json");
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
    assert_eq!(
        keys(&report),
        "K K_DOUBT TAU THETA THETA_DOUBT U0 Y0 block columns confidence left_out model models \
         next_test notes reasons recommended rmse rows warnings"
    );
    assert_eq!(keys(&report["columns"]), "mv pv time");
    assert_eq!(
        keys(&report["models"][2]),
        "K K_DOUBT TAU THETA THETA_DOUBT U0 Y0 block confidence model next_test reasons recommended rmse"
    );
}

/// A step of 10 at row 20 into a gain of 2 and a lag of 15 rows, with PV such as `100,000`.
fn ambiguous_log(name: &str) -> String {
    let row = |row: i32| {
        let pv = 120.0 - 20.0 * (-f64::from((row - 20).max(0)) / 15.0).exp();
        format!("{row};{};{pv:.3}\n", if row < 20 { 0 } else { 10 }).replace('.', ",")
    };
    file(name, format!("a;b;c\n{}", (0..120).map(row).collect::<String>()))
}

#[test]
fn fit_takes_each_choice_from_its_flag() {
    let log = ambiguous_log("choices.csv");
    let fit = |flags: &str| {
        let call = ["fit", &log, "--mv", "b", "--pv", "c", "--json"];
        json_of(&call.into_iter().chain(flags.split(' ')).collect::<Vec<_>>())
    };
    for (flags, key, expected) in [
        ("--decimal comma --time a --time-unit min", "TAU", 900.0),
        ("--decimal comma --period 2", "TAU", 30.0),
        ("--decimal comma --period 1 --from 10", "rows", 110.0),
        ("--decimal comma --period 1 --model sopdt", "TAU1", 15.0),
        ("--decimal comma --period 1", "K", 2.0),
        ("--decimal point --period 1", "K", 2000.0),
    ] {
        let report = fit(flags);
        assert!((report[key].as_f64().unwrap() / expected - 1.0).abs() < 0.01, "{flags}: {report}");
    }
}

#[test]
fn fit_reads_standard_input() {
    let mut command = Command::new(env!("CARGO_BIN_EXE_loopwright"));
    let output = command.args(["fit", "-"]).stdin(File::open(LOG).unwrap()).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.lines().any(|line| line.starts_with("plant/FOPDT  K 1.")), "{text}");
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
fn tune_reports_its_figures_and_heeds_the_flag_of_each_rule() {
    let project = file("rules.loop.json", LOOP);
    let tune = |flags: &str| {
        let call = ["tune", &project, "--block", "tic", "--pi", "--json", "--rule"];
        json_of(&call.into_iter().chain(flags.split(' ')).collect::<Vec<_>>())
    };
    for rule in ["simc", "amigo", "lambda", "zn", "optimal"] {
        assert_eq!(
            keys(&tune(rule)),
            "at crossover form gain_margin iae_load iae_set_point ms notes over_range phase_margin set \
             stable warnings worst_ms"
        );
    }
    // The gain is TAU / (lambda + THETA).
    assert_eq!(tune("lambda --lambda 70")["set"]["tic.KP"], 50);
    assert!((1.28..=1.3).contains(&tune("optimal --ms 1.3")["ms"].as_f64().unwrap()));
    let warnings = tune("simc --ms 1.3 --lambda 70")["warnings"].to_string();
    assert!(warnings.contains("--ms has no effect") && warnings.contains("--lambda has no effect"));
}

#[test]
fn tune_measures_at_the_moment_that_is_given() {
    let tank = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples/tank-level.loop.json");
    let call = ["tune", tank, "--block", "lic", "--rule", "simc", "--at"];
    let report = json_of(&[&call[..], &["240", "--json"]].concat());
    assert_eq!(report["at"], 240.0);
    assert!(report["notes"][0].as_str().unwrap().contains("PV at 1.2 "), "{report}");
    assert_eq!(keys(&report["over_range"][0]), "crossover gain_margin ms phase_margin stable sv");
    assert!(loopwright(&[&call[..], &["240"]].concat()).stdout.contains("at an SV of 0.2 "));
    assert!(loopwright(&[&call[..], &["-1"]].concat()).stderr.contains("See --at."));
}

#[test]
fn tune_asks_which_loop_is_meant() {
    let call = ["tune", TWO_LOOPS, "--block", "pidcont", "--rule", "simc", "--json"];
    assert!(loopwright(&call).stderr.contains("See --loop."));
    let report = json_of(&[&call[..], &["--loop", "2"]].concat());
    assert_eq!(keys(&report["set"]), "D512 D514 D515 D516");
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
