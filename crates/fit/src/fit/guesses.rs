//! Where the descents start: the best points of coarse grids.

use super::estimate::{Estimate, Fitter};
use super::hypothesis::{Hypothesis, Influence, Start};
use super::noise::Noise;
use super::plausible::loads_stand_apart;
use super::record::Record;
use super::shape::Shape;
use crate::ModelKind;
use crate::figures::geometric;

const DEAD_TIMES: usize = 24;
const LAGS: usize = 4;
const LOAD_TIMES: usize = 32;

pub(super) fn cheapest(estimates: impl Iterator<Item = Estimate>) -> Estimate {
    estimates.min_by(|a, b| a.cost.total_cmp(&b.cost)).expect("every list of guesses has members")
}

pub(super) fn with_own_noise(estimate: &Estimate, record: &Record) -> Estimate {
    Fitter::new(record, Noise::of(&estimate.errors(record), record))
        .descend(&estimate.hypothesis, None)
}

pub(super) fn one_more_load(
    hypothesis: &Hypothesis,
    fitter: &Fitter,
    record: &Record,
) -> Option<Estimate> {
    let with_load = |index: usize| {
        let time = record.span() * (index as f64 + 0.5) / LOAD_TIMES as f64;
        Hypothesis { loads: [&hypothesis.loads[..], &[time]].concat(), ..hypothesis.clone() }
    };
    let guesses = (0..LOAD_TIMES).filter(|_| record.times.len() >= LOAD_TIMES).map(with_load);
    let apart = guesses.filter(|guess| loads_stand_apart(guess, record));
    apart.map(|guess| fitter.weigh(guess)).min_by(|a, b| a.cost.total_cmp(&b.cost))
}

/// The search runs on the second-order model, which can imitate all the others.
///
/// It starts from the first-order model, and trades some of its dead time or lag for a second lag.
pub(super) fn second_order(start: Start, fitter: &Fitter, record: &Record) -> Estimate {
    let valleys = valleys(start, fitter, record);
    let first_order = cheapest(valleys.iter().map(|valley| fitter.descend(valley, None)));
    let Shape { rate, theta, .. } = first_order.hypothesis.shape;
    let traded = [0.0, 0.4, 0.9].map(|share| Shape {
        rate,
        second: share * theta,
        theta: (1.0 - share) * theta,
    });
    let second = 0.3 * rate.recip().min(record.span());
    let slow = [
        Shape { rate, second, theta: 0.3 * theta },
        Shape { rate: 0.1 * rate, second: 3.0 * second, theta: 0.3 * theta },
    ];
    let base = first_order.hypothesis.with_kind(ModelKind::Sopdt);
    let guesses = traded.into_iter().chain(slow).map(|shape| fitter.weigh(base.with_shape(shape)));
    fitter.descend(&cheapest(guesses).hypothesis, None)
}

/// The two best first-order models on a grid that are better than those at the neighbouring dead times.
fn valleys(start: Start, fitter: &Fitter, record: &Record) -> Vec<Hypothesis> {
    let guess = |theta: f64, lag: f64| Hypothesis {
        kind: ModelKind::Fopdt,
        shape: Shape { rate: lag.recip(), second: 0.0, theta },
        rings: false,
        start,
        drifts: false,
        loads: Vec::new(),
        influence: Influence::Steady,
    };
    let best_lag = |theta| {
        cheapest(geometric(2.0, record.span(), LAGS).map(|lag| fitter.weigh(guess(theta, lag))))
    };
    let dead_times = geometric(2.0, 2.0 + 0.6 * record.watched(), DEAD_TIMES);
    let ridge: Vec<Estimate> = dead_times.map(|theta| best_lag(theta - 2.0)).collect();
    let is_valley = |(index, estimate): &(usize, &Estimate)| {
        let neighbours = &ridge[index.saturating_sub(1)..ridge.len().min(index + 2)];
        neighbours.iter().all(|other| other.cost >= estimate.cost)
    };
    let mut valleys: Vec<_> = ridge.iter().enumerate().filter(is_valley).collect();
    valleys.sort_by(|a, b| a.1.cost.total_cmp(&b.1.cost));
    valleys.into_iter().take(2).map(|(_, estimate)| estimate.hypothesis.clone()).collect()
}
