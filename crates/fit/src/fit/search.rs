//! Finds the time constants and the dead time.

use libm::{exp, log, sqrt};
use rmpfit::{MPConfig, MPFitter, MPPar, MPResult};

use super::linear::{dot, solve};
use super::record::Record;
use super::response::Shape;
use crate::ModelKind;
use crate::figures::geometric;

const DEAD_TIMES: usize = 40;
const LAGS: usize = 8;
const STARTS: usize = 3;

/// The best shape that can be reached from the most promising of many starts.
///
/// A second-order search starts from the first-order result.
pub(super) fn explore(
    kind: ModelKind,
    moving: bool,
    first_order: Option<Shape>,
    record: &Record,
) -> Shape {
    let base = Shape { kind, moving, tau: record.span(), zeta: 1.0, theta: 0.0 };
    let starts = match (kind, first_order) {
        (ModelKind::Sopdt, Some(first_order)) => second_order_starts(base, first_order, record),
        _ => grid(base, record),
    };
    let promising = ranked(starts, record).into_iter().take(STARTS);
    ranked(promising.map(|start| polish(start, record)).collect(), record)[0]
}

fn ranked(shapes: Vec<Shape>, record: &Record) -> Vec<Shape> {
    let mut scored: Vec<_> =
        shapes.into_iter().map(|shape| (cost(&shape, record), shape)).collect();
    scored.sort_by(|a, b| a.0.total_cmp(&b.0));
    scored.into_iter().map(|(_, shape)| shape).collect()
}

fn cost(shape: &Shape, record: &Record) -> f64 {
    let residuals = solve(shape.curves(record), &record.pv).residuals;
    dot(&residuals, &residuals).min(f64::MAX)
}

/// For each of many dead times, the best of a few lags. Repeated steps give many false valleys.
fn grid(base: Shape, record: &Record) -> Vec<Shape> {
    let shortest = record.step.max(record.span() / 5000.0);
    let lags = if base.kind == ModelKind::Ipdt { 1 } else { LAGS };
    let best_lag = |theta| {
        let taus = geometric(shortest, 2.0 * record.span(), LAGS).take(lags);
        ranked(taus.map(|tau| Shape { tau, theta, ..base }).collect(), record)[0]
    };
    geometric(shortest / 2.0, 0.8 * record.watched(), DEAD_TIMES).map(best_lag).collect()
}

/// Trades some of the dead time for a second lag, or some of the lag for an oscillation.
fn second_order_starts(base: Shape, first: Shape, record: &Record) -> Vec<Shape> {
    let traded = [0.05, 0.5, 0.95].map(|share| {
        let second = (share * first.theta).max(record.step / 20.0);
        let tau = sqrt(first.tau * second);
        let zeta = (first.tau + second) / (2.0 * tau);
        Shape { tau, zeta, theta: (1.0 - share) * first.theta, ..base }
    });
    let mut starts = traded.to_vec();
    for zeta in [0.15, 0.4, 0.9] {
        for tau in geometric(0.25 * first.tau, 4.0 * first.tau + first.theta, 6) {
            starts.extend([0.2, 0.7].map(|kept| Shape {
                tau,
                zeta,
                theta: kept * first.theta,
                ..base
            }));
        }
    }
    starts
}

/// Descends from `start` to the nearest minimum.
pub(super) fn polish(start: Shape, record: &Record) -> Shape {
    let mut problem = Problem::new(start, record);
    let mut values = problem.values();
    match problem.mpfit(&mut values) {
        Ok(_) => ranked(vec![start, problem.shape(&values)], record)[0],
        Err(_) => start,
    }
}

/// The unknowns are the dead time in samples, then the logarithms of the lag and the damping.
struct Problem<'a> {
    start: Shape,
    record: &'a Record,
    bounds: Vec<MPPar>,
    config: MPConfig,
}

impl<'a> Problem<'a> {
    fn new(start: Shape, record: &'a Record) -> Self {
        let ranges = [
            (0.0, record.watched() / record.step),
            (log(0.01), log(100.0 * record.span() / record.step)),
            (log(0.02), log(1000.0)),
        ];
        let unknowns = match start.kind {
            ModelKind::Ipdt => 1,
            ModelKind::Fopdt => 2,
            ModelKind::Sopdt => 3,
        };
        let bound = |&(limit_low, limit_up)| MPPar {
            limited_low: true,
            limited_up: true,
            limit_low,
            limit_up,
            step: 1e-4,
            ..MPPar::new()
        };
        let config = MPConfig { ftol: 1e-9, xtol: 1e-8, max_iter: 50, ..MPConfig::new() };
        Self { start, record, bounds: ranges[..unknowns].iter().map(bound).collect(), config }
    }

    fn values(&self) -> Vec<f64> {
        let Shape { theta, tau, zeta, .. } = self.start;
        let values = [theta / self.record.step, log(tau / self.record.step), log(zeta)];
        let within = |(value, bound): (f64, &MPPar)| value.max(bound.limit_low).min(bound.limit_up);
        values.into_iter().zip(&self.bounds).map(within).collect()
    }

    fn shape(&self, values: &[f64]) -> Shape {
        Shape {
            theta: values[0] * self.record.step,
            tau: values.get(1).map_or(self.start.tau, |&value| exp(value) * self.record.step),
            zeta: values.get(2).map_or(self.start.zeta, |&value| exp(value)),
            ..self.start
        }
    }
}

impl MPFitter for Problem<'_> {
    fn eval(&mut self, values: &[f64], residuals: &mut [f64]) -> MPResult<()> {
        let curves = self.shape(values).curves(self.record);
        residuals.copy_from_slice(&solve(curves, &self.record.pv).residuals);
        Ok(())
    }

    fn number_of_points(&self) -> usize {
        self.record.pv.len()
    }

    fn config(&self) -> &MPConfig {
        &self.config
    }

    fn parameters(&self) -> &[MPPar] {
        &self.bounds
    }
}
