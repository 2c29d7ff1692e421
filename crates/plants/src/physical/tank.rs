//! A tank that drains by gravity.

use alloc::format;

use loopwright_blocks::{Block, Context, Fidelity, Refusal, UsualInput};

use super::solver;

/// A tank that drains by gravity, so that its outflow goes with the square root of its level. It can
/// run dry and it can spill.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/TANK", label = "Gravity tank", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Tank {
    /// Inlet valve
    #[input(range = 0..=100, default = 50, unit = "%")]
    pub u: f64,
    /// Load: a second inflow, or a draw-off if negative
    #[input(unit = "L/s")]
    pub d: f64,
    /// Outlet valve
    #[input(range = 0..=100, default = 100, unit = "%")]
    pub outlet: f64,
    /// Level
    #[output(unit = "m")]
    pub h: f64,
    /// Flow through the outlet
    #[output(unit = "L/s", folded)]
    pub qout: f64,
    /// Flow over the rim
    #[output(unit = "L/s", folded)]
    pub spill: f64,
    /// Cross-section
    #[param(range = 0.001..=1e4, default = 0.5, unit = "m²")]
    pub area: f64,
    /// Height of the rim
    #[param(range = 0.01..=100, default = 2, unit = "m")]
    pub height: f64,
    /// Inflow with the inlet fully open
    #[param(range = 0..=1e5, default = 20, unit = "L/s")]
    pub qmax: f64,
    /// Outflow at a level of 1 m with the outlet fully open
    #[param(range = 0..=1e5, default = 10, unit = "L/s")]
    pub cv: f64,
    /// Level at the start
    #[param(range = 0..=100, default = 1, unit = "m")]
    pub h0: f64,
    level: Option<f64>,
}

impl Tank {
    fn inflow(&self) -> f64 {
        self.qmax * crate::share(self.u) + self.d
    }

    fn outflow(&self, level: f64) -> f64 {
        self.cv * crate::share(self.outlet) * libm::sqrt(level)
    }
}

impl Block for Tank {
    fn usual_input(&self, symbol: &str) -> Option<UsualInput> {
        (symbol == "D").then(|| UsualInput::around(0.0, self.qmax / 2.0))
    }

    fn check(&self) -> Result<(), Refusal> {
        if self.h0 > self.height {
            let reason = format!("H0 ({}) must not be above HEIGHT ({})", self.h0, self.height);
            return Err(Refusal::new("H0", reason));
        }
        Ok(())
    }

    fn present(&mut self, _: &Context) -> bool {
        self.h = self.level.unwrap_or(self.h0);
        self.qout = self.outflow(self.h);
        self.spill = if self.h < self.height { 0.0 } else { (self.inflow() - self.qout).max(0.0) };
        crate::is_bounded(self.h)
    }

    fn step(&mut self, cx: &mut Context) {
        let rates =
            |[level]: [f64; 1]| [(self.inflow() - self.outflow(level)) / (1000.0 * self.area)];
        let state = [self.level.unwrap_or(self.h0)];
        let [level] = solver::advance(state, cx.scan().as_secs_f64(), (0.0, self.height), rates);
        self.level = Some(level);
    }
}
