//! Everything between a controller's MV and its PV.

use std::f64::consts::TAU;

use super::plant::{Mode, Sampled};
use super::{Complex, Law, Plant, delayed};

/// Frequencies that fold onto the one in question are summed up to this many each way.
const ALIASES: i64 = 16;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Stage {
    Plant(Plant),
    /// A lag that starts to answer in the same scan, with its time constant.
    Filter(f64),
    /// Seconds, in whole scans.
    Delay(f64),
    /// The closed inner loop of a cascade, from its set point to its MV.
    Inner(Law, Process),
}

/// Stages in series, each computed once a scan.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Process {
    pub scan: f64,
    /// Of everything that only scales.
    pub gain: f64,
    pub stages: Vec<Stage>,
}

/// A process made discrete for one length of step.
pub(super) struct Chain {
    pub step: f64,
    pub gain: f64,
    pub links: Vec<Link>,
}

pub(super) enum Link {
    Sampled(Sampled),
    Inner(Law, Chain),
}

impl Process {
    pub(super) fn chain(&self, step: f64) -> Chain {
        let link = |stage: &Stage| match stage {
            Stage::Plant(plant) => Link::Sampled(plant.sampled(step)),
            Stage::Filter(lag) => {
                let kept = libm::exp(-step / lag);
                let (pole, late) = (kept.into(), (kept * (1.0 - kept)).into());
                let modes = vec![Mode { pole, late, early: Complex::ZERO }];
                Link::Sampled(Sampled { delay: 0, direct: 1.0 - kept, modes })
            }
            Stage::Delay(seconds) => {
                let delay = libm::round(seconds / step) as usize;
                Link::Sampled(Sampled { delay, direct: 1.0, modes: Vec::new() })
            }
            Stage::Inner(law, process) => {
                let period = libm::round(law.period / step).max(1.0) * step;
                Link::Inner(law.every(period), process.chain(step))
            }
        };
        Chain { step, gain: self.gain, links: self.stages.iter().map(link).collect() }
    }

    /// How many more times the process integrates than it differentiates.
    pub fn integrators(&self) -> i32 {
        let count = |stage: &Stage| match stage {
            Stage::Plant(plant) => i32::from(plant.integrating),
            // Under control, MV is whatever makes the inner PV follow its set point.
            Stage::Inner(_, process) => -process.integrators(),
            Stage::Filter(_) | Stage::Delay(_) => 0,
        };
        self.stages.iter().map(count).sum()
    }

    pub(super) fn dead_time(&self) -> f64 {
        let own = |stage: &Stage| match stage {
            Stage::Plant(plant) => plant.dead_time,
            Stage::Delay(seconds) => *seconds,
            Stage::Filter(_) | Stage::Inner(..) => 0.0,
        };
        self.stages.iter().map(own).sum()
    }

    /// A time that no dynamics of the process exceed by much.
    pub(super) fn slowest(&self) -> f64 {
        let own = |stage: &Stage| match stage {
            Stage::Plant(plant) => {
                let times = plant.lags.iter().chain(&plant.leads).map(|time| time.norm());
                plant.dead_time + times.sum::<f64>()
            }
            Stage::Filter(seconds) | Stage::Delay(seconds) => *seconds,
            Stage::Inner(law, process) => process.slowest() + law.pid.ti.min(1e4),
        };
        self.scan + self.stages.iter().map(own).sum::<f64>()
    }
}

impl Chain {
    pub fn response(&self, omega: f64) -> Complex {
        let link = |link: &Link| match link {
            Link::Sampled(sampled) => sampled.response(delayed(omega, self.step)),
            Link::Inner(law, chain) => {
                let [set_point, feedback] = law.response(omega);
                let hold = self.hold(omega, law.period);
                hold * set_point / (1.0 + feedback * chain.sampled_every(omega, law.period))
            }
        };
        self.gain * self.links.iter().map(link).product::<Complex>()
    }

    /// The response as a controller sees it that samples, and holds its output, every `period`.
    pub fn sampled_every(&self, omega: f64, period: f64) -> Complex {
        let steps = (libm::round(period / self.step) as i64).max(1);
        let aliases = (-(steps - 1) / 2).max(-ALIASES)..=(steps / 2).min(ALIASES);
        let folded = aliases.map(|alias| omega + alias as f64 * TAU / period);
        folded.map(|omega| self.hold(omega, period) * self.response(omega)).sum()
    }

    /// The mean of the delays of all steps in one period.
    fn hold(&self, omega: f64, period: f64) -> Complex {
        let sine = |seconds: f64| libm::sin(omega * seconds / 2.0) / seconds;
        delayed(omega, (period - self.step) / 2.0) * sine(period) / sine(self.step)
    }
}
