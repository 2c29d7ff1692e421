//! How long it takes to refuse what is past a limit.

use std::fs;
use std::process::Command;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use loopwright_editor::link;

use crate::{quickest, report};

const QUICK: f64 = 2.0;

pub fn measure() {
    let project = |keys: String| format!(r#"{{"format":1,"scan":0.001,{keys}}}"#);
    let list = |entry: &str, count| vec![entry; count].join(",");
    let dead_time = r#""blocks":[{"id":"a","type":"plant/FOPDT","set":{"THETA":1e9}}]"#;
    let block = r#"{"id":"a","type":"plant/FOPDT"}"#;
    let cases = [
        ("check", project(format!(r#""notes":"{}""#, "x".repeat(11_000_000))), "10 MB"),
        ("check", project(format!(r#""blocks":[{}]"#, list(block, 300_000))), "5,000"),
        (
            "check",
            project(format!(r#""blocks":[],"events":[{}]"#, list(r#"{"t":1,"set":{}}"#, 500_000))),
            "200,000",
        ),
        ("check", r#"{"format":1,"scan":61,"blocks":[]}"#.to_owned(), "60 s"),
        ("check", project(dead_time.to_owned()), "10 million"),
        ("check", "[".repeat(9_000_000), "nested"),
        ("fit", "1,2,3\n".repeat(17_000_000), "100 MB"),
        ("fit", "1,2,3\n".repeat(16_000_000), "2 million"),
        ("fit", "1,2,3\n".repeat(2_000_001), "2 million"),
    ];
    let times = cases.map(|(command, text, limit)| (refusal(command, &text, limit), limit));
    let (slowest, limit) = times.into_iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    let measured = format!("{slowest:.2} s, for \"{limit}\"");
    report("The slowest refusal of a file, in 1 GB of memory", "2 s", measured, slowest <= QUICK);

    let deflated = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 2_000_000_000], 1);
    let packed = format!("1/{}", URL_SAFE_NO_PAD.encode(deflated));
    let seconds = quickest(3, || assert!(link::unpack(&packed).unwrap_err().contains("10 MB")));
    report(
        "Refusing a link that unpacks to 2 GB",
        "2 s",
        format!("{seconds:.3} s"),
        seconds <= QUICK,
    );
}

/// The seconds until the command has refused the text and named the limit.
fn refusal(command: &str, text: &str, limit: &str) -> f64 {
    let beside = |name| std::env::current_exe().unwrap().with_file_name(name);
    let file = beside("bench-input");
    fs::write(&file, text).unwrap();
    let mut capped = Command::new("sh");
    capped.args(["-c", r#"ulimit -v 1000000; exec "$@""#, "sh"]);
    capped.arg(beside("loopwright")).arg(command).arg(&file);
    let seconds = quickest(3, || {
        let output = capped.output().unwrap();
        let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        assert!(output.status.code() == Some(1) && said.contains(limit), "{limit}: {said}");
    });
    fs::remove_file(file).unwrap();
    seconds
}
