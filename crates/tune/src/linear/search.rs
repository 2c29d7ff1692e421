//! The best constants at a given peak sensitivity.
//!
//! For given times, the best gain is the highest that the sensitivity allows, and that is found
//! directly. The two times are searched: on a grid, then by ever smaller moves.

use super::margins::gains_touching;
use super::{Law, Pid, Process, Spectrum, Upset, horizon, transient};
use loopwright_fit::figures::geometric;

const MAX_MOVES: usize = 60;
const MOVES: [[f64; 2]; 8] = [
    [-1.0, 0.0],
    [1.0, 0.0],
    [0.0, -1.0],
    [0.0, 1.0],
    [-1.0, 1.0],
    [1.0, -1.0],
    [-1.0, -1.0],
    [1.0, 1.0],
];

/// What the controller can store.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bounds {
    pub gain: [f64; 2],
    pub ti: [f64; 2],
    /// The longest derivative time; 0 for a PI.
    pub td: f64,
}

#[derive(Clone, Copy)]
struct Trial {
    pid: Pid,
    cost: f64,
}

pub(super) struct Search<'a> {
    /// Every process on which the peak sensitivity must hold, the nominal one first.
    pub spectra: &'a [Spectrum],
    /// The search starts around its integral time.
    pub law: Law,
    /// The search starts with derivative times near this.
    pub dead_time: f64,
    pub bounds: Bounds,
    pub ms: f64,
}

impl Search<'_> {
    /// The law with these times and the highest gain that is allowed.
    fn strongest(&self, ti: f64, td: f64) -> Option<Law> {
        let Self { spectra, law, bounds, ms, .. } = *self;
        let times =
            Pid { gain: 1.0, ti: ti.clamp(bounds.ti[0], bounds.ti[1]), td: td.min(bounds.td) };
        let gains = gains_touching(spectra, &law.with(times), ms).into_iter().chain([f64::MAX]);
        let laws = (gains.rev().filter(|&gain| gain >= bounds.gain[0]))
            .map(|gain| law.with(Pid { gain: gain.min(bounds.gain[1]), ..times }));
        let holds = |spectrum: &Spectrum, law: &Law| {
            spectrum.peak_sensitivity(law).is_some_and(|peak| peak <= ms * (1.0 + 1e-6))
        };
        laws.into_iter().find(|law| spectra.iter().all(|spectrum| holds(spectrum, law)))
    }

    /// The best of a grid of times. A process that is hard to hold may need the wider second grid.
    fn best_of_grid(&self, trial: impl Fn(f64, f64) -> Option<Trial>) -> Option<Trial> {
        let grids: [(f64, &[f64]); 2] =
            [(32.0, &[0.0, 0.1, 0.4, 1.5]), (4000.0, &[0.0, 0.7, 3.0, 10.0, 40.0])];
        grids.into_iter().find_map(|(longest, shares)| {
            let shares = if self.bounds.td > 0.0 { shares } else { &[0.0] };
            let times = geometric(self.law.pid.ti / 8.0, self.law.pid.ti * longest, 9)
                .flat_map(|ti| shares.iter().map(move |share| (ti, share * self.dead_time)));
            times.filter_map(|(ti, td)| trial(ti, td)).min_by(|a, b| a.cost.total_cmp(&b.cost))
        })
    }

    /// Roughly the constants with the most integral action, which takes no simulation to find.
    pub fn most_integral_action(&self) -> Option<Pid> {
        let trial = |ti, td| {
            let pid = self.strongest(ti, td)?.pid;
            Some(Trial { pid, cost: pid.ti / pid.gain })
        };
        Some(self.best_of_grid(trial)?.pid)
    }

    /// The constants with the least IAE after a load step on the nominal `process`.
    pub fn least_load_iae(&self, process: &Process, progress: &mut dyn FnMut(f64)) -> Option<Pid> {
        const FIRST_RATIO: f64 = 1.5;
        const LAST_RATIO: f64 = 1.01;
        let trial = |ti, td| {
            let law = self.strongest(ti, td)?;
            let horizon = horizon(process, &law, self.spectra[0].margins(&law)?.crossover);
            Some(Trial { pid: law.pid, cost: transient(process, &law, horizon, Upset::Load).iae? })
        };
        let moves = if self.bounds.td > 0.0 { &MOVES[..] } else { &MOVES[..2] };
        let mut best = self.best_of_grid(trial)?;
        let (mut ratio, mut halvings) = (FIRST_RATIO, 0.0);
        for _ in 0..MAX_MOVES {
            // The grid counts as two rounds, and the last ratio takes seven.
            progress((2.0 + halvings) / 9.0);
            let Pid { ti, td, .. } = best.pid;
            let moved =
                |[a, b]: &[f64; 2]| trial(ti * libm::pow(ratio, *a), td * libm::pow(ratio, *b));
            match moves.iter().filter_map(moved).find(|trial| trial.cost < best.cost * (1.0 - 1e-5))
            {
                Some(better) => best = better,
                None if ratio < LAST_RATIO => break,
                None => (ratio, halvings) = (libm::sqrt(ratio), halvings + 1.0),
            }
        }
        Some(best.pid)
    }
}
