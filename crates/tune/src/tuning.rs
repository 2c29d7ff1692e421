//! A set of constants, and how a loop does with them.

use loopwright_sim::{Project, Value};
use serde::{Deserialize, Serialize};

use crate::linear::{Law, Plants, Spectrum, Upset, horizon, transient};
use crate::measure::Level;
use crate::{BodePoint, Margins, Remarks, Setting, Transient};
use loopwright_fit::figures::{brief, significant};

/// Above this peak sensitivity a loop rings, and a small change in the plant upsets it.
const FRAGILE: f64 = 2.2;

/// A set of constants, and how the loop does with them.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tuning {
    /// The values, as the controller stores them.
    pub settings: Vec<Setting>,
    /// `None` if the loop is unstable.
    pub margins: Option<Margins>,
    /// The highest peak sensitivity of all plants within the doubt, or without a doubt that of the
    /// plant itself. `None` if the loop is unstable on one of them.
    pub worst_ms: Option<f64>,
    /// The margins from the lowest SV that was measured to the highest. Empty on a linear plant.
    pub over_range: Vec<MarginsAt>,
    /// The answer to a unit step added to MV, if the loop is stable.
    pub load: Option<Transient>,
    /// The answer to a unit step of the set point, if the loop is stable.
    pub set_point: Option<Transient>,
    /// The open loop, from low frequencies to half the sampling rate.
    pub bode: Vec<BodePoint>,
    /// What to know before using it.
    pub remarks: Remarks,
}

/// The margins with PV at one set value.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MarginsAt {
    /// In the units in which the operator gives it.
    pub sv: f64,
    /// `None` if the loop is unstable there.
    pub margins: Option<Margins>,
}

impl Tuning {
    /// Makes the settings the project's starting values.
    pub fn apply(&self, project: &mut Project) {
        for setting in &self.settings {
            project.set_start(&setting.address, Value::Number(setting.value));
        }
    }

    /// `plants` and `levels` have had their gain multiplied by `sign`.
    pub(crate) fn assess(
        law: &Law,
        plants: &Plants,
        levels: &[Level],
        sign: f64,
        settings: Vec<Setting>,
        remarks: Remarks,
    ) -> Self {
        let margins = plants.spectra[0].margins(law);
        let worst_ms = plants.worst_ms(law);
        let answer = |upset| {
            let (nominal, corners) = plants.processes.split_first()?;
            let horizon = horizon(nominal, law, margins?.crossover);
            let answer_of = |process| {
                let mut answer = transient(process, law, horizon, upset);
                let reversed = if upset == Upset::Load { &mut answer.pv } else { &mut answer.mv };
                reversed.iter_mut().for_each(|value| *value *= sign);
                answer
            };
            let mut answer = answer_of(nominal);
            if worst_ms.is_some() {
                corners.iter().for_each(|corner| widen_band(&mut answer, &answer_of(corner).pv));
            }
            Some(answer)
        };
        let at_level = |level: &Level| MarginsAt {
            sv: significant(level.sv, 4),
            margins: Spectrum::new(&level.process, law.period).margins(law),
        };
        let mut tuning = Tuning {
            settings,
            margins,
            worst_ms,
            over_range: levels.iter().map(at_level).collect(),
            load: answer(Upset::Load),
            set_point: answer(Upset::SetPoint),
            bode: plants.spectra[0].bode(law),
            remarks,
        };
        tuning.warn_of_margins();
        tuning
    }

    fn warn_of_margins(&mut self) {
        let remarks = &mut self.remarks;
        let Some(Margins { ms, .. }) = self.margins else {
            return remarks.warn("With these constants the loop is unstable.");
        };
        match self.worst_ms {
            None => remarks.warn(
                "With these constants the loop is unstable on a plant within the doubt of the model.",
            ),
            Some(_) if ms > FRAGILE => remarks.warn(format!(
                "A peak sensitivity of {} leaves little room for error in the model.",
                brief(ms)
            )),
            Some(worst) if worst > FRAGILE => remarks.warn(format!(
                "Within the doubt of the model, the peak sensitivity may be as high as {}.",
                brief(worst)
            )),
            Some(_) => {}
        }
        let set_values = |is_meant: &dyn Fn(Option<Margins>) -> bool| {
            let meant = self.over_range.iter().filter(|level| is_meant(level.margins));
            let values: Vec<String> = meant.map(|level| level.sv.to_string()).collect();
            (!values.is_empty()).then(|| values.join(", "))
        };
        if let Some(values) = set_values(&|margins| margins.is_none()) {
            remarks.warn(format!(
                "The process is not linear. With these constants the loop is unstable at an SV of {values}."
            ));
        }
        let is_worse = |there: Margins| there.ms > FRAGILE.max(1.2 * ms);
        if let Some(values) = set_values(&|margins| margins.is_some_and(is_worse)) {
            remarks.warn(format!(
                "The process is not linear. With these constants the loop rings at an SV of {values}."
            ));
        }
    }
}

fn widen_band(answer: &mut Transient, pv: &[f64]) {
    let [lower, upper] = answer.band.get_or_insert_with(|| [answer.pv.clone(), answer.pv.clone()]);
    for ((lower, upper), value) in lower.iter_mut().zip(upper).zip(pv) {
        (*lower, *upper) = (lower.min(*value), upper.max(*value));
    }
}
