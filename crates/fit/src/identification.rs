//! What a fit gives: the models, how far to trust them, and what was left out.

use serde::{Deserialize, Serialize};

use crate::figures::significant;
use crate::{Model, ModelKind, Remarks};

/// Everything that was learned from a log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Identification {
    /// One for each of [`ModelKind::ALL`].
    pub fits: Vec<Fit>,
    /// The lowest and the highest PV of the models that the log cannot tell apart, as `[seconds, value]`.
    pub band: [Vec<[f64; 2]>; 2],
    /// The readings of PV that were not used, in order of time.
    pub left_out: Vec<LeftOut>,
    /// What holds for all the models.
    pub remarks: Remarks,
}

impl Identification {
    /// The fit of one kind, or else the recommended one.
    pub fn chosen(&self, kind: Option<ModelKind>) -> &Fit {
        let is_chosen = |fit: &&Fit| kind.map_or(fit.recommended, |kind| fit.model.kind == kind);
        self.fits.iter().find(is_chosen).unwrap_or(&self.fits[0])
    }
}

/// A model that was fitted to a log.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Fit {
    /// The model.
    pub model: Model,
    /// Root mean square of PV less `curve`, in the units of PV.
    pub rmse: f64,
    /// Whether it is the simplest model that the data call for.
    pub recommended: bool,
    /// How far to trust it.
    pub confidence: Confidence,
    /// Why the confidence is not high.
    pub reasons: Vec<String>,
    /// The test that would tell more, if the confidence is not high.
    pub next_test: Option<String>,
    /// The model's PV as `[seconds, value]`, with any drift and loads that were found.
    pub curve: Vec<[f64; 2]>,
    /// What else to know about it.
    pub remarks: Remarks,
}

/// How far to trust a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Confidence {
    /// The log does not show the process. Do not tune on this model.
    None,
    /// The model is rough. Constants that allow for its doubt are a cautious start.
    Low,
    /// The log pins the model down.
    High,
}

impl Confidence {
    /// Its name in the JSON of the commands.
    pub fn name(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Low => "low",
            Self::High => "high",
        }
    }
}

/// What is wrong with a reading of PV.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Fault {
    /// It is far from its neighbours.
    Spike,
    /// It is a fixed value that the sensor gives when it fails.
    ErrorValue,
    /// It stands still while the process moves on.
    Frozen,
    /// It stands at an end of the sensor's range.
    Clipped,
}

impl Fault {
    /// What people call it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Spike => "Spike",
            Self::ErrorValue => "Error value",
            Self::Frozen => "Frozen",
            Self::Clipped => "Clipped",
        }
    }
}

/// A stretch of readings of PV that are no measurements.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct LeftOut {
    /// What is wrong with them.
    pub fault: Fault,
    /// The time of the first, in seconds.
    pub from: f64,
    /// The time of the last.
    pub to: f64,
    /// How many there are.
    pub rows: usize,
    /// What PV reads.
    pub value: f64,
}

impl LeftOut {
    /// A sentence for each fault that occurs, with its first few places.
    pub(crate) fn summary(all: &[Self]) -> Vec<String> {
        const LISTED: usize = 5;
        let sentence = |fault: Fault| {
            let own: Vec<_> = all.iter().filter(|stretch| stretch.fault == fault).collect();
            let value = significant(own.first()?.value, 6);
            let what = match fault {
                Fault::Spike => "a spike".into(),
                Fault::ErrorValue => format!("the error value {value}"),
                Fault::Frozen => "a frozen value".into(),
                Fault::Clipped => format!("the end of its range, {value}"),
            };
            let mut places: Vec<String> =
                own.iter().take(LISTED).map(|stretch| stretch.place()).collect();
            places.extend(
                (own.len() > LISTED).then(|| format!("and in {} more places", own.len() - LISTED)),
            );
            let rows = match own.iter().map(|stretch| stretch.rows).sum::<usize>() {
                1 => "1 row is".into(),
                count => format!("{count} rows are"),
            };
            Some(format!("{rows} left out, where PV shows {what}: {}.", places.join(", ")))
        };
        [Fault::ErrorValue, Fault::Spike, Fault::Frozen, Fault::Clipped]
            .into_iter()
            .filter_map(sentence)
            .collect()
    }

    fn place(&self) -> String {
        let [from, to] = [self.from, self.to].map(|time| significant(time, 6));
        if self.rows == 1 { format!("at {from} s") } else { format!("from {from} to {to} s") }
    }
}
