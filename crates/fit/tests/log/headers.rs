//! Long, ragged and vendors' headers.

use loopwright_fit::log::{Log, Selection};

use crate::{
    PLAIN, Row, assert_plain, clock, hms, plain_rows, read, rewritten, same, selection, warned,
};

/// The names of the columns of time, MV and PV.
fn names(text: &str) -> [String; 3] {
    let columns = Log::read(text.as_bytes()).unwrap().columns();
    same(text).columns.map(|index| columns[index.unwrap()].clone())
}

#[test]
fn spaces_and_separators_inside_names() {
    let stamp = |t| format!("2026/03/{} {}", 13 + clock(t).0, hms(t));
    for mark in ["\t", ";", "|", ","] {
        let header = ["Time", "Zone 1 MV", "\"Zone 1; top, PV\""].join(mark);
        let text =
            rewritten(&header, |Row { t, mv, pv }| format!("{}{mark}{mv}{mark}{pv}", stamp(t)));
        assert_eq!(names(&text), ["Time", "Zone 1 MV", "Zone 1; top, PV"]);
    }
    let spaced = |header| rewritten(header, |Row { t, mv, pv }| format!("{t} {mv} {pv}"));
    for header in ["Run time   Heater MV   Oven PV", "# Run time, Heater MV, Oven PV"] {
        assert_eq!(names(&spaced(header)), ["Run time", "Heater MV", "Oven PV"]);
    }
    warned(&spaced("Run time Heater MV Oven PV"), "Line 1 has more words than");
}

#[test]
fn the_names_are_found_among_other_rows() {
    let settings: String = (0..700).map(|index| format!("Setting {index},on\n")).collect();
    assert_eq!(names(&format!("{settings}{PLAIN}")), ["time", "MV", "PV"]);
    for below in ["clock,valve,oven\n", "REAL,INT,REAL\ns,%,°C\n", "a=1,b=2\n"] {
        assert_eq!(names(&PLAIN.replacen('\n', &format!("\n{below}"), 1)), ["time", "MV", "PV"]);
    }
}

#[test]
fn a_header_that_labels_its_rows() {
    let header =
        "Name;Heater;Name;Oven\nType;INT;Type;REAL\nSampleTime[ms];2000;SampleTime[ms];2000";
    let text = rewritten(header, |Row { t, mv, pv }| format!("{t}000;{mv};{t}000;{pv}"));
    assert_eq!(names(&text), ["Time [ms]", "Heater", "Oven"]);
}

#[test]
fn milliseconds_after_a_semicolon() {
    let header =
        "Trend Name:,\"Loop\"\nStart Time:,3/13/2026,23:52:00;000\n\nHeader:,Date,Time,CV,PV";
    same(rewritten(header, |Row { t, mv, pv }| {
        format!("Data,3/{}/2026,{};250,\"{mv}\",\"{pv}\"", 13 + clock(t).0, hms(t))
    }));
}

#[test]
fn a_mitsubishi_file_with_intervals_in_place_of_times() {
    let header = "[LOGGING]\tRCPU_1\t3\t4\t5\t2\n1\t2\t3\t4\t5\n\
                  INTERVAL\tSTEP NO.\tINDEX\tSHORT[DEC.0]\tFLOAT[DEC.1]\nINTERVAL\tSTEP\tINDEX\tD1\tD2";
    same(rewritten(header, |Row { t, mv, pv }| {
        format!("{}\t{}\t{}\t{mv}\t{pv}", t.min(2) * 1_000_000, t % 7, t / 2 + 1)
    }));
}

#[test]
fn a_long_word_in_hexadecimal_has_a_sign() {
    let header = "[LOGGING],1,2,3,4\nDATETIME[hh:mm:ss],USHORT[HEX],LONG[HEX]\nTIME,MV,PV";
    let text = rewritten(header, |row| format!("{},1E5,FFFFFFED", hms(row.t)));
    let test = read(text, &Selection::default()).unwrap();
    assert_eq!((test.mv[0], test.pv[0]), ([0.0, 485.0], [0.0, -19.0]));
}

#[test]
fn signals_at_two_rates_under_rows_of_numbers() {
    let header = "Name;Fan;Heater;Name;Door;Oven\nSampleTime[ms];20000;20000;SampleTime[ms];2000;2000\n\
                  Port;851;851;Port;851;851\nOffset;0;0;Offset;0;0";
    let rows = plain_rows();
    let text = rewritten(header, |Row { t, pv, .. }| {
        let slow = rows.get(5 * t as usize).map(|row| format!("{}000;0;{}", row.t, row.mv));
        format!("{};{t}000;0;{pv}", slow.unwrap_or(";;".into()))
    });
    let by_name =
        selection(|choice| (choice.mv, choice.pv) = (Some("Heater".into()), Some("Oven".into())));
    let test = read(text, &by_name).unwrap();
    assert_plain(&test);
    assert_eq!(test.remarks.warnings, [""; 0]);
}

#[test]
fn a_spoilt_cell_does_not_make_the_first_row_a_title() {
    warned(&PLAIN.replacen("\n0,35,", "\n0,about 35,", 1), "\"about 35\" on line 2");
}
