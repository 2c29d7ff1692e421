//! The user's choice of a rule, and the constants of every rule.

use std::rc::Rc;

use loopwright_messages::{Job, Reply};
use loopwright_tune::{Rule, Tuner, Tuning, significant};
use yew::prelude::*;

use super::analysis::Analysis;
use super::candidates::Candidate;
use super::parts::{labelled, select};
use super::task::use_task;
use crate::dom;

const NAMES: [&str; 6] = ["Now", "SIMC", "AMIGO", "Lambda", "Ziegler–Nichols", "Optimal"];
const SIMC: usize = 1;
const LAMBDA: usize = 3;
const OPTIMAL: usize = 5;

#[derive(Clone, Copy)]
pub struct Choices {
    /// An index into the candidates.
    rule: Option<usize>,
    derivative: bool,
    /// How far lambda is from the usual one.
    lambda_decades: f64,
    ms: f64,
}

impl Default for Choices {
    fn default() -> Self {
        Self { rule: None, derivative: false, lambda_decades: 0.0, ms: 1.6 }
    }
}

impl Choices {
    pub fn with_rule(&self, index: usize) -> Self {
        Self { rule: Some(index), ..*self }
    }

    fn lambda(&self, tuner: &Tuner) -> f64 {
        significant(tuner.usual_lambda() * 10_f64.powf(self.lambda_decades), 3)
    }

    /// Until the user chooses, the rule is the one that a new loop is built with.
    pub fn chosen(&self, tuner: &Tuner, candidates: &[Candidate]) -> usize {
        let is_simc_safe = candidates[SIMC].tuning().is_some_and(|tuning| tuner.is_safe(tuning));
        self.rule.unwrap_or(if is_simc_safe { SIMC } else { OPTIMAL })
    }

    pub fn describe(&self, index: usize, tuner: &Tuner) -> String {
        match index {
            0 => "The present constants".into(),
            LAMBDA => format!("Lambda of {} s", self.lambda(tuner)),
            OPTIMAL => format!("Least load IAE at Ms {}", self.ms),
            _ => NAMES[index].into(),
        }
    }
}

/// The present constants, then those of each rule. `None` until the loop is measured.
#[hook]
pub fn use_candidates(analysis: &Option<Analysis>, choices: Choices) -> Option<Vec<Candidate>> {
    let derivative = choices.derivative;
    let lambda = analysis.as_ref().map(|Analysis(tuner)| Rule::Lambda(choices.lambda(tuner)));
    let candidates = [
        use_quick_rule(analysis, None, false),
        use_quick_rule(analysis, Some(Rule::Simc), derivative),
        use_quick_rule(analysis, Some(Rule::Amigo), derivative),
        use_quick_rule(analysis, lambda, derivative),
        use_quick_rule(analysis, Some(Rule::ZieglerNichols), derivative),
    ];
    let optimal = use_task(
        "Searching",
        (analysis.clone(), Rule::Optimal(choices.ms), derivative),
        |&(ref analysis, rule, derivative)| {
            let tuner = Tuner::clone(&analysis.as_ref()?.0).into();
            Some(Job::Tune { tuner, rule, derivative })
        },
        |reply| if let Reply::Tuned(tuning) = reply { Some(*tuning) } else { None },
    );
    let outcomes = candidates.into_iter().chain([Some(optimal)]);
    NAMES
        .into_iter()
        .zip(outcomes)
        .map(|(name, outcome)| Some(Candidate { name, outcome: outcome? }))
        .collect()
}

/// Without a rule, the present constants.
#[hook]
fn use_quick_rule(
    analysis: &Option<Analysis>,
    rule: Option<Rule>,
    derivative: bool,
) -> Option<Result<Rc<Tuning>, Html>> {
    let outcome = use_memo((analysis.clone(), rule, derivative), |(analysis, rule, derivative)| {
        let Analysis(tuner) = analysis.as_ref()?;
        let tuning = rule.map_or_else(|| Ok(tuner.current()), |rule| tuner.tune(rule, *derivative));
        Some(tuning.map(Rc::new).map_err(|error| Html::from(error.to_string())))
    });
    (*outcome).clone()
}

/// The terms, and the numbers of the two rules that have one.
pub fn fields(state: &UseStateHandle<Choices>, tuner: &Tuner) -> Html {
    let (choices, setter) = (**state, state.setter());
    let terms =
        Callback::from(move |terms| setter.set(Choices { derivative: terms == 1, ..choices }));
    let slider = |label: String,
                  name: &'static str,
                  [min, max, value]: [f64; 3],
                  set: fn(Choices, f64) -> Choices| {
        let setter = state.setter();
        let oninput = move |event: InputEvent| {
            setter.set(set(choices, dom::value_of(&event).parse().unwrap_or(value)));
        };
        let [min, max, value] = [min, max, value].map(|number| number.to_string());
        let input =
            html! { <input type="range" {name} {min} {max} step="0.05" {value} {oninput} /> };
        labelled(&label, input)
    };
    let lambda = slider(
        format!("Lambda: {} s", choices.lambda(tuner)),
        "lambda",
        [-1.5, 1.0, choices.lambda_decades],
        |old, lambda_decades| Choices { rule: Some(LAMBDA), lambda_decades, ..old },
    );
    let ms =
        slider(format!("Optimal at Ms {}", choices.ms), "ms", [1.2, 2.2, choices.ms], |old, ms| {
            Choices { rule: Some(OPTIMAL), ms, ..old }
        });
    let names = vec!["PI".into(), "PID".into()];
    html! {
        <div class="fields">
            { select("Terms", "terms", names, choices.derivative.into(), terms) }
            { lambda }
            { ms }
        </div>
    }
}
