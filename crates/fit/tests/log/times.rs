//! Times in their many forms.

use loopwright_fit::log::Selection;

use crate::{PLAIN, Row, clock, hms, read, rewritten, same, timed, warned};

#[test]
fn times_as_numbers() {
    same(timed("t", |t| format!("{}", f64::from(t) + 5000.25)));
    same(timed("Time (ms)", |t| format!("{}", t * 1000 + 18_787_474)));
    same(timed("Time [min]", |t| format!("{}", f64::from(t) / 60.0)));
    same(timed("timestamp", |t| format!("{}", 1_773_445_920 + t)));
    same(timed("timestamp", |t| format!("{}000", 1_773_445_920 + t)));
    same(timed("Time", |t| format!("{:.10}", 46_094.994_444 + f64::from(t) / 86_400.0)));
    same(timed("Time", |t| hms(t).replace(':', "")));
    same(timed("Time", |t| format!("202603{}{}", 13 + clock(t).0, hms(t).replace(':', ""))));
}

#[test]
fn clock_times_run_over_midnight() {
    same(timed("Time", hms));
    same(timed("Time", |t| format!("{},500", hms(t))));
    same(timed("Time", |t| format!("{}.0", &hms(t)[3..])));
    same(timed("Time (mm:ss)", |t| format!("{}:{:02}", t / 60, t % 60)));
    same(timed("Time", |t| {
        let (_, h, m, s) = clock(t);
        format!(
            "{}:{m:02}:{s:02} {}",
            if h == 0 { 12 } else { 11 },
            if h == 0 { "AM" } else { "PM" }
        )
    }));
}

#[test]
fn dates_in_the_usual_orders() {
    // From the 2nd to the 3rd of April, so that day and month could be swapped.
    for pattern in [
        "2026-04-0D T",
        "2026-04-0DtT+09:00",
        "2026/4/D T.000",
        "0D.04.2026 T",
        "0D/04/26 T",
        "4/D/2026 T",
        "26/04/0D T",
        "D Apr 2026 T",
        "Apr D, 2026 T",
        "0D-apr-26 T utc",
        "2026年4月D日 T",
        "T 0D/04/2026",
    ] {
        let stamp = |t| pattern.replace('D', &(2 + clock(t).0).to_string()).replace('T', &hms(t));
        same(timed("When", stamp));
    }
    same(timed("Date;Time", |t| format!("{}.04.2026;{}", 2 + clock(t).0, hms(t))));
    same(timed("Time;Date", |t| {
        format!("{};{}", hms(t), ["12/31/2025", "1/1/2026"][clock(t).0 as usize])
    }));
    same(timed("Stamp", |t| format!("2026-04-0{} {}", 2 + clock(t).0, hms(t))).replace(';', " "));
}

#[test]
fn a_change_to_summer_time_is_taken_out_and_reported() {
    let stamp = |t: u32, later_hour: u32| {
        let (days, _, m, s) = clock(t);
        format!("2026-03-29 0{}:{m:02}:{s:02}", if days == 0 { 1 } else { later_hour })
    };
    for later_hour in [3, 1] {
        assert!(
            same(timed("Time", |t| stamp(t, later_hour))).remarks.warnings[0].contains("line 242")
        );
    }
    let offsets = same(timed("Time", |t| format!("{}+0{}00", stamp(t, 3), 1 + clock(t).0)));
    assert!(offsets.remarks.warnings.is_empty());
}

#[test]
fn clock_times_without_colons() {
    same(timed("Time", |t| hms(t).replace(':', "-")));
    same(timed("Time", |t| format!("2026-03-{}_{}", 13 + clock(t).0, hms(t).replace(':', "-"))));
    same(timed("Aika", |t| format!("{}.3.2026 {}", 13 + clock(t).0, hms(t).replace(':', "."))));
}

#[test]
fn a_column_of_dates_may_show_midnight() {
    same(timed("Date;Time", |t| format!("2026-03-{} 00:00:00;{}", 13 + clock(t).0, hms(t))));
}

#[test]
fn a_format_in_the_name_settles_the_order_of_dates() {
    // The 1st of February and the 2nd of January, or the other way round.
    let text = |name| format!("{name};MV;PV\n01/02/2026 10:00;1;5\n02/01/2026 10:00;2;6\n");
    let first_pv = |name| read(text(name), &Selection::default()).map(|test| test.pv[0][1]);
    assert_eq!(first_pv("Time (MM/DD/YYYY)"), Ok(5.0));
    assert_eq!(first_pv("Time (DD/MM/YYYY)"), Ok(6.0));
    assert!(first_pv("Time").unwrap_err().contains("the day or the month first"));
}

#[test]
fn units_in_many_languages_and_with_a_factor() {
    for (name, per_second) in [
        ("Время, мс", 1000.0),
        ("时间(毫秒)", 1000.0),
        ("시간(분)", 1.0 / 60.0),
        ("Tiempo [minutos]", 1.0 / 60.0),
        ("Time (mS)", 1000.0),
        ("Time [x100 ms]", 10.0),
        ("time_10ms", 100.0),
        ("Time2 [s]", 1.0),
    ] {
        let test = same(timed(name, |t| format!("{:.9}", f64::from(t) * per_second)));
        assert_eq!(test.remarks.warnings, [""; 0]);
    }
}

#[test]
fn a_unit_that_cannot_be_read_is_a_warning() {
    for name in ["Time (m)", "Time [ticks]", "Time(•ª)", "Time [1/10 s]"] {
        warned(&timed(name, |t| t.to_string()), "cannot be read");
    }
    for name in ["time_ticks", "経過分数", "x"] {
        warned(&timed(name, |t| t.to_string()), "no unit can be read");
    }
    warned(&PLAIN.replacen('\n', "\nbeats,%,°C\n", 1), "\"beats\" of \"time\" cannot be read");
}

#[test]
fn steadily_rising_numbers_are_the_time_whatever_their_name() {
    for name in ["x", "Sample", "Process clock", "Heater on", "?????"] {
        same(timed(name, |t| t.to_string()));
    }
    same(rewritten("n,x,MV,PV", |Row { t, mv, pv }| format!("{},{t},{mv},{pv}", t / 2)));
}

#[test]
fn the_first_time_twice_gives_mv_before_the_step() {
    assert_eq!(same(PLAIN.replacen('\n', "\n0,10,140\n", 1)).mv_before, Some(10.0));
    assert_eq!(same(PLAIN.replacen('\n', "\n0,35,140\n", 1)).mv_before, None);
}
