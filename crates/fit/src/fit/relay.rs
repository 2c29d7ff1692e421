//! A relay that is switched with a fixed period stands for its mean.
//!
//! The ripple that it leaves in PV is far quicker than anything a controller does, and a fit
//! would bend the whole model to follow it.

use super::record::{Signals, extremes, row_time};
use crate::figures::median;

const FEWEST_PERIODS: usize = 20;
/// The mean is taken this many times in a period.
const MEANS_A_PERIOD: f64 = 4.0;

/// The period, if MV switches between two values and always starts or ends its pulses on time.
pub(super) fn period(Signals { mv, pv, .. }: Signals) -> Option<f64> {
    let ends = extremes(mv);
    if !mv.iter().all(|point| ends.contains(&point[1])) {
        return None;
    }
    let row = row_time(pv);
    let regular = |level: f64| {
        let edges: Vec<f64> =
            mv[1..].iter().filter(|point| point[1] == level).map(|point| point[0]).collect();
        let intervals = edges.windows(2).map(|pair| pair[1] - pair[0]);
        let usual = median(intervals.clone())?;
        let on_time: Vec<f64> = intervals
            .filter(|interval| (interval - usual).abs() < 1.1 * row.min(usual / 5.0))
            .collect();
        let is_regular = on_time.len() >= FEWEST_PERIODS && 10 * on_time.len() > 8 * edges.len();
        is_regular.then(|| on_time.iter().sum::<f64>() / on_time.len() as f64)
    };
    ends.into_iter().find_map(regular)
}

/// The mean of MV over the period around each moment. `None` if that hardly changes, as in a
/// square wave or a limit cycle, where the switching itself is the test.
pub(super) fn mean(Signals { mv, pv, .. }: Signals, period: f64) -> Option<Vec<[f64; 2]>> {
    let mut areas = vec![0.0];
    for pair in mv.windows(2) {
        areas.push(areas[areas.len() - 1] + pair[0][1] * (pair[1][0] - pair[0][0]));
    }
    let area_until = |time: f64| {
        let index = mv.partition_point(|point| point[0] <= time).saturating_sub(1);
        areas[index] + mv[index][1] * (time - mv[index][0])
    };
    let (start, end, step) = (mv[0][0].max(pv[0][0]), pv[pv.len() - 1][0], period / MEANS_A_PERIOD);
    let count = ((end - start) / step) as usize;
    if count < 2 * FEWEST_PERIODS || count > 4 * pv.len() {
        return None;
    }
    let point = |index: usize| {
        let time = start + index as f64 * step;
        let from = (time + (step - period) / 2.0).min(end - period).max(start);
        [time, (area_until(from + period) - area_until(from)) / period]
    };
    let mut means: Vec<[f64; 2]> = (0..count).map(point).collect();

    // A pulse that is a row longer now and then is no change of the mean.
    let [low, high] = extremes(mv);
    let middle = median(means.iter().map(|point| point[1]))?;
    let moved =
        means.iter().filter(|point| (point[1] - middle).abs() > 0.04 * (high - low)).count();
    means.dedup_by(|later, kept| (later[1] - kept[1]).abs() < 1e-6 * (high - low));
    (moved as f64 > 3.0 * MEANS_A_PERIOD).then_some(means)
}
