//! Tries the whole way from a log to constants on random plants, and judges the constants on the
//! true plant. The plants, the logs and the judge share no code with the product.

mod judge;
mod logging;
mod plant;

use std::ops::Range;

use fastrand::Rng;
use loopwright_fit::{Confidence, Error, Model, fit};
use loopwright_tune::{LoopId, Placing, Rule, Tuner};

use judge::{Pid, Sampled};
use logging::Trouble;
use plant::Plant;

/// The peak sensitivity that the constants are tuned for.
const AIM: f64 = 1.6;
/// Above this peak sensitivity on the true plant, constants count as dangerous.
const DANGER: f64 = 2.2;

/// Seeds that follow each other go through all kinds of trouble.
pub const TROUBLES: u64 = Trouble::ALL.len() as u64;

/// How one test ended.
#[derive(Debug)]
pub struct Outcome {
    pub seed: u64,
    pub trouble: Trouble,
    pub model: Model,
    pub confidence: Confidence,
    /// Why the product gave no constants.
    pub refusal: Option<Error>,
    /// The peak sensitivity on the true plant; infinite if the loop is unstable. `None` if the
    /// product gave no constants.
    pub ms: Option<f64>,
    /// The integral gain, as a share of the most that the true plant allows.
    pub tightness: f64,
}

impl Outcome {
    pub fn ends_well(&self) -> bool {
        self.ms.is_some_and(|ms| ms <= DANGER) && self.tightness >= 1.0 / 3.0
    }

    pub fn is_dangerous(&self) -> bool {
        self.ms.is_some_and(|ms| ms > DANGER)
    }
}

/// Logs a test on a random plant, fits it and tunes on the recommended model.
pub fn try_plant(seed: u64) -> Outcome {
    let (mut random, trouble) = (Rng::with_seed(seed), Trouble::ALL[(seed % TROUBLES) as usize]);
    let plant = Plant::random(&mut random, trouble == Trouble::Integrating);
    let test = logging::step_test(&mut random, &plant, trouble);
    let found = fit(&test, |_| {}).expect("every log of the trial can be fitted");
    let best = found.chosen(None);

    // A tenth of the dead time, in the steps and the range that a controller has.
    let period = ((plant.apparent_dead_time() * 10.0).ceil() / 100.0).min(60.0);
    let tuned = match best.confidence {
        Confidence::None => Err(Error::new(best.reasons.join(" "))),
        _ => constants(&best.model, &plant, period),
    };
    let pid = tuned.as_ref().ok().copied();
    let truth = Sampled::new(&plant, period);
    let tightest = truth.tightest(plant.gain.signum(), AIM);
    Outcome {
        seed,
        trouble,
        model: best.model,
        confidence: best.confidence,
        refusal: tuned.err(),
        ms: pid.map(|pid| truth.peak_sensitivity(pid)),
        tightness: pid.map_or(0.0, |pid| pid.integral_gain() / tightest.integral_gain()),
    }
}

/// The optimal PID of a DMC50, whose sensor spans what MV can reach.
fn constants(model: &Model, plant: &Plant, period: f64) -> Result<Pid, Error> {
    let span = 100.0 * plant.gain.abs();
    let pv_range = [model.y0 - span / 2.0, model.y0 + span / 2.0];
    let project = model.in_new_loop("dmc50/PID_A", pv_range, [0.0, 100.0], period)?;
    let tuning = Tuner::new(&project, &LoopId::new("pid", None))?.tune(Rule::Optimal(AIM), true)?;
    let setting = |name: &str| {
        tuning
            .settings
            .iter()
            .find(|setting| setting.name == name)
            .expect("PID_A has this register")
    };
    let sign = if setting("ACTION").meaning.contains("reverse") { 1.0 } else { -1.0 };
    let gain = sign * (100.0 / setting("PB").value) * (100.0 / span);
    Ok(Pid { gain, ti: setting("TI").value, td: setting("TD").value })
}

/// The confidence for each of some logs in which PV ignores MV.
pub fn try_unrelated(seeds: Range<u64>) -> impl Iterator<Item = Confidence> {
    seeds.map(|seed| {
        let found = fit(&logging::unrelated_test(&mut Rng::with_seed(seed)), |_| {});
        found.map_or(Confidence::None, |found| found.chosen(None).confidence)
    })
}
