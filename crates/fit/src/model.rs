//! Process models.

use serde::{Deserialize, Serialize};

use crate::figures::significant;

/// The shapes of model that are fitted. Each has a dead time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum ModelKind {
    /// First order: K / (TAU s + 1).
    Fopdt,
    /// Second order: K / (TAU² s² + 2 ZETA TAU s + 1).
    Sopdt,
    /// Integrating: K / s.
    Ipdt,
    /// Integrating with a lag: K / (s (TAU s + 1)).
    Iplag,
}

impl ModelKind {
    /// Every kind, in the order in which fits are listed.
    pub const ALL: [Self; 4] = [Self::Fopdt, Self::Sopdt, Self::Ipdt, Self::Iplag];

    /// Whether PV keeps moving after a step.
    pub fn is_integrating(self) -> bool {
        matches!(self, Self::Ipdt | Self::Iplag)
    }

    pub(crate) fn has_second_order(self) -> bool {
        matches!(self, Self::Sopdt | Self::Iplag)
    }

    /// What people call it.
    pub fn label(self) -> &'static str {
        match self {
            Self::Fopdt => "First order",
            Self::Sopdt => "Second order",
            Self::Ipdt => "Integrating",
            Self::Iplag => "Integrating with a lag",
        }
    }
}

/// A linear process, in the units of the log and in seconds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
#[non_exhaustive]
pub struct Model {
    /// Its shape.
    #[serde(rename = "model")]
    pub kind: ModelKind,
    /// Change of PV for a unit change of MV; per second if the model is integrating.
    pub k: f64,
    /// Time constant; 0 for a plain integrator.
    pub tau: f64,
    /// Damping ratio of a second-order model.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub zeta: Option<f64>,
    /// Dead time.
    pub theta: f64,
    /// An MV at which PV is at rest.
    pub u0: f64,
    /// PV at that rest.
    pub y0: f64,
    /// In percent: the true gain may be higher or lower by the factor 1 + `k_doubt` / 100.
    #[serde(default)]
    pub k_doubt: f64,
    /// How much longer the true dead time may be.
    #[serde(default)]
    pub theta_doubt: f64,
}

impl Model {
    /// The type and the settings of the plant block that behaves as this model does.
    pub fn plant(&self) -> (&'static str, Vec<(&'static str, f64)>) {
        let (type_name, shape) = match (self.kind, self.lags()) {
            (ModelKind::Fopdt, _) => ("plant/FOPDT", vec![("TAU", self.tau)]),
            (ModelKind::Ipdt, _) => ("plant/IPDT", vec![]),
            (ModelKind::Iplag, _) => ("plant/IPDT", vec![("TAU", self.tau)]),
            (ModelKind::Sopdt, Some([long, short])) => {
                ("plant/SOPDT", vec![("TAU1", long), ("TAU2", short)])
            }
            (ModelKind::Sopdt, None) => (
                "plant/SOPDT",
                vec![("TAU1", self.tau), ("TAU2", self.tau), ("ZETA", self.zeta.unwrap_or(1.0))],
            ),
        };
        let values = [
            vec![("K", self.k)],
            shape,
            vec![("THETA", self.theta), ("U0", self.u0), ("Y0", self.y0)],
            vec![("K_DOUBT", self.k_doubt), ("THETA_DOUBT", self.theta_doubt)],
        ];
        (
            type_name,
            values
                .concat()
                .into_iter()
                .map(|(name, value)| (name, significant(value, 5)))
                .collect(),
        )
    }

    /// The time in which a loop on this model can answer.
    pub fn pace(&self) -> f64 {
        let (lag, second_lag) = match (self.kind, self.lags()) {
            (ModelKind::Fopdt | ModelKind::Ipdt, _) => (self.tau, 0.0),
            (ModelKind::Sopdt, Some([long, short])) => (long, short),
            (ModelKind::Sopdt | ModelKind::Iplag, _) => (self.tau, self.tau),
        };
        (self.theta + self.theta_doubt + second_lag / 2.0).max(lag / 20.0).max(0.01)
    }

    /// A round sampling period that is short enough for this model, in seconds.
    pub fn suitable_period(&self) -> f64 {
        let periods = [10.0, 5.0, 2.0, 1.0, 0.5, 0.2, 0.1, 0.05, 0.02];
        periods.into_iter().find(|period| *period <= self.pace() / 5.0).unwrap_or(0.01)
    }

    /// The two lags, longer first, of a second-order model that does not oscillate.
    pub fn lags(&self) -> Option<[f64; 2]> {
        let zeta = self.zeta.filter(|&zeta| zeta >= 1.0)?;
        let ratio = zeta + libm::sqrt(zeta * zeta - 1.0);
        Some([self.tau * ratio, self.tau / ratio])
    }
}
