//! One request to tune and its answer, as the command and the JavaScript package take and give them.

use std::str::FromStr;

use loopwright_sim::Project;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use crate::{Error, LoopId, Margins, Rule, Transient, Tuner, Tuning, significant};
use loopwright_fit::Result;

/// The peak sensitivity of the rule `optimal`, unless another is asked for.
const USUAL_MS: f64 = 1.6;

/// A rule without its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum RuleName {
    /// [`Rule::Simc`].
    Simc,
    /// [`Rule::Amigo`].
    Amigo,
    /// [`Rule::Lambda`].
    Lambda,
    /// [`Rule::ZieglerNichols`].
    Zn,
    /// [`Rule::Optimal`].
    Optimal,
}

impl FromStr for RuleName {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        serde_json::from_value(name.into()).map_err(|_| {
            Error::new("The rules are simc, amigo, lambda, zn and optimal.").settled_by("rule")
        })
    }
}

/// What to tune and how. The members are named as the flags of `loopwright tune` are.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Request {
    /// The id of the PID.
    pub block: String,
    /// Which of its loops.
    #[serde(rename = "loop")]
    pub part: Option<String>,
    /// The tuning rule.
    pub rule: RuleName,
    /// Whether to leave the derivative out.
    #[serde(default)]
    pub pi: bool,
    /// The peak sensitivity for the rule `optimal`.
    pub ms: Option<f64>,
    /// The closed-loop time constant for the rule `lambda`.
    pub lambda: Option<f64>,
    /// The moment of the run to measure at, in seconds.
    pub at: Option<f64>,
}

/// A measured loop and its new constants.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Answer {
    /// The loop.
    pub tuner: Tuner,
    /// The constants.
    pub tuning: Tuning,
}

impl Request {
    /// Measures the loop and tunes it.
    pub fn answer(&self, project: &Project) -> Result<Answer> {
        let id = LoopId::new(&self.block, self.part.as_deref());
        self.answer_for(Tuner::measure(project, &id, self.at, &mut |_| {})?)
    }

    /// Tunes a loop that has been measured already.
    pub fn answer_for(&self, tuner: Tuner) -> Result<Answer> {
        let rule = match self.rule {
            RuleName::Simc => Rule::Simc,
            RuleName::Amigo => Rule::Amigo,
            RuleName::Lambda => Rule::Lambda(self.lambda.unwrap_or_else(|| tuner.usual_lambda())),
            RuleName::Zn => Rule::ZieglerNichols,
            RuleName::Optimal => Rule::Optimal(self.ms.unwrap_or(USUAL_MS)),
        };
        let mut tuning = tuner.tune(rule, !self.pi)?;
        if self.ms.is_some() && self.rule != RuleName::Optimal {
            tuning.remarks.warn("--ms has no effect without --rule optimal.");
        }
        if self.lambda.is_some() && self.rule != RuleName::Lambda {
            tuning.remarks.warn("--lambda has no effect without --rule lambda.");
        }
        Ok(Answer { tuner, tuning })
    }
}

/// The key, the label and the value of one figure of merit.
type Figure = (&'static str, &'static str, Option<f64>);

fn margin_figures(margins: Option<Margins>) -> [Figure; 4] {
    [
        ("ms", "peak sensitivity", margins.map(|margins| margins.ms)),
        ("gain_margin", "gain margin", margins.and_then(|margins| margins.gain_margin)),
        ("phase_margin", "phase margin, degrees", margins.and_then(|margins| margins.phase_margin)),
        ("crossover", "crossover, rad/s", margins.and_then(|margins| margins.crossover)),
    ]
}

fn with_figures(mut object: Value, figures: impl IntoIterator<Item = Figure>) -> Value {
    for (key, _, value) in figures {
        object[key] = json!(value.map(|value| significant(value, 5)));
    }
    object
}

impl Answer {
    /// The key in the JSON, the label and the value of each figure of merit.
    pub fn figures(&self) -> impl Iterator<Item = (&'static str, &'static str, Option<f64>)> {
        let Tuning { margins, worst_ms, load, set_point, .. } = &self.tuning;
        let iae = |transient: &Option<Transient>| transient.as_ref()?.iae;
        margin_figures(*margins).into_iter().chain([
            ("worst_ms", "worst peak sensitivity", *worst_ms),
            ("iae_load", "IAE of a unit load", iae(load)),
            ("iae_set_point", "IAE of a unit set point", iae(set_point)),
        ])
    }

    /// What `loopwright tune --json` prints.
    pub fn to_json(&self) -> Value {
        let Self { tuner, tuning } = self;
        // A word must stay a whole number when it is pasted into a project.
        let number =
            |value: f64| if value.fract() == 0.0 { json!(value as i64) } else { json!(value) };
        let settings = tuning.settings.iter();
        let set: Map<_, _> =
            settings.map(|each| (each.address.clone(), number(each.value))).collect();
        let over_range = tuning.over_range.iter().map(|level| {
            let head = json!({"sv": level.sv, "stable": level.margins.is_some()});
            with_figures(head, margin_figures(level.margins))
        });
        let head = json!({
            "set": set,
            "form": tuner.form(),
            "at": tuner.moment(),
            "stable": tuning.margins.is_some(),
            "over_range": Vec::from_iter(over_range),
            "notes": tuning.remarks.notes,
            "warnings": tuning.remarks.warnings,
        });
        with_figures(head, self.figures())
    }
}
