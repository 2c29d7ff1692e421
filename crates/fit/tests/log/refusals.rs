//! What cannot be read is refused or reported, with its place.

use loopwright_fit::log::{Log, MAX_LOG_BYTES, Selection};

use crate::{PLAIN, Row, assert_plain, read, rewritten, selection, warned};

#[track_caller]
fn refused(bytes: impl AsRef<[u8]>, words: &str) {
    let message = read(bytes, &Selection::default()).map(|test| test.remarks).unwrap_err();
    assert!(message.contains(words), "{message}");
}

#[test]
fn files_without_a_table() {
    refused("", "empty");
    refused("time,MV,PV\n", "No rows of numbers");
    refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file");
    refused([0xD0, 0xCF, 0x11, 0xE0, 0xA1], "Save it as xlsx or CSV");
    refused(rewritten("time,PV", |row| format!("{},{}", row.t, row.pv)), "each of MV and PV");
    let stamped =
        rewritten("time,MV", |row| format!("2026-03-13 10:00:{:02},{}", row.t % 60, row.mv));
    refused(stamped, "Numbers are only in \"MV\"");
    refused(PLAIN.replace("\n100,", "\n\"100,"), "Line 52 opens a quotation mark");
}

#[test]
fn limits_are_named() {
    refused(vec![b'1'; MAX_LOG_BYTES + 1], "100 MB");
    refused("1,2\n".repeat(2_002_000), "2 million");
    refused("1,".repeat(200_000), "Line 1 is longer");
    let tagged = (0..20_000).map(|row| format!("{row},T{},{}\n", row % 1001, row % 7));
    refused(format!("time,tag,value\n{}", tagged.collect::<String>()), "limit of 1000");
}

#[test]
fn a_missing_time_asks_for_the_period() {
    let text = rewritten("index,MV,PV", |Row { t, mv, pv }| format!("{},{mv},{pv}", t / 2));
    let error = Log::read(text.as_bytes()).unwrap().select(&Selection::default()).unwrap_err();
    assert_eq!(error.setting(), Some("period"));
    assert!(read(&text, &selection(|selection| selection.period = Some(f64::NAN))).is_err());
}

#[test]
fn commas_that_mark_both_columns_and_decimals() {
    refused(PLAIN.replace('.', ","), "Line 2 has 4 cells under 3 names");
}

#[test]
fn a_comma_that_may_group_thousands_needs_a_choice() {
    let text =
        rewritten("t\tMV\tPV", |Row { t, mv, pv }| format!("{t}\t{mv}\t{pv:.3}").replace('.', ","));
    refused(&text, "decimals or thousands");
    assert_plain(
        &read(text, &selection(|selection| selection.decimal_comma = Some(true))).unwrap(),
    );
}

#[test]
fn a_clock_of_two_fields_needs_a_choice() {
    let text =
        rewritten("t,MV,PV", |Row { t, mv, pv }| format!("{}:{:02},{mv},{pv}", t / 60, t % 60));
    refused(&text, "hours:minutes or minutes:seconds");
    assert_plain(&read(text, &selection(|selection| selection.time_unit = Some(1.0))).unwrap());
}

#[test]
fn columns_that_behave_alike_need_a_choice() {
    let text = rewritten("t,a,b", |Row { t, pv, .. }| format!("{t},{},{pv}", 200.0 - pv));
    refused(&text, "Any of \"a\", \"b\" could be");
    let test = read(&text, &selection(|selection| selection.mv = Some("2".into()))).unwrap();
    assert_eq!(test.columns, [Some(0), Some(1), Some(2)]);
    let unknown = read(&text, &selection(|selection| selection.pv = Some("c".into())));
    assert_eq!(unknown.unwrap_err(), "There is no column \"c\". The log has \"t\", \"a\", \"b\".");
}

#[test]
fn skipped_cells_and_rows_are_reported() {
    for cell in ["Bad", "NaN", "inf", "#DIV/0!", "about 140", "3.4e38", "140.2 F", "1.40.2"] {
        warned(
            &PLAIN.replace("\n2,35,140.2", &format!("\n\n2,35,{cell}")),
            &format!("\"{cell}\" on line 4"),
        );
    }
    warned(&PLAIN.replace("\n2,35,140.2", "\n2,35,"), "1 empty cell of PV, from line 3");
    warned(&PLAIN.replace("\n2,35,140.2", "\n2,35,140,2"), "1 row with too many cells");
    warned(&format!("{PLAIN}Mean,44,155\n"), "1 row without a time: \"Mean\" on line 402");
    warned(&format!("{PLAIN}5000,42,151\n"), "gap of 4200 s before line 402");
    warned(&rewritten("t,MV,PV", |Row { t, mv, pv }| format!("{t}000,{mv},{pv}")), "has no unit");
}

#[test]
fn damaged_logs_never_panic() {
    let files: [&[u8]; 7] = [
        include_bytes!("../logs/hard/klipper_stats.log"),
        include_bytes!("../logs/hard/arduino_monitor_stamps.txt"),
        include_bytes!("../logs/hard/twincat_scope.csv"),
        include_bytes!("../logs/hard/shift_jis_stamps.csv"),
        PLAIN.as_bytes(),
        include_bytes!("../logs/made_melsec_logging.csv"),
        include_bytes!("../logs/made_one_tag_a_row.csv"),
    ];
    let pieces = [
        "\n",
        ",",
        ";",
        "\"",
        ":",
        "-",
        "e99",
        "．",
        "時",
        " PM",
        "+99",
        "99999999999",
        "\t",
        "=",
        "[",
        "",
    ];
    let mut random = fastrand::Rng::with_seed(9);
    let mut readable = 0;
    for round in 0..2100 {
        let mut bytes = files[round % files.len()][..random.usize(..900)].to_vec();
        for _ in 0..random.usize(..12) {
            let at = random.usize(..=bytes.len());
            let end = (at + random.usize(..3)).min(bytes.len());
            bytes.splice(at..end, pieces[random.usize(..pieces.len())].bytes());
        }
        if let Ok(test) = read(bytes, &Selection::default()) {
            assert!(test.pv.is_sorted_by_key(|point| point[0]));
            readable += 1;
        }
    }
    assert!(readable > 100);
}
