mod choices;
mod consoles;
mod forms;
mod headers;
mod names;
mod refusals;
mod segments;
mod times;
mod workbook;

use loopwright_fit::log::{Log, Selection, StepTest};

fn read(bytes: impl AsRef<[u8]>, selection: &Selection) -> Result<StepTest, String> {
    let test = Log::read(bytes.as_ref()).and_then(|log| log.select(selection));
    test.map_err(|error| error.to_string())
}

fn selection(change: impl FnOnce(&mut Selection)) -> Selection {
    let mut selection = Selection::default();
    change(&mut selection);
    selection
}

const PLAIN: &str = include_str!("../logs/made_plain.csv");

/// One row of the plain log.
#[derive(Clone, Copy)]
struct Row {
    t: u32,
    mv: f64,
    pv: f64,
}

fn plain_rows() -> Vec<Row> {
    let row = |line: &str| {
        let cells: Vec<f64> = line.split(',').map(|cell| cell.parse().unwrap()).collect();
        Row { t: cells[0] as u32, mv: cells[1], pv: cells[2] }
    };
    PLAIN.lines().skip(1).map(row).collect()
}

/// The plain log under another header, with each row written another way.
fn rewritten(header: &str, row: impl Fn(Row) -> String) -> String {
    let rows: Vec<String> = plain_rows().into_iter().map(row).collect();
    format!("{header}\n{}\n", rows.join("\n"))
}

/// Checks that a log gives the steps and the measurements of the plain one.
#[track_caller]
fn assert_plain(test: &StepTest) {
    let pv: Vec<[f64; 2]> = plain_rows().iter().map(|row| [row.t.into(), row.pv]).collect();
    for (actual, expected) in
        [(&test.mv, &vec![[0.0, 35.0], [80.0, 50.0], [460.0, 42.0]]), (&test.pv, &pv)]
    {
        assert_eq!(actual.len(), expected.len(), "{:?}", test.remarks);
        for (actual, expected) in actual.iter().zip(expected) {
            let same = (actual[0] - expected[0]).abs() < 1e-6 && actual[1] == expected[1];
            assert!(same, "{actual:?} is not {expected:?}: {:?}", test.remarks);
        }
    }
}

#[track_caller]
fn same(bytes: impl AsRef<[u8]>) -> StepTest {
    let test = read(bytes, &Selection::default()).unwrap();
    assert_plain(&test);
    test
}

/// The plain log with another column of times.
fn timed(name: &str, time: impl Fn(u32) -> String) -> String {
    rewritten(&format!("{name};MV;PV"), |Row { t, mv, pv }| format!("{};{mv};{pv}", time(t)))
}

/// Days passed, hours, minutes and seconds, for a test that starts at 23:52.
fn clock(t: u32) -> (u32, u32, u32, u32) {
    let t = t + 23 * 3600 + 52 * 60;
    (t / 86_400, t / 3600 % 24, t / 60 % 60, t % 60)
}

fn hms(t: u32) -> String {
    let (_, h, m, s) = clock(t);
    format!("{h:02}:{m:02}:{s:02}")
}

#[track_caller]
fn warned(text: &str, words: &str) {
    let warnings = read(text, &Selection::default()).unwrap().remarks.warnings;
    assert!(warnings.iter().any(|warning| warning.contains(words)), "{warnings:?}");
}
