//! The direction and the constants, from a measurement of the loop at its SV.

use super::scaling::Scale;
use super::survey::Survey;
use super::trial::{self, Trial};
use super::{Fitting, Work};
use crate::controller::Controller;
use crate::linear::Terms;
use crate::measure::Reach;
use crate::{Error, LoopId, Rule, Setting, Tuner, Tuning};
use loopwright_fit::figures::significant;
use loopwright_fit::{Result, refuse};

/// The peak sensitivity that is aimed at, and the highest that still counts as robust.
const ROBUST: f64 = 1.6;
const FAIR: f64 = 2.0;
/// Constants that bring PV to SV in good time stay, up to this peak sensitivity.
const KEPT: f64 = 1.75;
/// Constants that differ by less than this share are the same, as far as a measurement can tell.
const ALIKE: f64 = 0.15;
/// The project's own run is not needed to find an operating point, so it is cut to so many scans.
const SCANS_BEFORE_MEASURING: f64 = 60.0;

/// Sets what makes the loop hold its SV, and gives the trial run that shows it.
pub(super) fn fit(
    work: &mut Work,
    fitting: &dyn Fitting,
    id: &LoopId,
    survey: &Survey,
    reading: &Scale,
    pace: f64,
) -> Result<Trial> {
    let pace = pace + survey.field_lag;
    if let Some(action) = fitting.ends(&work.scene()?, id)?.action {
        let is_direct = survey.rises != (reading.range.1 > reading.range.0);
        if work.change(&action, f64::from(is_direct))? {
            let meaning = if is_direct { "direct" } else { "reverse" };
            work.say(direction(&action, meaning, is_direct));
        }
        return trial::run(work, id, reading, pace, &trial::SWITCHING);
    }

    let structure =
        Controller::new(&work.project, &work.scene()?.simulation, id)?.declared.structure;
    if structure.terms == Terms::Blend && survey.reach.is_none() {
        refuse!(
            "The process does not settle by itself, and {id} acts only on the sum of the deviation. \
             No constants make such a loop stable. Use a PID."
        );
    }
    let bench = Bench { id, reading, pace };
    let glance = trial::run(work, id, reading, pace, &trial::GLANCE).ok();
    let (tuned, trial) = match glance.filter(|trial| trial.rest.is_some()) {
        Some(mut trial) => {
            let tuner = bench.measure(work, trial.rest)?;
            // On a new range of PV, the constants are not what the user chose.
            let robust = tuner.current().worst_ms.filter(|&ms| ms <= KEPT && !reading.is_new);
            if let Some(ms) = robust {
                let ms = significant(ms, 3);
                trial.sentence += &format!(
                    " The constants stay: their peak sensitivity is {ms}, which is robust."
                );
                return Ok(trial);
            }
            bench.tune(work, &tuner)?
        }
        None => {
            let (tuned, trial) = bench.tune(work, &bench.measure(work, None)?)?;
            // A loop that has come to rest at its SV gives a clearer measurement.
            let clearer = trial.rest.and_then(|rest| bench.measure(&tuned, Some(rest)).ok());
            clearer.and_then(|tuner| bench.tune(work, &tuner).ok()).unwrap_or((tuned, trial))
        }
    };
    *work = tuned;
    Ok(trial)
}

struct Bench<'a> {
    id: &'a LoopId,
    reading: &'a Scale,
    pace: f64,
}

