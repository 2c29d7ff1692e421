//! The Temperature Control Lab, with Kantor's model of it.

use loopwright_blocks::{Block, Context, Fidelity};

use super::{ABSOLUTE_ZERO, solver};

/// The TCLab teaching board: two small heaters that warm each other, each with its own sensor.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/TCLAB", label = "TCLab heaters", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct TcLab {
    /// Heater 1
    #[input(range = 0..=100, unit = "%")]
    pub q1: f64,
    /// Heater 2
    #[input(range = 0..=100, unit = "%")]
    pub q2: f64,
    /// Room temperature
    #[input(default = 21, unit = "°C")]
    pub ta: f64,
    /// Sensor 1
    #[output(unit = "°C")]
    pub t1: f64,
    /// Sensor 2
    #[output(unit = "°C")]
    pub t2: f64,
    /// Power setting of heater 1
    #[param(range = 0..=255, default = 200)]
    pub p1: f64,
    /// Power setting of heater 2
    #[param(range = 0..=255, default = 100)]
    pub p2: f64,
    /// Temperature at the start
    #[param(range = -50..=200, default = 21, unit = "°C")]
    pub t0: f64,
    /// The two heaters, then the two sensors.
    state: Option<[f64; 4]>,
}

impl Block for TcLab {
    fn present(&mut self, _: &Context) -> bool {
        [_, _, self.t1, self.t2] = self.state.unwrap_or([self.t0; 4]);
        crate::is_bounded(self.t1) && crate::is_bounded(self.t2)
    }

    fn step(&mut self, cx: &mut Context) {
        let heating = |power: f64, demand: f64, own: f64, other: f64| {
            power * demand.clamp(0.0, 100.0) / 5720.0 + (self.ta - own) / 20.0
                - (own - other) / 100.0
        };
        let rates = |[h1, h2, t1, t2]: [f64; 4]| {
            [
                heating(self.p1, self.q1, h1, h2),
                heating(self.p2, self.q2, h2, h1),
                (h1 - t1) / 140.0,
                (h2 - t2) / 140.0,
            ]
        };
        let state = self.state.unwrap_or([self.t0; 4]);
        let bounds = (ABSOLUTE_ZERO, f64::INFINITY);
        self.state = Some(solver::advance(state, cx.scan().as_secs_f64(), bounds, rates));
    }
}
