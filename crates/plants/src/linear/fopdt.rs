//! A first-order lag with dead time.

use core::time::Duration;

use loopwright_blocks::{Block, Context, Fidelity, UsualInput};

use crate::dead_time::{self, DeadTime};

/// A first-order lag with dead time: the usual model of an oven, a heat exchanger or a flow.
///
/// `Y` = `Y0` + `K` × lag(`TAU`) of delay(`THETA`) of (`U` + `D` − `U0`), at rest before time 0 and
/// exact for a held input. Call [`Block::configure`] before the first step.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/FOPDT", label = "Lag and dead time", category = "Linear")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Fopdt {
    /// Input
    #[input]
    pub u: f64,
    /// Load, added to the input
    #[input]
    pub d: f64,
    /// Output
    #[output]
    pub y: f64,
    /// Gain: the settled change of Y for a unit change of U
    #[param(range = -1e9..=1e9, default = 1)]
    pub k: f64,
    /// Time constant; 0 is no lag
    #[param(range = 0..=1e9, default = 30, unit = "s")]
    pub tau: f64,
    /// Dead time
    #[param(range = 0..=1e9, unit = "s")]
    pub theta: f64,
    /// Output at rest
    #[param(range = -1e9..=1e9)]
    pub y0: f64,
    /// Input at rest
    #[param(range = -1e9..=1e9)]
    pub u0: f64,
    /// For tuning only: the true gain may be higher or lower by the factor 1 + K_DOUBT / 100
    #[param(range = 0..=1e4, unit = "%")]
    pub k_doubt: f64,
    /// For tuning only: the true dead time may be this much longer
    #[param(range = 0..=1e9, unit = "s")]
    pub theta_doubt: f64,
    delay: DeadTime<f64>,
    lagged: f64,
    /// What the state, the early input and the late input each add to the next state.
    weights: [f64; 3],
}

impl Block for Fopdt {
    fn usual_input(&self, symbol: &str) -> Option<UsualInput> {
        Some(super::usual_input(symbol, self.u0, true))
    }

    fn storage(&self, scan: Duration) -> u64 {
        dead_time::storage(self.theta, scan)
    }

    fn configure(&mut self, scan: Duration) {
        let early = self.delay.configure(self.theta, scan);
        let late = scan.as_secs_f64() - early;
        let (early_rise, late_rise) = (crate::rise(early, self.tau), crate::rise(late, self.tau));
        let late_decay = 1.0 - late_rise;
        self.weights = [(1.0 - early_rise) * late_decay, early_rise * late_decay, late_rise];
    }

    #[inline]
    fn present(&mut self, _: &Context) -> bool {
        self.y = self.y0 + self.k * self.lagged;
        crate::is_bounded(self.y)
    }

    #[inline]
    fn step(&mut self, _: &mut Context) {
        let (early, late) = self.delay.push(self.u + self.d - self.u0);
        let [decay, early_weight, late_weight] = self.weights;
        self.lagged = decay * self.lagged + (early_weight * early + late_weight * late);
    }
}
