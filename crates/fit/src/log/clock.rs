//! Turns the times of the rows into seconds on one axis.

use super::column::{Column, Kind};
use super::row::{Row, signals_run_apart, times, usual_step};
use super::selection::Selection;
use super::stamp::{Clock, Date, DateOrder};
use super::vocabulary::{DAY, HOUR};
use super::wording::{counted, quoted};
use super::{mitsubishi, time_unit};
use crate::figures::median;
use crate::{Error, Remarks, Result, refuse};

/// Leaves the answer in each row's `time.seconds`, counted from the earliest.
pub(super) fn to_seconds(
    rows: &mut Vec<Row>,
    column: &Column,
    selection: &Selection,
    remarks: &mut Remarks,
) -> Result<()> {
    if mitsubishi::is_interval(&column.unit) {
        add_up_intervals(rows);
        return Ok(());
    }
    let unit = selection.time_unit.or_else(|| time_unit::stated(column));
    let numeric = column.kind() == Kind::Numbers;
    if numeric && (unit.is_some() || !unpack_digits(rows)) {
        let unit = unit.unwrap_or_else(|| {
            let typical = median(times(rows)).unwrap_or(0.0);
            time_unit::likely(column, typical, usual_step(rows), remarks)
        });
        time_unit::report(column, unit, remarks);
        start_at_zero(rows);
        // A spreadsheet's days are good to about a microsecond, and its clock to a millisecond.
        let ticks = if unit == DAY { 1e3 } else { 1e9 };
        for row in rows.iter_mut() {
            row.time.seconds = (row.time.seconds * unit * ticks).round() / ticks;
        }
        return Ok(());
    }
    if rows.iter().any(|row| row.time.date.is_some()) {
        add_dates(rows, stated_order(column), remarks)?;
    } else {
        let cycle = settle_short_clock(rows, unit, column)?;
        unwrap_clock(rows, cycle);
    }
    undo_clock_changes(rows, remarks);
    start_at_zero(rows);
    Ok(())
}

fn start_at_zero(rows: &mut [Row]) {
    let start = times(rows).fold(f64::INFINITY, f64::min);
    rows.iter_mut().for_each(|row| row.time.seconds -= start);
}

/// Sums the microseconds that each row gives since the row before.
fn add_up_intervals(rows: &mut [Row]) {
    let mut microseconds = 0.0;
    for row in rows.iter_mut() {
        microseconds += row.time.seconds;
        row.time.seconds = microseconds / 1e6;
    }
    start_at_zero(rows);
}

/// Reads numbers such as 20260313235200 and 235200 as dates and clock times, if they all are.
fn unpack_digits(rows: &mut [Row]) -> bool {
    let is_clock = |time: f64| time % 100.0 < 60.0 && time % 1e4 < 6000.0 && time % 1e6 < 24e4;
    let dated = times(rows).all(|time| (1.97e13..2.1e13).contains(&time));
    // Plain seconds, a few apart, cannot pass several hundreds without ending in 60 to 99.
    let (low, high) = times(rows).fold((f64::MAX, 0.0), |(low, high), t| (t.min(low), t.max(high)));
    let skips = high - low > 300.0 && high < 24e4 && low >= 0.0 && usual_step(rows) <= 30.0;
    if !(dated || skips) || !times(rows).all(is_clock) {
        return false;
    }
    for row in rows {
        let digits = row.time.seconds;
        let (hours, minutes) = ((digits % 1e6 / 1e4).floor(), (digits % 1e4 / 100.0).floor());
        row.time.date = dated.then(|| Date::from_digits((digits / 1e6) as u32));
        row.time.seconds = hours * HOUR + minutes * 60.0 + digits % 100.0;
    }
    true
}

/// The order in a format such as `DD/MM/YY` in the column's name or type.
fn stated_order(column: &Column) -> Option<DateOrder> {
    let format = format!("{} {}", column.label, column.unit).to_lowercase();
    let (day, month, year) = (format.find("dd")?, format.find("mm")?, format.find("yy")?);
    Some(match (year < month, day < month) {
        (true, _) => DateOrder::Ymd,
        (false, true) => DateOrder::Dmy,
        (false, false) => DateOrder::Mdy,
    })
}

