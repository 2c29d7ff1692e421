//! What moves PV besides MV, and the Kalman filter that leaves only what is surprising in a curve.

use libm::{exp, expm1, log, sqrt};

use super::record::Record;

/// Every real plant is a little nonlinear. To keep that from passing as evidence for a richer
/// account, PV is taken to wander by at least this share of its range within a sixth of the record.
const TOLERATED_WANDER: f64 = 0.01;
/// The same once the account is chosen, when only its numbers are left to find.
const LEAST_WANDER: f64 = 0.002;

const LOG_LIMITS: [f64; 2] = [-45.0, 3.0];
const MAX_MOVES: usize = 40;
/// Changes to the logarithms of white, wander, stir and rate. The last ones keep the slow part of
/// the disturbance as it is while its lag changes.
const MOVES: [[f64; 4]; 6] = [
    [0.5, 0.0, 0.0, 0.0],
    [0.0, 1.0, 0.0, 0.0],
    [0.0, 0.0, 1.0, 0.0],
    [0.0, 0.0, 0.0, 0.5],
    [0.0, 1.0, 1.0, 0.5],
    [0.0, 1.0, -1.0, 0.0],
];

/// White noise on PV, and a disturbance that reaches PV through a lag. All are logarithms.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Noise {
    /// The variance of the noise on one point.
    white: f64,
    /// The variance that the disturbance gains in a unit of time, as a random walk.
    wander: f64,
    /// The intensity of the part of the disturbance that is white.
    stir: f64,
    /// One over the lag.
    rate: f64,
    /// The least wander that [`Noise::refined`] goes down to.
    tolerance: f64,
}

impl Noise {
    /// The most likely noise behind `errors`, with no earlier guess.
    pub fn of(errors: &[f64], record: &Record) -> Self {
        let bends = errors.windows(3).map(|three| (three[0] - 2.0 * three[1] + three[2]).powi(2));
        let white = log(bends.sum::<f64>() / (6.0 * errors.len() as f64));
        let base = Self { white, wander: 0.0, stir: 0.0, rate: 0.0, tolerance: TOLERATED_WANDER };
        let mut guesses = Vec::new();
        for rate in [log(8.0 / record.span()), log(0.3)] {
            for level in [-14.0, -9.0, -4.0, 1.0] {
                guesses.push(Self { wander: white + level, stir: white - 8.0, rate, ..base });
                guesses.push(Self {
                    wander: LOG_LIMITS[0],
                    stir: white + level + 3.0,
                    rate,
                    ..base
                });
            }
        }
        let scored = guesses.into_iter().map(|guess| guess.scored(errors, record));
        let best = scored.min_by(|a, b| a.1.total_cmp(&b.1));
        best.map_or(base, |(noise, _)| noise).refined(errors, record)
    }

    /// The most likely noise behind `errors` that is near this one, by a pattern search.
    pub fn refined(self, errors: &[f64], record: &Record) -> Self {
        let (mut best, mut least) = self.scored(errors, record);
        for size in [3.0, 0.75] {
            for direction in MOVES.iter().chain(&MOVES[..3]) {
                for sign in [1.0, -1.0] {
                    let before = best;
                    for _ in 0..MAX_MOVES {
                        let (noise, cost) =
                            best.moved(direction, sign * size).scored(errors, record);
                        if cost > least - 0.1 || cost.is_nan() {
                            break;
                        }
                        (best, least) = (noise, cost);
                    }
                    if best != before {
                        break;
                    }
                }
            }
        }
        best
    }

    /// The same, but free to become almost as small as the log says.
    pub fn stricter(self) -> Self {
        Self { tolerance: LEAST_WANDER, ..self }
    }

    /// The same with a disturbance that is smaller by the factor e^(-decay / 2).
    /// A fit under it comes closer to plain least squares.
    pub fn calmed(self, decay: f64) -> Self {
        Self { wander: self.wander - decay, stir: self.stir - decay, ..self }
    }

    /// The variance of the noise on one point.
    pub fn white(&self) -> f64 {
        exp(self.white)
    }

    fn moved(self, direction: &[f64; 4], size: f64) -> Self {
        Self {
            white: self.white + size * direction[0],
            wander: self.wander + size * direction[1],
            stir: self.stir + size * direction[2],
            rate: self.rate + size * direction[3],
            ..self
        }
    }

