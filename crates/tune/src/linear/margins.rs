//! The loop in the frequency domain, up to half the controller's sampling rate.

use std::f64::consts::{FRAC_PI_2, PI, TAU};

use serde::{Deserialize, Serialize};

use super::{Complex, Law, Process};
use loopwright_fit::figures::geometric;

const POINTS_A_DECADE: f64 = 120.0;
/// Once the dead time turns the phase by this much between points, any phase is assumed.
const FASTEST_TURN: f64 = 0.25;

/// How far a stable loop is from instability.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Margins {
    /// Peak sensitivity: the largest factor by which the loop amplifies a disturbance.
    pub ms: f64,
    /// The factor by which the gain may rise. `None` if the phase never reaches -180°.
    pub gain_margin: Option<f64>,
    /// In degrees. `None` if the loop gain never passes 1.
    pub phase_margin: Option<f64>,
    /// Where the loop gain passes 1, in radians a second.
    pub crossover: Option<f64>,
}

/// The open loop at one frequency.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BodePoint {
    /// In radians a second.
    pub omega: f64,
    /// As a factor.
    pub gain: f64,
    /// In degrees, without wrapping.
    pub phase: f64,
}

/// A process at many frequencies, as seen by a controller with a given period.
#[derive(Clone, Debug)]
pub(crate) struct Spectrum {
    omegas: Vec<f64>,
    responses: Vec<Complex>,
    /// How many of the points follow the phase closely.
    resolved: usize,
    integrators: usize,
    unstable_poles: usize,
    dead_time: f64,
}

impl Spectrum {
    pub fn new(process: &Process, period: f64) -> Self {
        let (low, high) = (1e-4 / process.slowest().max(1e3), PI / period);
        let count = (libm::log10(high / low).clamp(1.0, 20.0) * POINTS_A_DECADE) as usize;
        let omegas: Vec<f64> = geometric(low, high, count).collect();
        let (sampled, dead_time) = (process.every(process.steps_in(period)), process.dead_time());
        let spacing = omegas[1] / omegas[0] - 1.0;
        Self {
            responses: omegas.iter().map(|&omega| sampled.response(omega)).collect(),
            resolved: omegas.partition_point(|omega| omega * spacing * dead_time < FASTEST_TURN),
            omegas,
            integrators: process.integrators.min(1),
            unstable_poles: process.unstable_poles(),
            dead_time,
        }
    }

    fn open_loop(&self, law: &Law) -> Vec<Complex> {
        let points = self.omegas.iter().zip(&self.responses);
        points.map(|(&omega, response)| law.response(omega)[1] * response).collect()
    }

    /// The phase that the integrators give the open loop at the lowest frequencies.
    fn first_phase(&self, law: &Law) -> f64 {
        -FRAC_PI_2 * (self.integrators + law.integrators()) as f64
    }

    pub fn bode(&self, law: &Law) -> Vec<BodePoint> {
        // An open loop that starts negative starts half a turn lower.
        let (mut phase, mut last) = (self.first_phase(law) - FRAC_PI_2, 0.0);
        let point = |(&omega, value): (&f64, Complex)| {
            phase = unwrapped(value.arg(), phase - (omega - last) * self.dead_time);
            last = omega;
            BodePoint { omega, gain: value.norm(), phase: phase.to_degrees() }
        };
        self.omegas.iter().zip(self.open_loop(law)).map(point).collect()
    }

    /// `None` if the closed loop is unstable.
    pub fn margins(&self, law: &Law) -> Option<Margins> {
        let ms = self.peak_sensitivity(law)?;
        let bode = self.bode(law);
        let crossovers = crossings(&bode, |point| libm::log(point.gain));
        let margin =
            |point: &BodePoint| 180.0 - unwrapped(point.phase.to_radians(), 0.0).abs().to_degrees();
        let tightest = crossovers.min_by(|a, b| margin(a).total_cmp(&margin(b)));
        let gains = opposing(&bode).map(|point| point.gain).filter(|&gain| gain < 1.0);
        Some(Margins {
            ms,
            gain_margin: gains.reduce(f64::max).filter(|&gain| gain > 0.0).map(f64::recip),
            phase_margin: tightest.as_ref().map(margin),
            crossover: tightest.map(|point| point.omega),
        })
    }