/// Of the orders in which the most dates exist, the right one makes the test by far the shortest.
fn add_dates(rows: &mut Vec<Row>, stated: Option<DateOrder>, remarks: &mut Remarks) -> Result<()> {
    let orders = [DateOrder::Ymd, DateOrder::Dmy, DateOrder::Mdy];
    let mut readings = orders.map(|order| {
        let days = rows.iter().filter_map(|row| row.time.date?.day(order));
        let span =
            days.clone().max().zip(days.clone().min()).map_or(0, |(last, first)| last - first);
        (rows.len() - days.count(), span, order)
    });
    readings.sort_by_key(|&(invalid, span, order)| (invalid, Some(order) != stated, span));
    let [(invalid, span, order), rival, _] = readings;
    let day = |row: &Row, order| row.time.date?.day(order);
    if rival.0 == invalid
        && Some(order) != stated
        && rival.1 < 10 * span
        && rows.iter().any(|row| day(row, order) != day(row, rival.2))
    {
        refuse!("The dates can be read with the day or the month first. Save them as YYYY-MM-DD.");
    }
    if let Some(row) = rows.iter().find(|row| day(row, order).is_none()) {
        if 2 * invalid > rows.len() {
            refuse!("The date on line {} does not exist. Save dates as YYYY-MM-DD.", row.line);
        }
        let count = counted(invalid, "row");
        remarks.warn(format!("Skipped {count} without a valid date, from line {}.", row.line));
    }
    if span > 0 {
        remarks.note(match order {
            DateOrder::Ymd => "Dates are read with the year first.",
            DateOrder::Dmy => "Dates are read with the day first.",
            DateOrder::Mdy => "Dates are read with the month first.",
        });
    }
    // Counting from a day of the log keeps the fractions of a second exact.
    let origin = rows.iter().find_map(|row| day(row, order)).unwrap_or(0);
    rows.retain_mut(|row| {
        day(row, order).inspect(|day| row.time.seconds += f64::from(day - origin) * DAY).is_some()
    });
    Ok(())
}

/// Decides what `12:30` means, and returns the time after which the clock starts again.
fn settle_short_clock(rows: &mut [Row], unit: Option<f64>, column: &Column) -> Result<f64> {
    let is_short = |row: &Row| row.time.clock == Clock::TwoFields;
    if !rows.iter().any(is_short) {
        let in_minutes = rows.iter().all(|row| row.time.clock == Clock::MinutesSeconds);
        return Ok(if in_minutes { HOUR } else { DAY });
    }
    let written = format!("{} {}", column.label, column.unit).to_lowercase();
    let ends_in_seconds = match unit {
        _ if written.contains("h:m") => false,
        _ if written.contains("m:s") || written.contains("min:s") => true,
        Some(unit) => unit < 60.0,
        // A stopwatch adds the hours once it needs them.
        None if !rows.iter().all(is_short) => true,
        None if times(rows).any(|time| time > DAY) && usual_step(rows) < 600.0 => true,
        None => {
            let message = format!(
                "The times in {} may be hours:minutes or minutes:seconds. \
                 Give the unit of their last field.",
                quoted(&column.label)
            );
            return Err(Error::new(message).settled_by("time-unit"));
        }
    };
    if !ends_in_seconds {
        return Ok(DAY);
    }
    rows.iter_mut().filter(|row| is_short(row)).for_each(|row| row.time.seconds /= 60.0);
    Ok(HOUR)
}

/// Carries a clock over midnight, forwards or backwards.
fn unwrap_clock(rows: &mut [Row], cycle: f64) {
    // A time beyond the cycle shows that it is a duration, which does not start again.
    if times(rows).any(|time| time > cycle + 1.0) {
        return;
    }
    for index in 1..rows.len() {
        let step = rows[index].time.seconds - rows[index - 1].time.seconds;
        rows[index].time.seconds -= (step / cycle).round() * cycle;
    }
}

/// Takes out a jump of exactly one hour (summer time) or twelve (a clock without AM and PM).
fn undo_clock_changes(rows: &mut [Row], remarks: &mut Remarks) {
    let step = usual_step(rows);
    if signals_run_apart(rows) || step > 300.0 {
        return;
    }
    let mut correction = 0.0;
    for index in 1..rows.len() {
        let jump = rows[index].time.seconds + correction - rows[index - 1].time.seconds;
        let is_change = |change: &f64| ((jump - change).abs() - step).abs() < step / 2.0;
        if let Some(change) = [HOUR, -HOUR, DAY / 2.0, -DAY / 2.0].into_iter().find(is_change) {
            correction -= change;
            if remarks.warnings.len() < 20 {
                remarks.warn(format!(
                    "The clock jumps by {} h on line {}. It is taken as a change of the clock, not as time passing.",
                    change / HOUR,
                    rows[index].line
                ));
            }
        }
        rows[index].time.seconds += correction;
    }
}
