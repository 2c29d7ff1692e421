//! What the user can choose, and what a page can show of a file.

use encoding_rs::{BIG5, EUC_KR, GBK, SHIFT_JIS, WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use loopwright_fit::log::{Format, Log, Overview, Selection, Separator};

use crate::{PLAIN, assert_plain, read, same, timed};

fn open(bytes: impl AsRef<[u8]>, format: &str) -> Log {
    Log::open(bytes.as_ref(), &serde_json::from_str::<Format>(format).unwrap())
}

fn overview(log: &Log) -> Overview {
    log.inspect(&Selection::default()).0
}

#[test]
fn a_short_header_shows_its_encoding_even_with_a_damaged_byte() {
    for (encoding, header) in [
        (SHIFT_JIS, "Time(分);MV;PV"),
        (GBK, "Time(分);MV;PV"),
        (BIG5, "時間(分);輸出;溫度"),
        (EUC_KR, "시간(분);출력;온도"),
        (WINDOWS_1251, "Время (мин);MV;PV"),
        (WINDOWS_1252, "Zeit (min);Stellgröße;PV °C"),
        (encoding_rs::UTF_8, "Time(分);MV;PV"),
    ] {
        let text = timed("t", |t| format!("{:.9}", f64::from(t) / 60.0)).replace("t;MV;PV", header);
        let bytes = encoding.encode(&text).0;
        for file in [bytes.to_vec(), [&bytes[..], b"\xff\n"].concat()] {
            assert_eq!(overview(&open(&file, "{}")).columns.join(";"), header);
            same(file);
        }
    }
}

#[test]
fn the_encoding_can_be_chosen() {
    let file = WINDOWS_1250.encode(&PLAIN.replace("PV", "č")).0.into_owned();
    let shown = overview(&open(&file, r#"{"encoding": "cp1250"}"#));
    assert_eq!((&*shown.columns[2], shown.encoding), ("č", Some("windows-1250".into())));
    assert_eq!(overview(&open(&file, r#"{"encoding": "latin1"}"#)).columns[2], "è");
    assert_eq!(open(&file, r#"{"encoding": "x"}"#).problem().unwrap().setting(), Some("encoding"));
}

#[test]
fn the_header_row_and_the_separator_can_be_chosen() {
    let text = PLAIN.replace("time,MV,PV", "Trend\n100,611,612");
    let log = open(&text, r#"{"header_row": 2}"#);
    assert_eq!(log.columns(), ["100", "611", "612"]);
    assert_plain(&log.select(&Selection::default()).unwrap());
    assert_eq!(open(PLAIN, r#"{"header_row": 0}"#).columns()[0], "column 1");

    let log = open("PV\n20,5\n20,7\n21,0\n", r#"{"separator": "semicolon"}"#);
    let step: Selection = serde_json::from_str(r#"{"period": 1, "mv_after": 5}"#).unwrap();
    assert_eq!(log.select(&step).unwrap().pv, [[0.0, 20.5], [1.0, 20.7], [2.0, 21.0]]);
}

#[test]
fn a_file_that_is_refused_still_shows_its_lines() {
    let (shown, test) =
        open("Title\n\n\"a;b\nx;1\ny;2\nz;3\n\n", "{}").inspect(&Selection::default());
    assert!(test.is_err());
    assert_eq!(shown.separator, Some(Separator::Semicolon));
    assert_eq!((shown.lines[2].number, shown.lines[2].cells.join("|")), (4, "x|1".into()));

    let (shown, test) = open("Title\na;b\n1;5\n0;3\n", "{}").inspect(&Selection::default());
    assert_eq!(test.unwrap_err().setting(), Some("period"));
    assert_eq!((shown.header_row, shown.first_data_row), (Some(2), Some(3)));
    assert_eq!(shown.columns, ["a", "b"]);
}

#[test]
fn skipped_cells_keep_their_times() {
    let text = PLAIN.replace("\n2,35,140.2", "\n2,35,Bad").replace("\n600,42,", "\n600,?,");
    let test = read(text, &Selection::default()).unwrap();
    assert_eq!(test.unreadable, [2.0, 600.0]);
    assert_eq!(test.between(Some(10.0), None).unwrap().unreadable, [600.0]);
}
