//! Seeded random plants for the sweeps of every family.
//!
//! A test includes this with `#[path = "../sweep/mod.rs"] mod sweep;`. `SWEEP_CASES` sets the number
//! of cases, and `SWEEP_FIRST` the first seed, so that one failed case can be run alone.

#![allow(dead_code, reason = "each test binary uses its own part")]

use std::ops::Range;

use fastrand::Rng;
use loopwright_sim::{BlockEntry, Project, Wire};

/// The seeds to run: `cases` of them, unless the environment asks for others.
pub fn seeds(cases: u64) -> Range<u64> {
    let first = number_from_environment("SWEEP_FIRST").unwrap_or(0);
    first..first + number_from_environment("SWEEP_CASES").unwrap_or(cases)
}

fn number_from_environment(name: &str) -> Option<u64> {
    let text = std::env::var(name).ok()?;
    Some(text.parse().unwrap_or_else(|_| panic!("{name} is {text:?}, not a whole number")))
}

/// A random number from `low` to `high`.
pub fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

/// A random positive number from `low` to `high`, with every decade equally likely.
pub fn log_between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low * (high / low).powf(rng.f64())
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// It answers within a scan or two.
    Fast,
    Slow,
    Noisy,
    DeadTimeDominant,
    Integrating,
}

const KINDS: [Kind; 5] =
    [Kind::Fast, Kind::Slow, Kind::Noisy, Kind::DeadTimeDominant, Kind::Integrating];

/// A plant whose PV rises with MV. It starts at rest, with both in the middle of their spans.
#[derive(Clone, Copy, Debug)]
pub struct Plant {
    pub seed: u64,
    pub kind: Kind,
    /// The controller's sampling period. This and the other times are in seconds.
    pub period: f64,
    /// Percent of PV for each percent of MV; for an integrating plant, that much each second.
    pub gain: f64,
    /// It is 0 for an integrating plant.
    pub lag: f64,
    pub dead_time: f64,
    /// The sensor's standard deviation, in percent of PV's span.
    pub noise: f64,
}

/// The constants of gain × (1 + 1 / (ti s)), in percent for each percent and in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Pi {
    pub gain: f64,
    pub ti: f64,
}

impl Plant {
    /// Any five seeds in a row give all five kinds. The plant's times are in scale with `period`.
    pub fn random(seed: u64, period: f64) -> Self {
        let kind = KINDS[(seed % 5) as usize];
        let rng = &mut Rng::with_seed(seed);
        let mut pick = |low, high| log_between(rng, low, high);
        let gain = pick(0.7, 2.5);
        let (gain, lag, dead_time, noise) = match kind {
            Kind::Fast => (gain, pick(0.2, 3.0), pick(0.05, 2.0), 0.0),
            Kind::Slow => (gain, pick(100.0, 600.0), pick(3.0, 30.0), 0.0),
            Kind::Noisy => (gain, pick(20.0, 150.0), pick(3.0, 20.0), pick(0.02, 0.3)),
            Kind::DeadTimeDominant => (gain, pick(2.0, 15.0), pick(15.0, 60.0), 0.0),
            Kind::Integrating => (pick(0.002, 0.02) / period, 0.0, pick(2.0, 20.0), 0.0),
        };
        Plant { seed, kind, period, gain, lag: lag * period, dead_time: dead_time * period, noise }
    }

    /// Random numbers for the rest of this case, such as the operator's actions.
    pub fn rng(&self) -> Rng {
        Rng::with_seed(!self.seed)
    }

    /// Adds the process `id`, and the sensor `{id}_sensor` wired to it. MV goes to `{id}.U` and a load
    /// to `{id}.D`. PV is `{id}_sensor.Y`, and `{id}.Y` is PV without noise. Both spans start at 0.
    pub fn add_to(&self, project: &mut Project, id: &str, mv_span: f64, pv_span: f64) {
        let process = if self.kind == Kind::Integrating { "plant/IPDT" } else { "plant/FOPDT" };
        let sensor = format!("{id}_sensor");
        project.blocks.push(BlockEntry::new(id, process));
        project.blocks.push(BlockEntry::new(&sensor, "plant/SENSOR"));
        project.wires.push(Wire::new(format!("{id}.Y"), format!("{sensor}.X")));
        for (block, symbol, value) in [
            (id, "K", self.gain * pv_span / mv_span),
            (id, "TAU", self.lag),
            (id, "THETA", self.dead_time),
            (id, "U0", mv_span / 2.0),
            (id, "Y0", pv_span / 2.0),
            (&sensor, "NOISE", self.noise * pv_span / 100.0),
            (&sensor, "SEED", (self.seed % 1_000_000) as f64),
        ] {
            project.set_start(&format!("{block}.{symbol}"), value.into());
        }
    }

    /// Skogestad's SIMC rule, with a closed-loop time constant of twice the delay. That leaves a
    /// gain margin of about 3 or more. The gain is from 0.1 to 100.
    pub fn safe_pi(&self) -> Pi {
        let response = self.response_time();
        if self.kind == Kind::Integrating {
            return Pi { gain: 1.0 / (self.gain * response), ti: 4.0 * response };
        }
        // A longer lag keeps the integral action, and gives a gain that every controller can hold.
        let lag = self.lag.max(self.period).max(0.101 * self.gain * response);
        Pi { gain: lag / (self.gain * response), ti: lag.min(4.0 * response) }
    }

    /// A time in which a loop with [`Plant::safe_pi`] comes to rest, also from an output limit.
    pub fn settling_time(&self) -> f64 {
        let crossing =
            if self.kind == Kind::Integrating { 3.0 / self.gain } else { 4.0 * self.lag };
        crossing + 25.0 * self.response_time()
    }

    /// The closed-loop time constant and the delay together. Sampling counts as one period of delay.
    fn response_time(&self) -> f64 {
        3.0 * (self.dead_time + self.period)
    }
}
