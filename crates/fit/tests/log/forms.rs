//! One step test, saved in many ways, reads the same.

use loopwright_fit::log::Selection;

use crate::{
    PLAIN, Row, assert_plain, clock, hms, plain_rows, read, rewritten, same, selection, timed,
};

#[test]
fn saved_files() {
    same(PLAIN);
    same(include_bytes!("../logs/made_spreadsheet_german.csv"));
    same(include_bytes!("../logs/made_one_tag_a_row.csv"));
}

#[test]
fn historian_file_loses_only_its_bad_cells() {
    let test = read(include_bytes!("../logs/made_historian_on_change.tsv"), &Selection::default())
        .unwrap();
    let plain = same(PLAIN);
    assert_eq!(test.mv, plain.mv);
    assert_eq!(test.pv.len(), 398);
    assert!(test.pv.iter().all(|point| plain.pv.contains(point)));
    assert!(test.remarks.warnings[0].starts_with("Skipped 2 cells of PV"), "{:?}", test.remarks);
}

#[test]
fn mitsubishi_logging_file() {
    let test =
        read(include_bytes!("../logs/made_melsec_logging.csv"), &Selection::default()).unwrap();
    assert_eq!(test.columns, [Some(0), Some(4), Some(3)]);
    assert_eq!(test.mv, [[0.0, 700.0], [80.0, 1000.0], [460.0, 840.0]]);
    assert_eq!(test.pv[399], [798.0, 758.0]);
}

#[test]
fn mitsubishi_words_in_hexadecimal() {
    let header = "[LOGGING],L1,3,4,5,2\ntest\nDATETIME[hh:mm:ss],SHORT[HEX],SHORT[HEX]\nTIME,D1,D2";
    let text = rewritten(header, |row| {
        format!("{},{:04X},{:04X}", hms(row.t), row.mv as i16, -(row.pv * 10.0) as i16)
    });
    let test = read(text, &Selection::default()).unwrap();
    assert_eq!((test.mv[1], test.pv[0]), ([80.0, 50.0], [0.0, -1400.0]));
}

#[test]
fn separators_and_decimal_marks() {
    for separator in [";", "\t", " ", "   ", "|", ", ", " ; "] {
        same(PLAIN.replace(',', separator));
    }
    for separator in [";", "\t", " "] {
        same(PLAIN.replace(',', separator).replace('.', ","));
    }
    same(rewritten("time,MV,PV", |Row { t, mv, pv }| {
        format!("{t},{mv},\"{pv:.1}\"").replace('.', ",")
    }));
    same(rewritten("time;MV;PV", |Row { t, mv, pv }| {
        format!("{t};{mv:.3};{pv:.3}").replace('.', ",")
    }));
    same(rewritten("Time (s) MV (%) PV (°C)", |Row { t, mv, pv }| format!("  {t} {mv:e} {pv:e}")));
    same(rewritten("time,MV,PV", |Row { t, mv, pv }| format!("{t} s,{mv}%,{pv} °C")));
}

#[test]
fn thousands_are_grouped_in_either_way() {
    let grouped = |t: u32, mark: char| format!("{}{mark}000", t + 1);
    same(timed("time_ms", |t| grouped(t, ',')));
    same(timed("time_ms", |t| grouped(t, '\u{a0}')));
    same(rewritten("time_ms;MV;PV", |Row { t, mv, pv }| {
        format!("{};{mv};{}", grouped(t, '.'), pv.to_string().replace('.', ","))
    }));
}

#[test]
fn encodings_and_line_ends() {
    let named = |header: &str| PLAIN.replace("time,MV,PV", header);
    let japanese = named("時間,操作量,温度");
    let by_name = |mv: &str| selection(|selection| selection.mv = Some(mv.into()));
    let units: Vec<u16> = format!("\u{feff}{japanese}").encode_utf16().collect();
    let files: [Vec<u8>; 5] = [
        format!("\u{feff}{japanese}").into(),
        encoding_rs::SHIFT_JIS.encode(&japanese).0.into(),
        units.iter().flat_map(|unit| unit.to_le_bytes()).collect(),
        units.iter().flat_map(|unit| unit.to_be_bytes()).collect(),
        units[1..].iter().flat_map(|unit| unit.to_le_bytes()).collect(),
    ];
    for file in files {
        assert_plain(&read(file, &by_name("操作量")).unwrap());
    }
    let french = named("Temps,Réglage,Température °C");
    assert_plain(&read(encoding_rs::WINDOWS_1252.encode(&french).0, &by_name("Réglage")).unwrap());
    same(PLAIN.replace('\n', "\r\n"));
    same(PLAIN.replace('\n', "\r"));
    same(PLAIN.replace("140.2", "１４０．２"));
    same(PLAIN.replace("time", "time\0") + "\0\0\0\u{1a}");
}

