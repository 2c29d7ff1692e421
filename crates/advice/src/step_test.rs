//! How the process answers MV: two quiet copies of the run, each with MV held at another level.

use loopwright_blocks::ControlLoop;
use loopwright_sim::{Rig, Simulation};

use crate::pace::Pace;
use crate::tail::{in_units, share};
use crate::trial::WORK;

/// A review starts no further test after this much work in all.
const MOST_WORK: u64 = 4 * WORK;
/// A smaller share of PV's range is no answer.
const LEAST_ANSWER: f64 = 0.001;

pub struct StepTest {
    /// Each PV under the lower and under the higher MV, as shares of its range.
    pub pv: Vec<[f64; 2]>,
    /// The seconds between two of them.
    step_time: f64,
}

/// The loop to test.
pub struct Subject<'a> {
    pub block: &'a str,
    pub control: &'a ControlLoop,
    /// The steps of blocks in one scan.
    pub scan_cost: u64,
}

impl StepTest {
    /// Holds MV at two shares of its range for `seconds`, or for as long as the work allows.
    pub async fn run(
        subject: &Subject<'_>,
        from: &Simulation,
        levels: [f64; 2],
        seconds: f64,
        pace: &mut Pace,
    ) -> Option<StepTest> {
        if pace.spent() > MOST_WORK {
            return None;
        }
        let Subject { block, control, scan_cost } = *subject;
        let mut low = Rig::new(from, block, control).ok()?;
        let mut high = low.clone();
        pace.spend(40 * scan_cost).await;

        let step_time = low.step_time();
        let step_cost = 2 * scan_cost * (step_time / from.time_of(1)).round().max(1.0) as u64;
        let steps = ((seconds / step_time).ceil() as u64).min(WORK / step_cost);
        let hold = |rig: &mut Rig, level: f64| {
            let [pv, _] = rig.step(|_| in_units(control.takeover.drive, level)).ok()?;
            Some(share(control.pv, pv))
        };
        let mut pv = Vec::new();
        for _ in 0..steps {
            // An unstable process runs away, but it has shown its direction by then.
            let Some(pair) = hold(&mut low, levels[0]).zip(hold(&mut high, levels[1])) else {
                break;
            };
            pv.push(pair.into());
            pace.spend(step_cost).await;
        }
        (pv.len() >= 8).then_some(StepTest { pv, step_time })
    }

    /// What the higher MV has added to PV after this share of the test.
    fn answer(&self, part: f64) -> f64 {
        let [low, high] = self.pv[((self.pv.len() - 1) as f64 * part) as usize];
        high - low
    }

    /// Whether more MV raises PV. `None` if PV does not answer, or answers both ways.
    pub fn raises_pv(&self) -> Option<bool> {
        let answers = self.pv.iter().map(|[low, high]| high - low);
        let mut answers = answers.filter(|answer| answer.abs() > LEAST_ANSWER);
        let largest = answers.clone().max_by(|a, b| a.abs().total_cmp(&b.abs()))?;
        let is_up = answers.next_back()? > 0.0;
        (is_up == (largest > 0.0)).then_some(is_up)
    }

    /// Whether the answer was past its steepest part by the end of the test.
    pub fn has_unfolded(&self) -> bool {
        let [half, three_quarters, end] = [0.5, 0.75, 1.0].map(|part| self.answer(part));
        (end - three_quarters).abs() <= 1.02 * (three_quarters - half).abs() + LEAST_ANSWER / 10.0
    }

    /// The seconds in which PV made 63 % of its move, if it came to rest.
    pub fn response_time(&self) -> Option<f64> {
        let end = self.answer(1.0);
        if end.abs() < LEAST_ANSWER || (self.answer(0.5) / end - 1.0).abs() > 0.05 {
            return None;
        }
        let done = |step: usize| (self.pv[step][1] - self.pv[step][0]) / end;
        let step = (1..self.pv.len()).find(|&step| done(step) >= 0.63)?;
        let late_part = (done(step) - 0.63) / (done(step) - done(step - 1));
        Some((step as f64 - late_part) * self.step_time)
    }
}