impl Bench<'_> {
    /// Measures at the moment `rest`, or without one after bringing PV to SV.
    fn measure(&self, work: &Work, rest: Option<f64>) -> Result<Tuner> {
        let mut short = trial::undisturbed(&work.project);
        short.duration = Some(SCANS_BEFORE_MEASURING * short.scan);
        Tuner::within(Reach::OperatingPoint, &short, self.id, rest, &mut |_| {})
    }

    /// Gives `work` with the first constants that pass a trial.
    fn tune(&self, work: &Work, tuner: &Tuner) -> Result<(Work, Trial)> {
        let Self { id, reading, pace } = *self;
        let mut reason = None;
        for tuning in candidates(tuner, pace) {
            let tried = tuning.and_then(|tuning| {
                let mut tuned = work.clone();
                store(&mut tuned, &tuning, tuner.needs_direct_action())?;
                let trial = trial::run(&tuned, id, reading, pace, &trial::CONTINUOUS)?;
                Ok((tuned, trial))
            });
            match tried {
                Ok(passed) => return Ok(passed),
                Err(error) => reason = reason.or(Some(error)),
            }
        }
        Err(reason.unwrap_or_else(|| Error::new(format!("No constants make {id} stable."))))
    }
}

/// A calm PI comes first. A process that is unstable by itself needs the stronger, optimal ones.
fn candidates(tuner: &Tuner, pace: f64) -> impl Iterator<Item = Result<Tuning>> {
    let is_within = |tuning: &Tuning, most: f64| tuning.worst_ms.is_some_and(|ms| ms <= most);
    let quickest = (tuner.usual_lambda() / 3.0).max(pace / 4.0);
    let lambdas = (0..10).map(move |step| quickest * libm::pow(1.6, step.into()));
    let calm = lambdas.map_while(|lambda| tuner.tune(Rule::Lambda(lambda), false).ok());
    let calm = calm.filter(move |tuning| is_within(tuning, ROBUST)).step_by(2).take(2);
    // Without dead time, nothing else would keep the optimal gain from becoming huge.
    let gentle = std::iter::once_with(move || tuner.with_stroke(pace / 2.0));
    let gentle = gentle.flat_map(|tuner| tuner.tune(Rule::Optimal(ROBUST), false));
    let gentle = gentle.filter(move |tuning| is_within(tuning, FAIR));
    let optimal =
        [false, true].into_iter().map(|derivative| tuner.tune(Rule::Optimal(ROBUST), derivative));
    calm.chain(gentle).map(Ok).chain(optimal)
}

fn direction(address: &str, meaning: &str, is_direct: bool) -> String {
    let effect = if is_direct { "lowers" } else { "raises" };
    format!("Set {address} to {meaning} action, because more MV {effect} PV.")
}

/// Constants that are as good as the new ones stay, so that a second press changes nothing.
fn store(work: &mut Work, tuning: &Tuning, is_direct: bool) -> Result<()> {
    let (action, constants) = (&tuning.settings[0], &tuning.settings[1..]);
    if work.change(&action.address, action.value)? {
        let meaning = action.meaning.split(' ').next().filter(|word| word.parse::<f64>().is_err());
        work.say(direction(&action.address, meaning.unwrap_or("the other"), is_direct));
    }
    let mut is_alike = true;
    for Setting { address, value, .. } in constants {
        is_alike &= (work.starting(address)? - value).abs() <= ALIKE * value;
    }
    if is_alike {
        return Ok(());
    }
    let mut listed = Vec::new();
    for setting in constants {
        if work.change(&setting.address, setting.value)? {
            listed.push(describe(setting));
        }
    }
    if listed.is_empty() {
        work.say("Left the constants as they are, because wires give them.");
        return Ok(());
    }
    let ms = tuning.worst_ms.map_or(f64::INFINITY, |ms| significant(ms, 3));
    let verdict = if ms <= FAIR { "which is robust" } else { "which leaves little room for error" };
    work.say(format!(
        "Set {}. That comes from a measurement of the loop at its SV, and gives a peak sensitivity \
         of {ms}, {verdict}.",
        listed.join(" and ")
    ));
    Ok(())
}

fn describe(Setting { address, name, value, meaning }: &Setting) -> String {
    let place =
        if address.ends_with(name) { address.clone() } else { format!("{name} in {address}") };
    if meaning.starts_with(&format!("{value} ")) {
        format!("{place} to {meaning}")
    } else if meaning.ends_with(&format!(" {value}")) {
        format!("{place} to {value}")
    } else {
        format!("{place} to {value} ({meaning})")
    }
}
