//! S.SUM and S.TPC.

use super::error::{ONLY_STEP, Outcome, store};
use crate::{Block, Context};

/// Totals a flow over time.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.SUM", category = "Correction")]
#[non_exhaustive]
pub struct Summation {
    /// The flow
    #[input]
    pub e1: f32,
    /// On totals; off returns the total to A
    #[input(name = "e1")]
    pub run: bool,
    /// The total
    #[output]
    pub bw: f32,
    /// Low cut: a flow at or below it is not counted
    #[param(range = -999_999..=999_999)]
    pub ilc: f32,
    /// Initial value
    #[param(range = -999_999..=999_999)]
    pub a: f32,
    /// The time unit of the flow
    #[param(range = 1..=3, default = 1, choices = &[("/s", 1), ("/min", 2), ("/h", 3)])]
    pub range: i16,
}

impl Block for Summation {
    fn step(&mut self, cx: &mut Context) {
        let total = self.total(cx.scan().as_secs_f32());
        store(cx, &mut self.bw, total);
    }
}

impl Summation {
    fn total(&self, dt: f32) -> Outcome<f32> {
        ONLY_STEP.in_range("RANGE", (1..=3).contains(&self.range))?;
        if !self.run {
            return Ok(self.a);
        }
        ONLY_STEP.inputs(&[self.e1])?;
        let unit = [1.0, 60.0, 3600.0][self.range as usize - 1];
        Ok(if self.e1 > self.ilc { self.e1 * dt / unit + self.bw } else { self.bw })
    }
}

/// Corrects a gas flow meter's differential pressure for the actual temperature and pressure.
#[derive(Block, Clone, Debug)]
#[block(name = "q4ar/S.TPC", category = "Correction")]
#[non_exhaustive]
pub struct TemperaturePressure {
    /// Differential pressure
    #[input]
    pub e1: f32,
    /// Measured temperature
    #[input]
    pub e2: f32,
    /// Measured pressure
    #[input]
    pub e3: f32,
    /// Correct for temperature
    #[input(name = "e1")]
    pub uses_temperature: bool,
    /// Correct for pressure
    #[input(name = "e2")]
    pub uses_pressure: bool,
    /// The corrected differential pressure
    #[output]
    pub bw: f32,
    /// Design temperature
    #[param(range = -999_999..=999_999)]
    pub temp: f32,
    /// What makes a temperature absolute
    #[param(range = -999_999..=999_999, default = 273.15)]
    pub b1: f32,
    /// Design pressure
    #[param(range = -999_999..=999_999)]
    pub pres: f32,
    /// What makes a pressure absolute; the standard value is one atmosphere in mmH₂O
    #[param(range = -999_999..=999_999, default = 10_332)]
    pub b2: f32,
}

impl Block for TemperaturePressure {
    fn step(&mut self, cx: &mut Context) {
        let corrected = self.corrected();
        store(cx, &mut self.bw, corrected);
    }
}

impl TemperaturePressure {
    fn corrected(&self) -> Outcome<f32> {
        ONLY_STEP.inputs(&[self.e1])?;
        let (mut a1, mut a2) = (1.0, 1.0);
        if self.uses_temperature {
            ONLY_STEP.numbers(&[("E2", self.e2)])?;
            a1 = (self.temp + self.b1) / ONLY_STEP.divisor("E2 + B1", self.e2 + self.b1)?;
        }
        if self.uses_pressure {
            ONLY_STEP.numbers(&[("E3", self.e3)])?;
            a2 = (self.e3 + self.b2) / ONLY_STEP.divisor("PRES + B2", self.pres + self.b2)?;
        }
        Ok(self.e1 * a1 * a2)
    }
}
