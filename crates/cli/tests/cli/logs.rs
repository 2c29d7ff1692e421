//! The flags that choose and read a log.

use serde_json::{Value, json};

use crate::{file, loopwright};

const HARD: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../fit/tests/logs/hard");

/// A step of 10 at row 20 into a lag of 15 rows.
fn step(gain: f64, separator: char) -> String {
    let row = |row: i32| {
        let pv = 10.0 * gain * (1.0 - (-f64::from((row - 20).max(0)) / 15.0).exp());
        format!("{row}{separator}{}{separator}{pv:.4}\n", if row < 20 { 0 } else { 10 })
    };
    (0..120).map(row).collect()
}

fn fit(log: &str, flags: &[&str]) -> Value {
    let output = loopwright(&[&["fit", log, "--json"], flags].concat());
    assert_eq!(output.code, Some(0), "{}", output.stderr);
    serde_json::from_str(&output.stdout).unwrap()
}

#[test]
fn a_segment_is_chosen_by_its_number() {
    let log = file("segments.csv", format!("t,MV,PV\n{}{}", step(2.0, ','), step(3.0, ',')));
    for (number, gain) in [("1", 2.0), ("2", 3.0)] {
        let report = fit(&log, &["--segment", number]);
        assert!((report["K"].as_f64().unwrap() - gain).abs() < 0.02, "{report}");
    }
}

#[test]
fn the_format_of_a_text_file_is_chosen() {
    let log = file("format.csv", [b"t|\xe8|612\nx|y|z\n", step(2.0, '|').as_bytes()].concat());
    let report =
        fit(&log, &["--encoding", "windows-1250", "--header-row", "1", "--separator", "|"]);
    assert_eq!(report["columns"], json!({"time": "t", "mv": "č", "pv": "612"}));
}

#[test]
fn a_refusal_names_the_flag_that_settles_it() {
    for (name, flags, flag) in [
        ("hidden_sheet.xlsx", &["--sheet", "New"][..], "--sheet"),
        ("clock_set_back.xlsx", &["--segment", "3"], "--segment"),
        ("gbk_minutes.csv", &["--encoding", "chinese-ish"], "--encoding"),
        ("gbk_minutes.csv", &["--separator", "tab"], "--separator"),
        ("step_pv_only.txt", &[], "--mv-after"),
    ] {
        let output = loopwright(&[&["fit", &format!("{HARD}/{name}")], flags].concat());
        assert_eq!(output.code, Some(1));
        assert!(output.stderr.contains(&format!("See {flag}.")), "{}", output.stderr);
    }
}
