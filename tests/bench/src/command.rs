//! How `loopwright run` grows with the duration.

use std::io::Read;
use std::process::{Command, Stdio};

use crate::{quickest, report};

pub fn measure() {
    let [short, long] = ["3600", "36000"].map(|duration| {
        let mut peak = None;
        (quickest(15, || peak = run(duration)), peak)
    });
    let measured =
        format!("{:.1}x ({:.0} and {:.1} ms)", long.0 / short.0, long.0 * 1e3, short.0 * 1e3);
    report(
        "`loopwright run`, ten times the duration: time",
        "at most 11x",
        measured,
        long.0 <= 11.0 * short.0,
    );
    if let (Some(short), Some(long)) = (short.1, long.1) {
        let measured = format!("{long} and {short} kB at the peak");
        report(
            "`loopwright run`, ten times the duration: memory",
            "the same",
            measured,
            long <= short * 11 / 10,
        );
    }
}

/// Reads all the output. Gives the peak resident memory in kB, where the system tells it.
fn run(duration: &str) -> Option<u64> {
    let program = std::env::current_exe().unwrap().with_file_name("loopwright");
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/reference.loop.json");
    let mut command = Command::new(program);
    let mut child =
        command.args(["run", file, "--for", duration]).stdout(Stdio::piped()).spawn().unwrap();
    let (mut output, mut buffer, mut peak) = (child.stdout.take().unwrap(), vec![0; 1 << 16], None);
    while output.read(&mut buffer).unwrap() > 0 {
        peak = peak_memory(child.id()).or(peak);
    }
    assert!(child.wait().unwrap().success());
    peak
}

pub fn peak_memory(process: u32) -> Option<u64> {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).ok()?;
    status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.trim().strip_suffix(" kB")?.parse().ok())
}
