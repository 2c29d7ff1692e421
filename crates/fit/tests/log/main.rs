mod forms;
mod refusals;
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
