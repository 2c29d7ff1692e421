//! The table of tunings to choose from.

use std::rc::Rc;

use loopwright_tune::{Transient, Tuning};
use yew::prelude::*;

use super::parts::{cells, choice_row, figure, table};

#[derive(Clone)]
pub struct Candidate {
    pub name: &'static str,
    /// The constants, or else why there are none.
    pub outcome: Result<Rc<Tuning>, Html>,
}

impl Candidate {
    pub fn tuning(&self) -> Option<&Tuning> {
        self.outcome.as_deref().ok()
    }
}

pub const MERITS: [&str; 6] =
    ["Ms", "Worst Ms", "Gain margin", "Phase margin", "Load IAE", "Set point IAE"];

/// A peak sensitivity, which only a stable loop has.
pub fn peak(ms: Option<f64>) -> String {
    ms.map_or("unstable".into(), |ms| format!("{ms:.2}"))
}

/// The figures under [`MERITS`].
pub fn merits(tuning: &Tuning) -> Vec<String> {
    let margins = tuning.margins;
    let iae = |transient: &Option<Transient>| {
        figure(transient.as_ref().and_then(|transient| transient.iae), 3)
    };
    vec![
        peak(margins.map(|margins| margins.ms)),
        peak(tuning.worst_ms),
        figure(margins.and_then(|margins| margins.gain_margin), 3),
        margins
            .and_then(|margins| margins.phase_margin)
            .map_or(figure(None, 0), |angle| format!("{angle:.0}°")),
        iae(&tuning.load),
        iae(&tuning.set_point),
    ]
}

/// The first candidate is what the controller has now.
pub fn view(candidates: &[Candidate], chosen: usize, choose: &Callback<usize>) -> Html {
    // The action comes first among the settings, and is the same for every rule.
    let constants =
        |tuning: &Tuning| tuning.settings.iter().skip(1).take(3).cloned().collect::<Vec<_>>();
    let names = candidates[0].tuning().map(constants).unwrap_or_default();
    let heads: Vec<&str> = ["Rule"]
        .into_iter()
        .chain(names.iter().map(|setting| setting.name.as_str()))
        .chain(MERITS)
        .collect();
    let row = |(index, candidate): (usize, &Candidate)| {
        let rest = match &candidate.outcome {
            Ok(tuning) => {
                let values = constants(tuning).into_iter().map(|setting| setting.value.to_string());
                cells(&values.chain(merits(tuning)).collect::<Vec<_>>())
            }
            Err(reason) => html! {
                <td class="muted" colspan={(heads.len() - 1).to_string()}>{ reason.clone() }</td>
            },
        };
        choice_row("rule", candidate.name, index == chosen, choose.reform(move |()| index), rest)
    };
    table("choices", &heads, candidates.iter().enumerate().map(row).collect())
}
