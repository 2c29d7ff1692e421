//! Fits models to a step test by simulating the logged MV and minimising the error in PV.
//!
//! The gain, the offset and the starting state enter linearly and are solved for directly. Only the
//! time constants and the dead time are searched: first on a grid, then by Levenberg-Marquardt.

mod linear;
mod record;
mod response;
mod search;
mod verdict;

use crate::log::StepTest;
use crate::{Fit, ModelKind};
use crate::{Result, refuse};
use record::Record;
use verdict::Judged;

const MIN_POINTS: usize = 12;
const SEARCH_POINTS: usize = 1000;
const POLISH_POINTS: usize = 20_000;

/// Fits a first-order, a second-order and an integrating model, and recommends one.
///
/// `progress` is told the share of the work that is done, from 0 to 1.
pub fn fit(test: &StepTest, mut progress: impl FnMut(f64)) -> Result<Vec<Fit>> {
    check(test)?;
    let whole = Record::new(test);
    let (coarse, fine) = (whole.thinned(SEARCH_POINTS, 4), whole.thinned(POLISH_POINTS, 10));

    let kinds = [ModelKind::Fopdt, ModelKind::Sopdt, ModelKind::Ipdt];
    let mut judged: Vec<Judged> = Vec::new();
    let mut first_order = [None; 2];
    for (index, kind) in kinds.into_iter().enumerate() {
        let [at_rest, moving] = [false, true].map(|moving| {
            let first_order = &mut first_order[usize::from(moving)];
            let shape = search::polish(search::explore(kind, moving, *first_order, &coarse), &fine);
            first_order.get_or_insert(shape);
            progress((2 * index + 1 + usize::from(moving)) as f64 / 6.0);
            Judged::new(shape, &whole)
        });
        judged.push(verdict::choose_start(at_rest, moving));
    }
    let recommended = verdict::recommend(&judged, &whole);
    Ok(judged.into_iter().map(|judged| judged.into_fit(recommended, &whole)).collect())
}

fn check(test: &StepTest) -> Result<()> {
    for points in [&test.mv, &test.pv] {
        let finite = points.as_flattened().iter().all(|value| value.abs() <= 1e40);
        if !finite || !points.is_sorted_by_key(|point| point[0]) {
            refuse!("The measurements must be finite numbers in order of time.");
        }
    }
    let count = test.pv.len();
    if count < MIN_POINTS || test.pv[count - 1][0] - test.pv[0][0] < 1e-9 {
        refuse!("PV has values at too few times. A fit needs at least {MIN_POINTS}.");
    }
    if test.mv.len() < 2 {
        refuse!(
            "MV never moves, so the log cannot show how PV answers it. \
             Include the time before the step, or check the MV column."
        );
    }
    if test.pv.iter().filter(|point| point[0] > test.mv[1][0]).count() < 3 {
        refuse!("MV moves only at the very end, so the log does not show how PV answers it.");
    }
    if test.pv.iter().all(|point| point[1] == test.pv[0][1]) {
        refuse!("PV never moves. Check the PV column.");
    }
    Ok(())
}
