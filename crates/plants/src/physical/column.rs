//! The methanol and water column of Wood and Berry.

use core::time::Duration;

use loopwright_blocks::{Block, Context, Fidelity, UsualInput};

use crate::{Fopdt, dead_time};

/// Gain, lag and dead time in minutes: from reflux, steam and feed to the top, then to the bottom.
const PATHS: [[(f64, f64, f64); 3]; 2] = [
    [(12.8, 16.7, 1.0), (-18.9, 21.0, 3.0), (3.8, 14.9, 8.1)],
    [(6.6, 10.9, 7.0), (-19.4, 14.4, 3.0), (4.9, 13.2, 3.4)],
];

/// How far from rest a flow may go, in lb/min, before the top product passes 100 %.
const LINEAR_REACH: f64 = 0.2;

/// The Wood-Berry distillation column: reflux and steam each move both products. The model is linear,
/// and holds near its operating point.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/COLUMN", label = "Wood-Berry column", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Column {
    /// Reflux flow
    #[input(default = 1.95, unit = "lb/min")]
    pub r: f64,
    /// Steam flow to the reboiler
    #[input(default = 1.71, unit = "lb/min")]
    pub s: f64,
    /// Feed flow
    #[input(default = 2.45, unit = "lb/min")]
    pub f: f64,
    /// Methanol in the top product
    #[output(unit = "wt%")]
    pub xd: f64,
    /// Methanol in the bottom product
    #[output(unit = "wt%")]
    pub xb: f64,
    /// Reflux at rest
    #[param(range = 0..=100, default = 1.95, unit = "lb/min")]
    pub r0: f64,
    /// Steam at rest
    #[param(range = 0..=100, default = 1.71, unit = "lb/min")]
    pub s0: f64,
    /// Feed at rest
    #[param(range = 0..=100, default = 2.45, unit = "lb/min")]
    pub f0: f64,
    /// Top product at rest
    #[param(range = 0..=100, default = 96, unit = "wt%")]
    pub xd0: f64,
    /// Bottom product at rest
    #[param(range = 0..=100, default = 0.5, unit = "wt%")]
    pub xb0: f64,
    paths: [[Fopdt; 3]; 2],
}

impl Block for Column {
    fn usual_input(&self, symbol: &str) -> Option<UsualInput> {
        let rest = match symbol {
            "R" => self.r0,
            "S" => self.s0,
            _ => self.f0,
        };
        Some(UsualInput::around(rest, LINEAR_REACH))
    }

    fn storage(&self, scan: Duration) -> u64 {
        PATHS.as_flattened().iter().map(|path| dead_time::storage(60.0 * path.2, scan)).sum()
    }

    fn configure(&mut self, scan: Duration) {
        let figures = PATHS.as_flattened();
        for (path, &(gain, lag, dead_time)) in self.paths.as_flattened_mut().iter_mut().zip(figures)
        {
            (path.k, path.tau, path.theta) = (gain, 60.0 * lag, 60.0 * dead_time);
            path.configure(scan);
        }
    }

    fn present(&mut self, cx: &Context) -> bool {
        let mut products = [self.xd0, self.xb0];
        for (product, paths) in products.iter_mut().zip(&mut self.paths) {
            for path in paths {
                path.present(cx);
                *product += path.y;
            }
        }
        [self.xd, self.xb] = products;
        products.into_iter().all(crate::is_bounded)
    }

    fn step(&mut self, cx: &mut Context) {
        let changes = [self.r - self.r0, self.s - self.s0, self.f - self.f0];
        for paths in &mut self.paths {
            for (path, change) in paths.iter_mut().zip(changes) {
                path.u = change;
                path.step(cx);
            }
        }
    }
}
