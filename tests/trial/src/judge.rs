//! Judges constants on the true plant, with mathematics of its own.

use std::f64::consts::PI;

use num_complex::Complex64;

use crate::plant::Plant;

/// The derivative's lag, as a share of its time.
const DERIVATIVE_LAG: f64 = 0.125;
const FREQUENCIES: usize = 400;

/// A PID in series form, in the units of the log.
#[derive(Clone, Copy, Debug)]
pub struct Pid {
    pub gain: f64,
    pub ti: f64,
    pub td: f64,
}

impl Pid {
    pub fn integral_gain(&self) -> f64 {
        (self.gain / self.ti).abs()
    }
}

/// A plant behind a sample and hold, at many frequencies.
pub struct Sampled {
    /// The backward difference, which stands for s in the controller, and the plant's response.
    points: Vec<[Complex64; 2]>,
    /// About how long the plant takes to start answering.
    pace: f64,
}

impl Sampled {
    pub fn new(plant: &Plant, period: f64) -> Self {
        let pace = plant.apparent_dead_time();
        let (low, high) = (1e-4 / pace, (PI / period).min(100.0 / pace));
        let point = |index: usize| {
            let omega = low * (high / low).powf(index as f64 / FREQUENCIES as f64);
            let difference = (1.0 - Complex64::cis(-omega * period)) / period;
            [difference, plant.response(omega) * difference / Complex64::new(0.0, omega)]
        };
        Self { points: (0..FREQUENCIES).map(point).collect(), pace }
    }

    fn open_loop(&self, Pid { gain, ti, td }: Pid) -> impl Iterator<Item = Complex64> {
        let law = move |s: Complex64| {
            gain * (1.0 + (ti * s).inv()) * (1.0 + td * s) / (1.0 + DERIVATIVE_LAG * td * s)
        };
        self.points.iter().map(move |&[s, plant]| law(s) * plant)
    }

    /// The peak sensitivity, or infinity if by Nyquist the loop is unstable.
    pub fn peak_sensitivity(&self, pid: Pid) -> f64 {
        let (mut phase, mut nearest) = (-0.75 * PI, f64::MAX);
        for value in self.open_loop(pid).map(|value| 1.0 + value) {
            phase += (value * Complex64::cis(-phase)).arg();
            nearest = nearest.min(value.norm());
        }
        let first = self.open_loop(pid).next().unwrap_or_default();
        let is_negative_feedback = (first * Complex64::cis(0.75 * PI)).re > 0.0;
        if is_negative_feedback && phase.abs() < PI { nearest.recip() } else { f64::INFINITY }
    }

    /// The constants with the most integral action at a peak sensitivity, on a grid of the two times.
    pub fn tightest(&self, sign: f64, ms: f64) -> Pid {
        let mut best = Pid { gain: 0.0, ti: 1.0, td: 0.0 };
        let times =
            |from: f64, count| (0..count).map(move |index| self.pace * from * 1.25_f64.powi(index));
        for ti in times(0.2, 22) {
            for td in times(0.05, 20).filter(|&td| td <= ti) {
                let unit = Pid { gain: sign, ti, td };
                let pid = Pid { gain: sign * self.highest_factor(unit, ms), ..unit };
                if pid.integral_gain() > best.integral_gain()
                    && self.peak_sensitivity(pid) < 1.01 * ms
                {
                    best = pid;
                }
            }
        }
        best
    }

    /// The least factor on the gain at which |1 + factor L| falls to 1 / `ms` at some frequency.
    fn highest_factor(&self, pid: Pid, ms: f64) -> f64 {
        let touching = |value: Complex64| {
            let root = (value.re * value.re - value.norm_sqr() * (1.0 - 1.0 / (ms * ms))).sqrt();
            (value.re < 0.0 && root >= 0.0).then(|| (-value.re - root) / value.norm_sqr())
        };
        self.open_loop(pid).filter_map(touching).fold(1e9, f64::min)
    }
}
