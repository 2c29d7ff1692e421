//! A continuous plant, and its exact form for an input that holds for a scan.

use super::Complex;

/// Roots closer than this share are moved apart, so that each has its own residue.
const SEPARATION: f64 = 2e-3;

/// gain × Π(1 + lead s) / (sⁿ Π(1 + lag s)), behind a dead time. Time constants may be complex.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plant {
    pub gain: f64,
    pub leads: Vec<Complex>,
    pub lags: Vec<Complex>,
    pub integrating: bool,
    pub dead_time: f64,
}

/// x ← pole x + late u + early u₋₁
#[derive(Clone, Copy, Debug)]
pub(super) struct Mode {
    pub pole: Complex,
    pub late: Complex,
    pub early: Complex,
}

/// A sum of modes and a direct path, behind a delay of whole steps.
#[derive(Clone, Debug, Default)]
pub(super) struct Sampled {
    pub delay: usize,
    pub direct: f64,
    pub modes: Vec<Mode>,
}

impl Plant {
    /// From the coefficients of rising powers of s. The error says what stands in the way.
    pub fn new(
        numerator: &[f64],
        denominator: &[f64],
        dead_time: f64,
    ) -> Result<Self, &'static str> {
        let power_of_s = |terms: &[f64]| terms.iter().position(|&term| term != 0.0);
        let (Some(zeros), Some(poles)) = (power_of_s(numerator), power_of_s(denominator)) else {
            return Err("has no gain");
        };
        let integrating = match poles.checked_sub(zeros) {
            None => return Err("has no gain at rest"),
            Some(0) => false,
            Some(1) => true,
            Some(_) => return Err("integrates more than once"),
        };
        let (numerator, denominator) = (&numerator[zeros..], &denominator[poles..]);
        let lags = separated(time_constants(denominator));
        if !lags.iter().all(|lag| lag.re > 1e-9 * lag.norm()) {
            return Err("is unstable or undamped without control");
        }
        let gain = numerator[0] / denominator[0];
        Ok(Self { gain, leads: time_constants(numerator), lags, integrating, dead_time })
    }

    pub(super) fn sampled(&self, step: f64) -> Sampled {
        let delay = libm::floor(self.dead_time / step + 1e-9);
        let early = (self.dead_time - delay * step).max(0.0);
        let late = step - early;
        let real = |value: f64| Complex::new(value, 0.0);

        let lag_mode = |(index, &lag): (usize, &Complex)| {
            let weight = self.weight_of_lag(index);
            let decay = |time: f64| (-time / lag).exp();
            Mode {
                pole: decay(step),
                late: weight * (1.0 - decay(late)),
                early: weight * decay(late) * (1.0 - decay(early)),
            }
        };
        let mut modes: Vec<Mode> = self.lags.iter().enumerate().map(lag_mode).collect();
        if self.integrating {
            let (late, early) = (real(self.gain * late), real(self.gain * early));
            modes.push(Mode { pole: real(1.0), late, early });
        }
        if self.leads.len() == modes.len() {
            // Even without a lag, a plant shows its input only on the next scan.
            let product = |factors: &[Complex]| factors.iter().product::<Complex>();
            let late = self.gain * product(&self.leads) / product(&self.lags);
            modes.push(Mode { pole: real(0.0), late, early: real(0.0) });
        }
        Sampled { delay: delay as usize, direct: 0.0, modes }
    }

    /// The weight of 1 / (1 + lag s) in the partial fractions.
    fn weight_of_lag(&self, index: usize) -> Complex {
        let s = -self.lags[index].inv();
        let factor = |time: &Complex| 1.0 + time * s;
        let others = self.lags.iter().enumerate().filter(|&(other, _)| other != index);
        let weight = self.gain * self.leads.iter().map(factor).product::<Complex>()
            / others.map(|(_, lag)| factor(lag)).product::<Complex>();
        if self.integrating { weight / s } else { weight }
    }
}

/// The T of each factor 1 + T s of a polynomial with a constant term, by Durand-Kerner.
fn time_constants(terms: &[f64]) -> Vec<Complex> {
    let order = terms.iter().rposition(|&term| term != 0.0).unwrap_or(0);
    // Each -T is a root of the polynomial with its terms reversed.
    let value = |x: Complex| {
        terms[..=order].iter().fold(Complex::ZERO, |sum, term| sum * x + term / terms[0])
    };
    let size = libm::pow((terms[order] / terms[0]).abs(), 1.0 / order.max(1) as f64);
    let mut roots: Vec<Complex> =
        (1..=order).map(|power| size * Complex::new(0.4, 0.9).powu(power as u32)).collect();
    for _ in 0..200 {
        for index in 0..order {
            let root = roots[index];
            let others = roots.iter().enumerate().filter(|&(other, _)| other != index);
            let correction =
                value(root) / others.map(|(_, other)| root - other).product::<Complex>();
            if correction.is_finite() {
                roots[index] -= correction;
            }
        }
    }
    // A repeated real root comes out as a small cluster around it.
    let real_if_nearly = |time: Complex| match time.im.abs() < 0.01 * time.re.abs() {
        true => Complex::new(time.re, 0.0),
        false => time,
    };
    roots.into_iter().map(|root| real_if_nearly(-root)).collect()
}

fn separated(mut lags: Vec<Complex>) -> Vec<Complex> {
    for _ in 0..4 * lags.len() {
        for index in 0..lags.len() {
            let is_close =
                |other: &Complex| (other - lags[index]).norm() < SEPARATION * other.norm();
            if let Some(other) = lags[..index].iter().position(is_close) {
                let apart =
                    if lags[index].norm() >= lags[other].norm() { SEPARATION } else { -SEPARATION };
                lags[index] *= 1.0 + apart;
                lags[other] *= 1.0 - apart;
            }
        }
    }
    lags
}

impl Sampled {
    /// `back` is the delay of one step at the frequency in question.
    pub fn response(&self, back: Complex) -> Complex {
        let mode = |mode: &Mode| back * (mode.late + mode.early * back) / (1.0 - mode.pole * back);
        let delay = Complex::cis(back.arg() * self.delay as f64);
        delay * (self.direct + self.modes.iter().map(mode).sum::<Complex>())
    }
}
