//! The constants with the least load IAE at a given peak sensitivity.
//!
//! For given times, the best gain is the highest that the sensitivity allows, and that is found
//! directly. The two times are searched: on a grid, then by ever smaller moves.

use super::{Law, Pid, Process, Spectrum, Upset, transient};
use loopwright_fit::figures::geometric;
use loopwright_fit::{Result, refuse};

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
    iae: f64,
}

/// The search starts around the constants of `law`, and derivative times near `dead_time`.
pub(super) fn least_load_iae(
    process: &Process,
    spectrum: &Spectrum,
    law: &Law,
    bounds: &Bounds,
    ms: f64,
    dead_time: f64,
) -> Result<Pid> {
    let trial = |ti: f64, td: f64| {
        let times =
            Pid { gain: 1.0, ti: ti.clamp(bounds.ti[0], bounds.ti[1]), td: td.min(bounds.td) };
        let gains =
            spectrum.gains_touching(&law.with(times), ms).into_iter().chain([f64::MAX]).rev();
        gains.filter(|&gain| gain >= bounds.gain[0]).find_map(|gain| {
            let law = law.with(Pid { gain: gain.min(bounds.gain[1]), ..times });
            spectrum.peak_sensitivity(&law).filter(|&peak| peak <= ms * (1.0 + 1e-6))?;
            let crossover = spectrum.margins(&law)?.crossover;
            Some(Trial { pid: law.pid, iae: transient(process, &law, crossover, Upset::Load).iae? })
        })
    };
    let least = |trials: Vec<Trial>| trials.into_iter().min_by(|a, b| a.iae.total_cmp(&b.iae));

    let (shares, moves): (&[f64], _) =
        if bounds.td > 0.0 { (&[0.0, 0.1, 0.4, 1.5], &MOVES[..]) } else { (&[0.0], &MOVES[..2]) };
    let grid = geometric(law.pid.ti / 8.0, law.pid.ti * 32.0, 9)
        .flat_map(|ti| shares.iter().map(move |share| (ti, share * dead_time)));
    let Some(mut best) = least(grid.filter_map(|(ti, td)| trial(ti, td)).collect()) else {
        refuse!("No constants that this controller can store give a peak sensitivity of {ms}.");
    };
    let mut ratio: f64 = 1.5;
    for _ in 0..MAX_MOVES {
        let Pid { ti, td, .. } = best.pid;
        let moved = |[a, b]: &[f64; 2]| trial(ti * libm::pow(ratio, *a), td * libm::pow(ratio, *b));
        match moves.iter().filter_map(moved).find(|trial| trial.iae < best.iae * (1.0 - 1e-5)) {
            Some(better) => best = better,
            None if ratio < 1.01 => break,
            None => ratio = libm::sqrt(ratio),
        }
    }
    Ok(best.pid)
}