#[test]
fn rows_around_the_table() {
    let body = PLAIN.trim_start_matches("time,MV,PV\n");
    for above in [
        "Step test of oven 2\n\ntime,MV,PV\n",
        "Rows,400\nInterval,2\nStart,2026-03-13 23:52:00\ntime,MV,PV\n",
        "3,400,2\ntime,MV,PV\ns,%,°C\n",
        "Clock,Loop 7,Loop 7\ntime,MV,PV\n",
        "\"time\n[s]\",MV,PV\n",
    ] {
        assert_eq!(same(format!("{above}{body},,\n\n")).remarks.warnings, [""; 0]);
    }
    same(body);
    same(PLAIN.replace('\n', "\n\n"));
    same(rewritten("Time;MV;PV\n[ms];[%];[°C]", |Row { t, mv, pv }| {
        format!("{};{mv};{pv}", t * 1000)
    }));
}

#[test]
fn columns_are_guessed_by_name_or_by_behaviour() {
    same(rewritten("a,b,c", |Row { t, mv, pv }| format!("{pv},{mv},{t}")));
    same(rewritten(",SP,Temp,Mode,Valve,t", |Row { t, mv, pv }| {
        format!("{},{},{pv},{},{mv},{t}", t / 2, 140 + t / 500, if t < 99 { "AUTO" } else { "MAN" })
    }));
}

#[test]
fn rows_in_other_orders() {
    let reordered = |text: &str, change: fn(&mut Vec<&str>)| {
        let mut lines: Vec<&str> = text.lines().collect();
        let header = lines.remove(0);
        change(&mut lines);
        format!("{header}\n{}", lines.join("\n"))
    };
    same(reordered(PLAIN, |lines| lines.reverse()));
    same(reordered(&timed("Time", hms), |lines| lines.reverse()));
    same(reordered(PLAIN, |lines| lines.rotate_left(150)));
    same(reordered(PLAIN, |lines| fastrand::Rng::with_seed(1).shuffle(lines)));
    same(reordered(PLAIN, |lines| lines.extend_from_within(300..)));
    same(rewritten("time,MV,PV", |Row { t, mv, pv }| format!("{t},{mv},{pv}\n{t},{mv},{pv}")));
}

#[test]
fn times_without_their_seconds_are_spread() {
    let test = same(timed("Time", |t| format!("3/{}/2026 {}", 13 + clock(t).0, &hms(t)[..5])));
    assert!(test.remarks.warnings[0].contains("spread"));
}

#[test]
fn a_period_stands_in_for_times() {
    let text = rewritten("PV;CV", |row| format!("{};{}", row.pv, row.mv));
    assert_plain(&read(text, &selection(|selection| selection.period = Some(2.0))).unwrap());
}

#[test]
fn values_stored_only_on_change() {
    let rows = plain_rows();
    same(rewritten("time,MV,PV", |Row { t, mv, pv }| {
        let last = (t as usize / 2).checked_sub(1).map(|index| rows[index]);
        let mv =
            if last.is_some_and(|last| last.mv == mv) { String::new() } else { mv.to_string() };
        let pv =
            if last.is_some_and(|last| last.pv == pv) { String::new() } else { pv.to_string() };
        format!("{t},{mv},{pv}")
    }));
}

#[test]
fn one_tag_after_the_other_with_mv_on_change() {
    let pv = rewritten("Tag,Time,Value,Quality", |row| {
        format!("TIC7.PV,{},{},Good", hms(row.t), row.pv)
    });
    let mv = [(0, 35, "Good"), (80, 50, "Good"), (90, 0, "Bad"), (460, 42, "Good")];
    same(pv + &mv.map(|(t, mv, quality)| format!("TIC7.OP,{},{mv},{quality}\n", hms(t))).concat());
}

#[test]
fn each_signal_with_its_own_times() {
    let stamp = |t: u32| format!("2026-03-{} {}", 13 + clock(t).0, hms(t));
    same(rewritten("MV time;MV;PV time;PV", |Row { t, pv, .. }| {
        let step = [(0, 35), (80, 50), (460, 42)].get(t as usize / 2).copied();
        let mv = step.map_or(";".into(), |(t, mv)| format!("{};{mv}", stamp(t)));
        format!("{mv};{};{pv}", stamp(t))
    }));
}

#[test]
fn a_range_keeps_the_mv_that_held_at_its_start() {
    let part = same(PLAIN).between(Some(100.0), Some(600.0)).unwrap();
    assert_eq!(part.mv, [[80.0, 50.0], [460.0, 42.0]]);
    assert_eq!((part.pv[0][0], part.pv.len()), (100.0, 251));
    assert_eq!(part.mv_before, Some(35.0));
}

#[test]
fn a_log_of_pv_alone_takes_mv_from_the_user() {
    let step = selection(|choice| (choice.mv_before, choice.mv_after) = (Some(0.0), Some(30.0)));
    let test = read(include_bytes!("../logs/hard/step_pv_only.txt"), &step).unwrap();
    assert_eq!((test.mv_before, &test.mv[..]), (Some(0.0), &[[0.0, 30.0]][..]));
    assert_eq!((test.columns, test.pv[1]), ([Some(0), None, Some(1)], [1.0, 25.08]));
    assert_eq!(test.between(Some(5.0), None).unwrap().mv_before, Some(0.0));
}
