//! Fits models to a log, and weighs the evidence for them.
//!
//! Least squares would bend a model to explain every load and drift. This fit minimises what is
//! surprising from one point to the next, under a noise that is fitted too (`noise`). It compares
//! several accounts of the log (`hypothesis`, `search`), finds the models that are as good as the
//! best (`rivals`), and judges the result by them (`evidence`, `verdict`).

mod estimate;
mod evidence;
mod false_readings;
mod focus;
mod guesses;
mod hypothesis;
mod linear;
mod noise;
mod plausible;
mod presentation;
mod record;
mod relay;
mod rivals;
mod search;
mod shape;
mod shown;
mod verdict;

use crate::figures::brief;
use crate::log::StepTest;
use crate::{Confidence, Error, Identification, LeftOut, Remarks, Result, refuse};
use evidence::Evidence;
use record::{Record, Signals};

const MIN_POINTS: usize = 12;
const SEARCH_POINTS: usize = 800;
/// The error and the curves come from up to this many rows.
const SHOWN_POINTS: usize = 20_000;
const MOST_ZOOMS: usize = 2;

/// Fits a model of each kind, recommends one, and says how far to trust each.
///
/// `progress` is told the share of the work that is done, from 0 to 1.
pub fn fit(test: &StepTest, mut progress: impl FnMut(f64)) -> Result<Identification> {
    for points in [&test.mv, &test.pv] {
        let is_finite =
            points.as_flattened().iter().chain(&test.mv_before).all(|value| value.abs() <= 1e40);
        if !is_finite || !points.is_sorted_by_key(|point| point[0]) {
            refuse!("The measurements must be finite numbers in order of time.");
        }
    }
    let before = test.mv.first().zip(test.mv_before).map(|(first, before)| [first[0], before]);
    let mut mv: Vec<[f64; 2]> = before.into_iter().chain(test.mv.iter().copied()).collect();
    mv.dedup_by_key(|point| point[1]);
    let mut whole =
        Signals { mv: &mv, pv: &test.pv, knows_mv_before: before.is_some(), relay_period: None };
    check(whole)?;
    let (sound, left_out) = false_readings::remove(&test.pv, &mv);
    whole.pv = &sound;
    check(whole).map_err(|error| {
        Error::new(format!("{error} {}", LeftOut::summary(&left_out).join(" ")))
    })?;

    let mut remarks = Remarks::default();
    LeftOut::summary(&left_out).into_iter().for_each(|text| remarks.warn(text));
    let relay = relay::period(whole).and_then(|period| Some((period, relay::mean(whole, period)?)));
    if let Some((period, mean)) = &relay {
        let averaged = Signals { mv: mean, relay_period: Some(*period), ..whole };
        if before.is_none() && check(averaged).is_ok() {
            remarks.note(format!(
                "MV is a relay with a period of {} s. The fit uses its mean.",
                brief(*period)
            ));
            whole = averaged;
        }
    }
    let (signals, evidence) = best_look(whole, &mut progress);
    if signals.pv.len() < whole.pv.len() {
        let [from, to] = [0, signals.pv.len() - 1].map(|row| signals.pv[row][0]);
        remarks.note(format!(
            "The process is quick beside the length of the log. The fit uses the {} s from {} s on, where MV moves the most.",
            brief(to - from),
            from.round()
        ));
    }
    let rows = evidence.record.sampled(signals, SHOWN_POINTS);
    let (fits, band) = (presentation::fits(&evidence, &rows), presentation::band(&evidence, &rows));
    progress(1.0);
    Ok(Identification { fits, band, left_out, remarks })
}

/// Fits the whole log, and then shorter parts of it or a coarser view, while they show more.
fn best_look<'a>(whole: Signals<'a>, progress: &mut dyn FnMut(f64)) -> (Signals<'a>, Evidence) {
    let mut left = 1.0;
    let mut look = |signals: Signals, points: usize| {
        // It is not known how many looks there will be, so each takes most of what is left.
        let mut report = |share: f64| progress(1.0 - left + 0.8 * left * share);
        let evidence = Evidence::gather(Record::averaged(signals, points), &mut report);
        left *= 0.2;
        (verdict::confidence(&verdict::reasons(&evidence, evidence.best())), evidence)
    };
    let (mut signals, (mut confidence, mut evidence)) = (whole, look(whole, SEARCH_POINTS));
    let mut zoomed = (signals, focus::closer_span(&evidence, confidence));
    for _ in 0..MOST_ZOOMS {
        let part = zoomed.1.and_then(|seconds| focus::busiest(zoomed.0, seconds));
        let Some(part) = part.filter(|part| check(*part).is_ok()) else { break };
        let closer = look(part, SEARCH_POINTS);
        zoomed = (part, focus::closer_span(&closer.1, closer.0));
        if closer.0 == Confidence::High
            || (closer.0 == Confidence::Low && confidence != Confidence::High)
        {
            (signals, (confidence, evidence)) = (part, closer);
        }
    }
    // Noise that is held or filtered over a few rows becomes white in their means.
    let points = evidence.record.times.len() / 4;
    if confidence == Confidence::Low
        && points >= 100
        && evidence.best().pace(&evidence.record) > 8.0
    {
        let coarser = look(signals, points);
        if coarser.0 == Confidence::High {
            evidence = coarser.1;
        }
    }
    (signals, evidence)
}

fn check(Signals { mv, pv, .. }: Signals) -> Result<()> {
    let count = pv.len();
    if count < MIN_POINTS || pv[count - 1][0] - pv[0][0] < 1e-9 {
        refuse!("PV has values at too few times. A fit needs at least {MIN_POINTS}.");
    }
    if mv.len() < 2 {
        let message = "MV never moves, so the log cannot show how PV answers it. If the log begins at \
                       the step, give the value that MV had before it. Otherwise check the MV column.";
        return Err(Error::new(message).settled_by("mv-before"));
    }
    if pv.iter().filter(|point| point[0] > mv[1][0]).count() < 3 {
        let message = "MV moves only at the very end, so the log does not show how PV answers it. If \
                       the log begins at a step, give the value that MV had before it.";
        return Err(Error::new(message).settled_by("mv-before"));
    }
    if pv.iter().all(|point| point[1] == pv[0][1]) {
        refuse!("PV never moves. Check the PV column.");
    }
    Ok(())
}
