//! Keeps the user's SV if MV can reach it, and otherwise chooses one.

use super::route::Route;
use super::scaling::Scale;
use super::survey::Survey;
use super::walk::{Finding, Side, walk};
use super::work::{Signals, amount, round_below, span};
use super::{Fitting, Work};
use crate::LoopId;
use crate::controller::Range;
use loopwright_fit::Result;

/// In percent: how far inside the reach and the range of PV a set value must lie.
const MARGIN: f64 = 1.0;

/// The loop as the user left it.
pub(super) struct Before {
    pub signals: Signals,
    pub is_in_counts: bool,
    sv: f64,
    is_remote: bool,
    /// What the number in SV stood for at the process.
    meant: f64,
}

impl Before {
    pub fn read(work: &Work, fitting: &dyn Fitting, id: &LoopId) -> Result<Self> {
        let scene = work.scene()?;
        let (signals, ends) = (Signals::of(&scene, id)?, fitting.ends(&scene, id)?);
        let sv = work.starting(&signals.sv.address)?;
        let route = Route::find(&scene, id, &ends)?;
        let meant = match walk(&scene, &ends, &route, Side::Input, None)? {
            Finding::Fits(range) if ends.counts.is_some() => {
                range.value(signals.sv.range.percent(sv))
            }
            _ => sv,
        };
        Ok(Self {
            is_in_counts: ends.counts.is_some(),
            is_remote: scene.source(&signals.sv.address).is_some(),
            signals,
            sv,
            meant,
        })
    }
}

/// A set value to try.
pub(super) struct Target {
    percent: f64,
    /// Why it takes the place of the user's number.
    reason: String,
}

/// The set values to try, the most wanted first.
pub(super) fn targets(
    work: &Work,
    id: &LoopId,
    before: &Before,
    survey: &Survey,
    reading: &Scale,
) -> Result<Vec<Target>> {
    let old_percent = before.signals.sv.range.percent(before.sv);
    let (range, start) = match reading.is_known {
        true => (reading.range, survey.start),
        false => {
            let scene = work.scene()?;
            (Range::PERCENT, Signals::of(&scene, id)?.pv.percent(&scene.simulation)?)
        }
    };
    let reach = survey.reach.filter(|_| reading.is_known).map(Range::rising);
    let usable = reach.map_or(range.rising(), |reach| {
        Range(reach.0.max(range.rising().0), reach.1.min(range.rising().1))
    });

    // A dropped controller has its SV at 0 or at 50 %, which tells nothing of what the user wants.
    let is_standard = before.sv == 0.0 || (reading.is_new && old_percent == 50.0);
    let own = if reading.is_new { before.meant } else { range.value(old_percent) };
    let is_reachable = usable.holds(own, MARGIN);
    let is_kept = is_reachable && (!is_standard || !reading.is_new);
    let mut targets = Vec::new();
    if is_kept {
        let reason = "It stands for the same value as before, on the new range.".into();
        targets.push(Target { percent: range.percent(own), reason });
    }

    let reason = match reach {
        _ if is_kept => "No constants were found that hold PV at the SV that it had.".into(),
        Some(reach) => format!(
            "MV can reach that, as it holds the process from {}.",
            span(reach, reading.unit)
        ),
        None => "That is well within the range of PV.".to_owned(),
    };
    let shares = match usable.percent(start) {
        share if (10.0..=75.0).contains(&share) => vec![share + 10.0, share],
        share if (75.0..=90.0).contains(&share) => vec![share - 10.0, share],
        _ => vec![50.0, 25.0],
    };
    let step = round_below(usable.width() / 20.0);
    for share in shares {
        let percent = range.percent(libm::round(usable.value(share) / step) * step);
        if targets.iter().all(|target| (target.percent - percent).abs() > MARGIN) {
            targets.push(Target { percent, reason: reason.clone() });
        }
    }
    Ok(targets)
}

impl Target {
    pub fn apply(
        &self,
        work: &mut Work,
        id: &LoopId,
        before: &Before,
        reading: &Scale,
    ) -> Result<()> {
        let sv = Signals::of(&work.scene()?, id)?.sv;
        let mut value = sv.range.value(self.percent);
        if before.is_in_counts {
            value = libm::round(value);
        }
        work.change(&sv.address, value)?;
        let (address, range) = (&sv.address, span(reading.range, reading.unit));
        if before.is_remote && reading.is_new {
            work.say(format!(
                "A wire gives {address}. Check its values: {} stands for {range}.",
                span(sv.range, "")
            ));
        }
        let is_same = (value - before.sv).abs() <= 1e-6 * value.abs();
        let has_new_meaning = reading.is_new && before.is_in_counts;
        if before.is_remote || (is_same && !has_new_meaning) {
            return Ok(());
        }
        let at_process = amount(reading.range.value(self.percent), reading.unit);
        let number = match reading.is_known {
            true if sv.range == reading.range => at_process,
            true => format!("{}, which stands for {at_process}", amount(value, "")),
            false => amount(value, ""),
        };
        work.say(format!("Set {address} to {number}. {}", self.reason));
        Ok(())
    }
}
