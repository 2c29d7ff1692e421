//! Judging a task by a whole run of its project.

use loopwright_sim::{Probe, Project, Simulation};
use serde::{Deserialize, Serialize};

/// Times in a lesson are decimal, and those of scans are sums of microseconds.
const INSTANT: f64 = 1e-7;

/// How the scans of a window become one number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Measure {
    /// The value that comes closest to breaking the bounds, or breaks them furthest.
    Every,
    Last,
    Min,
    Max,
    Mean,
    /// The highest value less the lowest.
    Swing,
    /// The largest change in one scan.
    Jump,
    /// The sum of all changes, up or down.
    Travel,
    /// The number of upward changes.
    Rises,
    /// How far the value passes the target, in percent of the way there from the first value.
    Overshoot,
}

/// A bound on one measure of one signal.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Check {
    pub label: String,
    pub measure: Measure,
    pub address: String,
    /// An address whose value is subtracted first.
    pub minus: Option<String>,
    /// What an overshoot is measured against.
    pub target: f64,
    /// The first and last second that count; without it, the whole run.
    pub window: Option<(f64, f64)>,
    pub low: Option<f64>,
    pub high: Option<f64>,
}

/// What a check found.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Verdict {
    /// NaN if no scan fell in the window, or the signal was not a number.
    pub measured: f64,
    pub passed: bool,
}

/// Runs the project from start to end and gives a verdict for each check.
pub fn judge(project: &Project, checks: &[Check]) -> Result<Vec<Verdict>, String> {
    let mut simulation = Simulation::new(project).map_err(|problems| problems.to_string())?;
    let probe = |address: &String| simulation.probe(address).map_err(|error| error.to_string());
    let mut signals: Vec<(Probe, Option<Probe>, Tally)> = Vec::new();
    for check in checks {
        let minus = check.minus.as_ref().map(probe).transpose()?;
        signals.push((probe(&check.address)?, minus, Tally::default()));
    }
    let record = |now: &Simulation| {
        for (check, (probe, minus, tally)) in checks.iter().zip(&mut signals) {
            if check.covers(now.time(), now.next_time()) {
                tally.add(now.number(probe) - minus.map_or(0.0, |minus| now.number(&minus)));
            }
        }
    };
    simulation.run(project.rows(), record).map_err(|problem| problem.to_string())?;
    Ok(checks.iter().zip(&signals).map(|(check, (.., tally))| check.verdict(tally)).collect())
}

impl Check {
    /// A scan's value holds until the next scan, so a moment between two belongs to the earlier.
    fn covers(&self, time: f64, next_time: f64) -> bool {
        self.window.is_none_or(|(from, to)| from + INSTANT < next_time && time < to + INSTANT)
    }

    fn verdict(&self, tally: &Tally) -> Verdict {
        let (low, high) = (self.low.unwrap_or(f64::MIN), self.high.unwrap_or(f64::MAX));
        let measured = match self.measure {
            _ if tally.count == 0.0 || tally.sum.is_nan() => f64::NAN,
            Measure::Every if low - tally.min > tally.max - high => tally.min,
            Measure::Every | Measure::Max => tally.max,
            Measure::Last => tally.last,
            Measure::Min => tally.min,
            Measure::Mean => tally.sum / tally.count,
            Measure::Swing => tally.max - tally.min,
            Measure::Jump => tally.jump,
            Measure::Travel => tally.travel,
            Measure::Rises => tally.rises,
            Measure::Overshoot => {
                let step = self.target - tally.first;
                let peak = if step < 0.0 { tally.min } else { tally.max };
                (100.0 * (peak - self.target) / step).max(0.0)
            }
        };
        Verdict { measured, passed: (low..=high).contains(&measured) }
    }
}

/// Everything that any measure needs, so that no trace has to be kept.
#[derive(Default)]
struct Tally {
    count: f64,
    sum: f64,
    first: f64,
    last: f64,
    min: f64,
    max: f64,
    jump: f64,
    travel: f64,
    rises: f64,
}

impl Tally {
    fn add(&mut self, value: f64) {
        if self.count == 0.0 {
            (self.first, self.last, self.min, self.max) = (value, value, value, value);
        }
        let change = value - self.last;
        self.count += 1.0;
        self.sum += value;
        self.last = value;
        self.min = self.min.min(value);
        self.max = self.max.max(value);
        self.jump = self.jump.max(change.abs());
        self.travel += change.abs();
        self.rises += f64::from(change > 0.0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Judges `D0`, which is 0, 12, 9, 10, 10 at seconds 0 to 4, against the bounds 8 to 11.
    fn verdict(measure: Measure, window: Option<(f64, f64)>) -> Verdict {
        let project = r#"{"format": 1, "scan": 1, "duration": 4, "blocks": [], "events": [
            {"t": 1, "set": {"D0": 12}}, {"t": 2, "set": {"D0": 9}}, {"t": 3, "set": {"D0": 10}}]}"#;
        let check = Check {
            label: String::new(),
            measure,
            address: "D0".into(),
            minus: None,
            target: 10.0,
            window,
            low: Some(8.0),
            high: Some(11.0),
        };
        judge(&Project::from_json(project).unwrap(), &[check]).unwrap()[0]
    }

    #[test]
    fn each_measure_of_a_known_signal() {
        let expected = [
            (Measure::Last, 10.0),
            (Measure::Min, 0.0),
            (Measure::Max, 12.0),
            (Measure::Mean, 8.2),
            (Measure::Swing, 12.0),
            (Measure::Jump, 12.0),
            (Measure::Travel, 16.0),
            (Measure::Rises, 2.0),
            (Measure::Overshoot, 20.0),
        ];
        for (measure, value) in expected {
            assert_eq!(verdict(measure, None).measured, value, "{measure:?}");
        }
    }

    #[test]
    fn every_scan_of_a_window_counts_and_the_worst_is_reported() {
        let every = |from, to| verdict(Measure::Every, Some((from, to)));
        assert_eq!(every(0.0, 4.0), Verdict { measured: 0.0, passed: false });
        assert_eq!(every(1.0, 4.0), Verdict { measured: 12.0, passed: false });
        assert!(every(2.0, 4.0).passed);
        assert_eq!(every(2.5, 2.5).measured, 9.0);
    }

    #[test]
    fn a_window_after_the_run_never_passes() {
        assert!(!verdict(Measure::Every, Some((5.0, 9.0))).passed);
    }
}
