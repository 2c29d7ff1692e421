//! Puts the rows of each signal in order, with one value for each time.

use super::extract::{Reading, Row};
use super::guess::SIGNAL_NAMES;
use super::{counted, median};
use crate::Remarks;
use crate::figures::brief;
use crate::{Result, refuse};

#[derive(Clone, Copy)]
struct Sample {
    time: f64,
    line: u32,
    reading: Reading,
}

/// MV and PV as `[seconds, value]`.
pub(super) fn split(rows: &[Row], remarks: &mut Remarks) -> Result<[Vec<[f64; 2]>; 2]> {
    let mut signals = [samples(rows, 0), samples(rows, 1)];
    for samples in &mut signals {
        put_in_order(samples, remarks)?;
    }
    // Both signals must agree on this, or a step would move against its response.
    if has_coarse_clock(&signals[1]) {
        remarks.warn("Many rows share a time. They are spread evenly up to the next time.");
        signals.iter_mut().for_each(|samples| spread(samples));
    }
    for samples in &mut signals {
        keep_last_of_each_time(samples, remarks);
    }
    fill_or_count_blanks(&mut signals[1], remarks);
    report_gap(&signals[1], remarks);

    let start =
        signals.iter().filter_map(|samples| Some(samples.first()?.time)).fold(f64::MAX, f64::min);
    let [mut mv, pv] = signals.map(|samples| {
        let points =
            samples.iter().filter_map(|sample| Some([sample.time - start, value(sample)?]));
        points.collect::<Vec<_>>()
    });
    for (points, name) in [&mv, &pv].into_iter().zip(SIGNAL_NAMES) {
        if points.is_empty() {
            refuse!("No row has both a time and a value of {name}.");
        }
    }
    mv.dedup_by_key(|point| point[1]);
    Ok([mv, pv])
}

fn samples(rows: &[Row], role: usize) -> Vec<Sample> {
    let own = rows.iter().filter(|row| row.readings[role] != Reading::Elsewhere);
    own.map(|row| Sample { time: row.time.seconds, line: row.line, reading: row.readings[role] })
        .collect()
}

fn value(sample: &Sample) -> Option<f64> {
    match sample.reading {
        Reading::Value(value) => Some(value),
        _ => None,
    }
}

fn steps(samples: &[Sample]) -> impl Iterator<Item = f64> + Clone {
    samples.windows(2).map(|pair| pair[1].time - pair[0].time)
}

fn put_in_order(samples: &mut [Sample], remarks: &mut Remarks) -> Result<()> {
    let backward = |samples: &[Sample]| steps(samples).filter(|&step| step < 0.0).count();
    if backward(samples) > steps(samples).filter(|&step| step > 0.0).count() {
        samples.reverse();
        remarks.note("The newest row comes first.");
    }
    let turns = backward(samples);
    if turns == 0 {
        return Ok(());
    }
    let runs: Vec<_> = samples.chunk_by(|a, b| a.time <= b.time).take(5).collect();
    if let Some(line) =
        runs.windows(2).filter(|_| turns < 5).find_map(|pair| clash(pair[0], pair[1]))
    {
        refuse!(
            "On line {line} the time starts again, with other values. Keep one test in the log."
        );
    }
    samples.sort_by(|a, b| a.time.total_cmp(&b.time));
    remarks.warn("Some rows are out of order. They are sorted by time.");
    Ok(())
}

/// The line where a run of rows starts that tells another story of the times before it.
fn clash(earlier: &[Sample], later: &[Sample]) -> Option<u32> {
    let covered = earlier[0].time..=earlier[earlier.len() - 1].time;
    let is_new = |sample: &&Sample| {
        let at = earlier.partition_point(|other| other.time < sample.time);
        earlier
            .get(at)
            .is_some_and(|other| (other.time, other.reading) != (sample.time, sample.reading))
    };
    let overlap = later.iter().filter(|sample| covered.contains(&sample.time)).filter(is_new);
    let one_stray_row = earlier.iter().filter(|sample| sample.time >= later[0].time).count() <= 2;
    (overlap.count() > 5 && !one_stray_row).then_some(later[0].line)
}

/// Whether the logger ran faster than its clock shows, as when a spreadsheet drops the seconds.
fn has_coarse_clock(samples: &[Sample]) -> bool {
    let shared = samples.windows(2).filter(|pair| pair[0].time == pair[1].time);
    let differing = shared.clone().filter(|pair| pair[0].reading != pair[1].reading).count();
    let shared = shared.count();
    5 * shared > 2 * samples.len() && 50 * differing > shared
}

fn spread(samples: &mut [Sample]) {
    let same_time = |a: &Sample, b: &Sample| a.time == b.time;
    let Some(tick) = median(steps(samples).filter(|&step| step > 0.0)) else {
        return;
    };
    let usual = median(samples.chunk_by(same_time).map(|group| group.len() as f64)).unwrap_or(1.0);
    let groups = samples.chunk_by(same_time).count();
    for (index, group) in samples.chunk_by_mut(same_time).enumerate() {
        // The log may start and end within a tick.
        let size = group.len() as f64;
        let slots = if index == 0 || index + 1 == groups { usual.max(size) } else { size };
        let first_slot = if index == 0 { slots - size } else { 0.0 };
        for (slot, sample) in group.iter_mut().enumerate() {
            sample.time += tick * (first_slot + slot as f64) / slots;
        }
    }
    samples.sort_by(|a, b| a.time.total_cmp(&b.time));
}

fn keep_last_of_each_time(samples: &mut Vec<Sample>, remarks: &mut Remarks) {
    let before = samples.len();
    samples.dedup_by(|later, kept| {
        let repeated = later.time == kept.time;
        if repeated && value(later).is_some() {
            *kept = *later;
        }
        repeated
    });
    if samples.len() < before {
        let count = counted(before - samples.len(), "row");
        remarks.note(format!(
            "Skipped {count} with a repeated time. The last value of each time counts."
        ));
    }
}

/// A blank PV is a missing measurement, unless the logger stores only changes. That shows in a
/// value that often moves by its last digit and yet is never the same twice.
fn fill_or_count_blanks(samples: &mut [Sample], remarks: &mut Remarks) {
    let blanks = samples.iter().filter(|sample| sample.reading == Reading::Blank);
    let Some(first_line) = blanks.clone().next().map(|sample| sample.line) else {
        return;
    };
    let count = counted(blanks.count(), "empty cell");
    let values = samples.iter().filter_map(value);
    let moves = values.clone().zip(values.skip(1)).map(|(earlier, later)| (later - earlier).abs());
    let least = moves.clone().fold(f64::MAX, f64::min);
    let least_moves = moves.clone().filter(|&size| size < 1.5 * least).count();
    if least == 0.0 || least_moves < 10 || 10 * least_moves < moves.count() {
        remarks.warn(format!("Skipped {count} of PV, from line {first_line}."));
        return;
    }
    remarks.note(format!("PV is stored only when it changes, so it is held through {count}."));
    for index in 1..samples.len() {
        if samples[index].reading == Reading::Blank {
            samples[index].reading = samples[index - 1].reading;
        }
    }
}

fn report_gap(samples: &[Sample], remarks: &mut Remarks) {
    let (Some(usual), span) = (median(steps(samples)), steps(samples).sum::<f64>()) else {
        return;
    };
    let longest = steps(samples).zip(&samples[1..]).max_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((gap, after)) = longest.filter(|&(gap, _)| gap > 20.0 * usual && gap > span / 10.0)
    {
        remarks.warn(format!("The log has a gap of {} s before line {}.", brief(gap), after.line));
    }
}
