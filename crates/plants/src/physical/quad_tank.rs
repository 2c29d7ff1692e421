//! Johansson's quadruple tank.

use loopwright_blocks::{Block, Context, Fidelity, UsualInput};

use super::solver;

/// The cross-sections of the tanks and of their outlets, in cm².
const AREAS: [f64; 4] = [28.0, 32.0, 28.0, 32.0];
const OUTLETS: [f64; 4] = [0.071, 0.057, 0.071, 0.057];
/// In cm/s².
const GRAVITY: f64 = 981.0;

/// Four tanks and two pumps. Each pump feeds one lower tank directly and the other through the tank
/// above it, so the two level loops interact.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/QUAD_TANK", label = "Quadruple tank", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct QuadTank {
    /// Pump 1, which feeds tanks 1 and 4
    #[input(range = 0..=10, default = 3, unit = "V")]
    pub v1: f64,
    /// Pump 2, which feeds tanks 2 and 3
    #[input(range = 0..=10, default = 3, unit = "V")]
    pub v2: f64,
    /// Load: a flow into tank 1, or a leak if negative
    #[input(unit = "cm³/s")]
    pub d: f64,
    /// Level. Tank 3 drains into tank 1, and tank 4 into tank 2
    #[output(unit = "cm")]
    pub h: [f64; 4],
    /// Gain of pump 1
    #[param(range = 0..=100, default = 3.33, unit = "cm³/(V s)")]
    pub k1: f64,
    /// Gain of pump 2
    #[param(range = 0..=100, default = 3.35, unit = "cm³/(V s)")]
    pub k2: f64,
    /// Share of pump 1 that goes to tank 1
    #[param(range = 0..=1, default = 0.7)]
    pub gamma1: f64,
    /// Share of pump 2 that goes to tank 2
    #[param(range = 0..=1, default = 0.6)]
    pub gamma2: f64,
    /// Height of the tanks
    #[param(range = 1..=1000, default = 20, unit = "cm")]
    pub height: f64,
    /// Level of tank 1 at the start
    #[param(range = 0..=1000, default = 12.4, unit = "cm")]
    pub h1_0: f64,
    /// Level of tank 2 at the start
    #[param(range = 0..=1000, default = 12.7, unit = "cm")]
    pub h2_0: f64,
    /// Level of tank 3 at the start
    #[param(range = 0..=1000, default = 1.8, unit = "cm")]
    pub h3_0: f64,
    /// Level of tank 4 at the start
    #[param(range = 0..=1000, default = 1.4, unit = "cm")]
    pub h4_0: f64,
    levels: Option<[f64; 4]>,
}

impl QuadTank {
    fn levels(&self) -> [f64; 4] {
        let start = [self.h1_0, self.h2_0, self.h3_0, self.h4_0];
        self.levels.unwrap_or(start.map(|level| level.min(self.height)))
    }
}

impl Block for QuadTank {
    fn usual_input(&self, symbol: &str) -> Option<UsualInput> {
        (symbol == "D").then(|| UsualInput::around(0.0, self.k1))
    }

    fn present(&mut self, _: &Context) -> bool {
        self.h = self.levels();
        self.h.into_iter().all(crate::is_bounded)
    }

    fn step(&mut self, cx: &mut Context) {
        let pump1 = self.k1 * self.v1.clamp(0.0, 10.0);
        let pump2 = self.k2 * self.v2.clamp(0.0, 10.0);
        let rates = |levels: [f64; 4]| {
            let outflows: [f64; 4] =
                core::array::from_fn(|i| OUTLETS[i] * libm::sqrt(2.0 * GRAVITY * levels[i]));
            let inflows = [
                self.gamma1 * pump1 + outflows[2] + self.d,
                self.gamma2 * pump2 + outflows[3],
                (1.0 - self.gamma2) * pump2,
                (1.0 - self.gamma1) * pump1,
            ];
            core::array::from_fn(|i| (inflows[i] - outflows[i]) / AREAS[i])
        };
        let time = cx.scan().as_secs_f64();
        self.levels = Some(solver::advance(self.levels(), time, (0.0, self.height), rates));
    }
}