    /// The nearest noise that is allowed, and its cost.
    fn scored(self, errors: &[f64], record: &Record) -> (Self, f64) {
        let rate = self.rate.clamp(log(0.1 / record.span()), 0.0);
        let horizon = record.span() / 6.0;
        let reach = horizon.min(exp(-rate));
        let least_wander = log(self.tolerance.powi(2) / (reach * reach * horizon));
        let within = |value: f64, least: f64| value.max(least).clamp(LOG_LIMITS[0], LOG_LIMITS[1]);
        let white = within(self.white, log(record.least_noise));
        // Far below the white noise the stir has no effect, and the search could not find it again.
        let stir = within(self.stir, white + 2.0 * rate - 3.0);
        let noise = Self { white, wander: within(self.wander, least_wander), stir, rate, ..self };
        let filter = Whitener::new(noise, record);
        let mut surprises = errors.to_vec();
        filter.apply(&mut surprises);
        (noise, filter.cost(&surprises))
    }
}

#[derive(Clone, Copy)]
struct FilterStep {
    /// How much of the disturbed PV is kept over the interval, and what the walk adds to it.
    kept: f64,
    reach: f64,
    gains: [f64; 2],
    /// One over the expected size of the surprise.
    scale: f64,
}

/// Turns a curve into its surprises, which are white and of unit variance for the noise itself.
pub(super) struct Whitener {
    steps: Vec<FilterStep>,
    log_variances: f64,
}

impl Whitener {
    pub fn new(noise: Noise, record: &Record) -> Self {
        let [white, wander, stir, rate] =
            [noise.white, noise.wander, noise.stir, noise.rate].map(exp);
        // The covariance of the disturbed PV and of the walk.
        let (mut of_pv, mut shared, mut of_walk) = (0.0, 0.0, 0.0);
        let (mut now, mut interval, mut reach) = (record.times[0], 0.0, 0.0);
        let (mut product, mut log_variances) = (1.0, 0.0);
        let step = |(&time, variance): (&f64, &f64)| {
            if (time - now - interval).abs() > 1e-3 * interval {
                interval = time - now;
                reach = -expm1(-rate * interval) / rate;
            }
            now = time;
            let (kept, walked) = (1.0 - rate * reach, wander * interval);
            let added = reach * (walked * reach / 3.0 + stir * (1.0 + kept) / 2.0);
            of_pv = kept * (kept * of_pv + 2.0 * reach * shared) + reach * reach * of_walk + added;
            shared = kept * shared + reach * (of_walk + walked / 2.0);
            of_walk += walked;

            let precision = (of_pv + white * variance).recip();
            let gains = [of_pv * precision, shared * precision];
            of_walk -= gains[1] * shared;
            (of_pv, shared) = (of_pv * (1.0 - gains[0]), shared * (1.0 - gains[0]));
            product *= precision;
            if !(1e-100..1e100).contains(&product) {
                log_variances -= log(std::mem::replace(&mut product, 1.0));
            }
            FilterStep { kept, reach, gains, scale: sqrt(precision) }
        };
        let steps = record.times.iter().zip(&record.variances).map(step).collect();
        Self { steps, log_variances: log_variances - log(product) }
    }

    pub fn apply(&self, curve: &mut [f64]) {
        let (mut disturbed, mut walk) = (0.0, 0.0);
        for (value, step) in curve.iter_mut().zip(&self.steps) {
            let expected = step.kept * disturbed + step.reach * walk;
            let surprise = *value - expected;
            disturbed = expected + step.gains[0] * surprise;
            walk += step.gains[1] * surprise;
            *value = surprise * step.scale;
        }
    }

    /// Minus twice the logarithm of the likelihood of these surprises, less a constant.
    pub fn cost(&self, surprises: &[f64]) -> f64 {
        let squares: f64 = surprises.iter().map(|surprise| surprise * surprise).sum();
        (self.log_variances + squares).min(f64::MAX)
    }
}

/// How many times more the surprises add up over a stretch than white noise would.
///
/// It is above 1 where the noise is of a kind that [`Noise`] cannot describe. Evidence is divided by it.
pub(super) fn inflation(surprises: &[f64]) -> f64 {
    let of_stretch = |length: usize| {
        let sums = surprises.chunks(length).map(|stretch| stretch.iter().sum::<f64>().powi(2));
        // Part of the excess in a few stretches is chance.
        let chance = 1.0 + sqrt(2.0 * length as f64 / surprises.len() as f64);
        sums.sum::<f64>() / surprises.len() as f64 / chance
    };
    let lengths = [1, 2, 4, 8, 16, 32].into_iter().filter(|length| 8 * length <= surprises.len());
    lengths.map(of_stretch).fold(1.0, f64::max)
}
