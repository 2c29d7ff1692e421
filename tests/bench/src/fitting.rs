//! How quickly `loopwright fit` reads and fits a long log, and in how much memory.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use crate::command::peak_memory;
use crate::{inform, quickest, report};

/// The gain, the lag and the dead time behind the logs, whose test lasts 2000 s.
const PLANT: [f64; 3] = [1.6, 85.0, 12.0];

pub fn measure() {
    let [short, long, longest] = [20_000, 200_000, 2_000_000].map(write_log);
    let [short_time, long_time] = [&short, &long].map(|log| quickest(5, || fit(log)));
    report(
        "Reading and fitting a log of 20,000 rows",
        "1 s",
        format!("{short_time:.2} s"),
        short_time <= 1.0,
    );
    let ratio = long_time / short_time;
    report(
        "The same with ten times the rows",
        "at most 10x",
        format!("{ratio:.1}x"),
        ratio <= 10.0,
    );
    if let Some(peak) = fit(&longest).map(|kilobytes| kilobytes / 1000) {
        report(
            "The same with 2 million rows: memory",
            "500 MB",
            format!("{peak} MB at the peak"),
            peak < 500,
        );
    }
    if let Some(seconds) = scipy(&short) {
        let measured = format!("{:.1}x (SciPy takes {seconds:.3} s)", short_time / seconds);
        inform("The time for 20,000 rows against SciPy's least squares of one lag", measured);
    }
    for log in [short, long, longest] {
        std::fs::remove_file(log).unwrap();
    }
}

/// A step up and a smaller one down, with noise.
fn log_text(rows: u32) -> String {
    let [gain, lag, dead_time] = PLANT;
    let rise = |time: f64| gain * (1.0 - (-(time - dead_time).max(0.0) / lag).exp());
    let (mut text, mut random) = (String::from("time_s,MV,PV\n"), fastrand::Rng::with_seed(1));
    for row in 0..rows {
        let time = 2000.0 * f64::from(row) / f64::from(rows);
        let mv =
            [(0.0, 35), (200.0, 50), (1100.0, 42)].iter().rfind(|step| step.0 <= time).unwrap().1;
        let pv = 140.0 + 15.0 * rise(time - 200.0) - 8.0 * rise(time - 1100.0)
            + 0.5 * (random.f64() - 0.5);
        writeln!(text, "{time:.3},{mv},{pv:.3}").unwrap();
    }
    text
}

fn write_log(rows: u32) -> PathBuf {
    let path = std::env::current_exe().unwrap().with_file_name(format!("bench-{rows}.csv"));
    std::fs::write(&path, log_text(rows)).unwrap();
    path
}

/// Gives the peak resident memory in kB, where the system tells it.
fn fit(log: &Path) -> Option<u64> {
    let mut command = Command::new(std::env::current_exe().unwrap().with_file_name("loopwright"));
    command.arg("fit").arg(log).arg("--json").stdout(Stdio::piped()).stderr(Stdio::null());
    let (mut child, mut peak) = (command.spawn().unwrap(), None);
    while child.try_wait().unwrap().is_none() {
        peak = peak_memory(child.id()).or(peak);
        std::thread::sleep(Duration::from_millis(1));
    }
    let report: serde_json::Value =
        serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert!((report["K"].as_f64().unwrap() / PLANT[0] - 1.0).abs() < 0.01, "{report}");
    peak
}

/// The seconds that SciPy takes to read and fit the log, if `$SCIPY_PYTHON` names a Python that has it.
fn scipy(log: &Path) -> Option<f64> {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/scipy_job.py");
    let output =
        Command::new(std::env::var_os("SCIPY_PYTHON")?).arg(script).arg(log).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let text = String::from_utf8_lossy(&output.stdout);
    let (seconds, gain) = text.trim().split_once(' ').unwrap();
    assert!((gain.parse::<f64>().unwrap() / PLANT[0] - 1.0).abs() < 0.01, "SciPy missed the gain");
    seconds.parse().ok()
}
