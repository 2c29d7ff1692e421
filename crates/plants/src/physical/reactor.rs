//! The stirred exothermic reactor of Seborg, Edgar, Mellichamp and Doyle.

use loopwright_blocks::{Block, Context, Fidelity};

use super::{non_negative, solver};

/// Density times specific heat, in J/(L K).
const HEAT_CAPACITY: f64 = 1000.0 * 0.239;

/// A stirred reactor with a cooling jacket. Heat speeds the reaction and the reaction gives heat, so
/// it has an unstable operating point and can run away.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/REACTOR", label = "Exothermic reactor", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Reactor {
    /// Coolant temperature in the jacket
    #[input(default = 300, unit = "K")]
    pub tc: f64,
    /// Feed flow
    #[input(default = 100, unit = "L/min")]
    pub f: f64,
    /// Feed concentration
    #[input(default = 1, unit = "mol/L")]
    pub caf: f64,
    /// Feed temperature
    #[input(default = 350, unit = "K")]
    pub tf: f64,
    /// Reactor temperature
    #[output(unit = "K")]
    pub t: f64,
    /// Concentration left unreacted
    #[output(unit = "mol/L")]
    pub ca: f64,
    /// Volume
    #[param(range = 1..=1e6, default = 100, unit = "L")]
    pub v: f64,
    /// Heat transfer to the jacket
    #[param(range = 0..=1e9, default = 50_000, unit = "J/(min K)")]
    pub ua: f64,
    /// Rate factor of the reaction
    #[param(range = 0..=1e15, default = 7.2e10, unit = "1/min")]
    pub k0: f64,
    /// Activation energy over the gas constant
    #[param(range = 1..=1e5, default = 8750, unit = "K")]
    pub er: f64,
    /// Heat of reaction; negative gives heat
    #[param(range = -1e6..=1e6, default = -50_000, unit = "J/mol")]
    pub dh: f64,
    /// Temperature at the start
    #[param(range = 200..=1000, default = 324.475, unit = "K")]
    pub t0: f64,
    /// Concentration at the start
    #[param(range = 0..=100, default = 0.8773, unit = "mol/L")]
    pub ca0: f64,
    state: Option<[f64; 2]>,
}

impl Block for Reactor {
    fn present(&mut self, _: &Context) -> bool {
        [self.t, self.ca] = self.state.unwrap_or([self.t0, self.ca0]);
        crate::is_bounded(self.t) && crate::is_bounded(self.ca)
    }

    fn step(&mut self, cx: &mut Context) {
        let dilution = non_negative(self.f) / self.v;
        let cooling = self.ua / (self.v * HEAT_CAPACITY);
        let rates = |[t, ca]: [f64; 2]| {
            let reaction = self.k0 * libm::exp(-self.er / t.abs()) * ca;
            let released = -self.dh / HEAT_CAPACITY * reaction;
            [
                dilution * (self.tf - t) + released + cooling * (self.tc - t),
                dilution * (self.caf - ca) - reaction,
            ]
        };
        let state = self.state.unwrap_or([self.t0, self.ca0]);
        let minutes = cx.scan().as_secs_f64() / 60.0;
        self.state = Some(solver::advance(state, minutes, solver::POSITIVE, rates));
    }
}