    /// By Nyquist: 1 + L must end half a turn further on for each unstable pole of the process.
    pub(super) fn peak_sensitivity(&self, law: &Law) -> Option<f64> {
        let open_loop = self.open_loop(law);
        let (resolved, fast) = open_loop.split_at(self.resolved);
        let first = *resolved.first()?;
        let usual = self.first_phase(law);
        let starts_negative = match usual == 0.0 {
            true => first.re < -1.0,
            false => (unwrapped(first.arg(), usual) - usual).abs() > FRAC_PI_2,
        };
        let start = usual - if starts_negative { PI } else { 0.0 };
        let end = resolved.iter().fold(start, |phase, value| unwrapped((1.0 + value).arg(), phase));
        let missing = PI * self.unstable_poles as f64 - usual - (end - start);
        let distances = resolved.iter().map(|value| (1.0 + value).norm());
        let nearest =
            distances.chain(fast.iter().map(|value| 1.0 - value.norm())).fold(f64::MAX, f64::min);
        (missing.abs() < FRAC_PI_2 && nearest > 1e-6).then(|| nearest.recip().max(1.0))
    }

    /// The gain at which a proportional controller would keep the loop swinging, and the period.
    pub(super) fn ultimate(&self, law: &Law) -> Option<[f64; 2]> {
        let bode = self.bode(law);
        let point = opposing(&bode).max_by(|a, b| {
            (a.gain / libm::sqrt(a.omega)).total_cmp(&(b.gain / libm::sqrt(b.omega)))
        })?;
        Some([law.pid.gain / point.gain, TAU / point.omega])
    }

    /// At each frequency, |1 + k L| < 1 / ms rules out the k between the roots of a quadratic.
    fn ruled_out(&self, law: &Law, ms: f64) -> impl Iterator<Item = [f64; 2]> {
        self.open_loop(law).into_iter().enumerate().filter_map(move |(index, value)| {
            let size = value.norm_sqr();
            let towards = if index < self.resolved { -value.re } else { libm::sqrt(size) };
            let width = libm::sqrt(towards * towards - size * (1.0 - 1.0 / (ms * ms)));
            (towards > 0.0 && width > 0.0)
                .then(|| [(towards - width) / size, (towards + width) / size])
        })
    }
}

/// Gains at which the loop of `law`, scaled, first touches the peak sensitivity `ms` from below.
pub(super) fn gains_touching(spectra: &[Spectrum], law: &Law, ms: f64) -> Vec<f64> {
    let mut ranges: Vec<_> = spectra.iter().flat_map(|each| each.ruled_out(law, ms)).collect();
    ranges.sort_by(|a, b| a[0].total_cmp(&b[0]));
    let mut reach = 0.0;
    let mut after_a_gap = |&[low, high]: &[f64; 2]| {
        let is_after = low > reach;
        reach = high.max(reach);
        is_after.then_some(low * law.pid.gain)
    };
    ranges.iter().filter_map(&mut after_a_gap).take(3).collect()
}

/// The nominal process and then the corners of its doubt, each with its spectrum.
pub(crate) struct Plants<'a> {
    pub processes: &'a [Process],
    pub spectra: Vec<Spectrum>,
}

impl<'a> Plants<'a> {
    pub fn new(processes: &'a [Process], period: f64) -> Self {
        let spectra = processes.iter().map(|process| Spectrum::new(process, period)).collect();
        Self { processes, spectra }
    }

    /// `None` if the loop is unstable on any of them.
    pub fn worst_ms(&self, law: &Law) -> Option<f64> {
        let mut peaks = self.spectra.iter().map(|spectrum| spectrum.peak_sensitivity(law));
        peaks.try_fold(1.0, |worst: f64, peak| Some(worst.max(peak?)))
    }
}

/// `angle`, give or take whole turns, as near as can be to `near`.
fn unwrapped(angle: f64, near: f64) -> f64 {
    angle + TAU * libm::round((near - angle) / TAU)
}

/// The points, interpolated, at which `measure` changes sign.
fn crossings(
    bode: &[BodePoint],
    measure: impl Fn(&BodePoint) -> f64,
) -> impl Iterator<Item = BodePoint> {
    bode.windows(2).filter_map(move |pair| {
        let (from, to) = (measure(&pair[0]), measure(&pair[1]));
        let between = |a: f64, b: f64| a + (b - a) * from / (from - to);
        ((from > 0.0) != (to > 0.0)).then(|| BodePoint {
            omega: between(pair[0].omega, pair[1].omega),
            gain: between(pair[0].gain, pair[1].gain),
            phase: between(pair[0].phase, pair[1].phase),
        })
    })
}

/// Where the phase is an odd multiple of 180°. At half the sampling rate it may only just arrive.
fn opposing(bode: &[BodePoint]) -> impl Iterator<Item = BodePoint> {
    let half_turns = |point: &BodePoint| libm::cos(point.phase.to_radians() / 2.0);
    let last = bode.last().filter(|point| half_turns(point).abs() < 1e-3);
    crossings(bode, half_turns).chain(last.copied())
}
