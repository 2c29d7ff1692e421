//! Finds the process at one operating point: with the loop open if that works, else with it held.

use super::holder::{Holder, Miss};
use super::identify::{EXACT, Identified, identify};
use super::record::{Ending, Record};
use super::stand::Stand;
use crate::Error;
use crate::linear::Process;
use loopwright_fit::Result;

/// In percent. A larger signal is tried only if rounding in a controller blurs the smaller one.
const AMPLITUDES: [f64; 3] = [0.2, 2.0, 12.0];
/// An error that no larger signal needs to improve on.
const CLEAN: f64 = 2e-5;
/// In percent of PV: a loop that moves less than this during a record is at rest.
const AT_REST: f64 = 0.3;

pub(super) struct Response {
    pub process: Process,
    pub error: f64,
    pub record: Record,
}

impl Response {
    fn new(record: Record, period: f64, is_plausible: &dyn Fn(&Process) -> bool) -> Result<Self> {
        let identified = (record.ending != Ending::TooStrong)
            .then(|| identify(&record, period, is_plausible))
            .flatten();
        let Identified { process, error } = identified
            .ok_or_else(|| Error::new("No linear process explains how PV answers MV."))?;
        Ok(Self { process, error, record })
    }

    pub fn is_at_rest(&self) -> bool {
        self.record.drift < AT_REST
    }

    /// Whether the record shows the whole answer at one operating point.
    fn is_whole(&self) -> bool {
        self.is_at_rest() && (self.record.ending == Ending::Settled || self.error < EXACT)
    }
}

/// The best of the responses to ever larger signals.
fn clearest(respond: impl Fn(f64) -> Result<Response>) -> Result<Response> {
    let mut best = respond(AMPLITUDES[0]);
    for &amplitude in &AMPLITUDES[1..] {
        let Ok(known) = &best else {
            best = respond(amplitude).or(best);
            continue;
        };
        let is_one_jump = known.record.is_one_jump();
        if known.error < CLEAN && !is_one_jump {
            break;
        }
        let Ok(mut larger) = respond(amplitude) else { break };
        // One jump is a process with no lag, or a single count. That comes sooner with more signal.
        if is_one_jump && larger.record.delay < known.record.delay {
            larger.error = larger.error.max(f64::from(larger.record.is_one_jump()));
        } else if larger.error >= known.error / 1.5 && (!is_one_jump || larger.record.is_one_jump())
        {
            break;
        }
        best = Ok(larger);
    }
    best
}

fn band(amplitude: f64) -> f64 {
    5.0 + 3.0 * amplitude
}

/// The answer to a step of MV.
fn open(stand: &Stand) -> Result<Response> {
    clearest(|amplitude| {
        let step = |size: f64| {
            let levels = stand.around(size);
            Record::take(stand, band(amplitude), |twin, _| levels[twin])
        };
        let (mut size, mut record) = (amplitude, step(amplitude)?);
        while record.ending == Ending::TooStrong && amplitude == AMPLITUDES[0] && size > 1e-11 {
            size /= 8.0;
            record = step(size)?;
        }
        // A pole that grows must have shown itself, and cannot have grown much more than PV did.
        let most_growth = if record.ending == Ending::Settled { 0.0 } else { 15.0 };
        let fastest = most_growth / record.seconds();
        Response::new(record, stand.period, &|process| {
            process.poles.iter().all(|&pole| process.rate(pole).re <= fastest)
                && !process.hides_an_unstable_pole()
        })
    })
}

/// The answer to a step of the holder's set point.
pub(super) fn held(stand: &Stand, holder: &Holder) -> Result<Response> {
    clearest(|amplitude| {
        let mut holders = [holder.clone(), holder.clone()];
        holders[0].set_point -= amplitude / 2.0;
        holders[1].set_point += amplitude / 2.0;
        let record = Record::take(stand, band(amplitude), |twin, pv| holders[twin].control(pv))?;
        Response::new(record, stand.period, &|process| holder.would_hold(process))
    })
}

/// A copy of `stand` at rest with PV at `level`, and the holder that keeps it there.
pub(super) fn brought(
    stand: &Stand,
    process: &Process,
    level: f64,
) -> std::result::Result<(Stand, Holder), Miss> {
    let mut holder = Holder::new(stand, process).ok_or(Miss::Restless)?;
    let mut stand = stand.clone();
    holder.bring(&mut stand, level)?;
    Ok((stand, holder))
}

/// The response with PV at rest at `level`, to which `stand` is moved. If PV cannot be held there,
/// it is the response where `stand` is.
pub(super) fn at_rest(stand: &mut Stand, level: f64) -> Result<Response> {
    let first = open(stand)?;
    let is_there = (level - stand.pv).abs() < AT_REST;
    if is_there && first.is_whole() {
        return Ok(first);
    }
    // Far from rest, a process changes during the record, and its fit may even have the wrong sign.
    let by_slope = |miss| brought(stand, &first.record.first_rise().ok_or(miss)?, level);
    let Ok((resting, holder)) = brought(stand, &first.process, level).or_else(by_slope) else {
        return Ok(first);
    };
    let is_new = !(is_there && first.is_at_rest());
    let again = is_new.then(|| open(&resting).ok()).flatten().filter(Response::is_whole);
    let Some(response) = again.or_else(|| held(&resting, &holder).ok()) else { return Ok(first) };
    if !is_new && first.error < response.error && first.process.unstable_poles() == 0 {
        return Ok(first);
    }
    *stand = resting;
    Ok(response)
}
