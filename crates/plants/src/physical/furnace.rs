//! An electric furnace.

use loopwright_blocks::{Block, Context, Fidelity, UsualInput};

use super::{ABSOLUTE_ZERO, solver};

/// The Stefan-Boltzmann constant, in kW/(m² K⁴).
const SIGMA: f64 = 5.670_374_419e-11;

/// An electric furnace. Radiation makes it faster and less sensitive as it gets hot, and its power
/// goes with the square of the supply voltage.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/FURNACE", label = "Electric furnace", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Furnace {
    /// Heater demand
    #[input(range = 0..=100, unit = "%")]
    pub u: f64,
    /// Supply voltage
    #[input(default = 200, unit = "V")]
    pub v: f64,
    /// Heat taken by a cold charge or an open door
    #[input(unit = "kW")]
    pub load: f64,
    /// Temperature at the thermocouple
    #[output(unit = "°C")]
    pub t: f64,
    /// Heater power at the rated voltage
    #[param(range = 0..=1e4, default = 10, unit = "kW")]
    pub power: f64,
    /// Rated voltage
    #[param(range = 1..=1e4, default = 200, unit = "V")]
    pub vn: f64,
    /// Heat capacity of the chamber
    #[param(range = 0.01..=1e6, default = 5, unit = "kJ/K")]
    pub cap: f64,
    /// Loss through the walls
    #[param(range = 0..=1e6, default = 5, unit = "W/K")]
    pub loss: f64,
    /// Radiating area times its emissivity
    #[param(range = 0..=100, default = 0.05, unit = "m²")]
    pub area: f64,
    /// Lag of the heating element
    #[param(range = 0.01..=1e5, default = 20, unit = "s")]
    pub tau_h: f64,
    /// Lag of the thermocouple
    #[param(range = 0.01..=1e5, default = 10, unit = "s")]
    pub tau_s: f64,
    /// Room temperature
    #[param(range = -100..=500, default = 25, unit = "°C")]
    pub ta: f64,
    /// Temperature at the start
    #[param(range = -100..=3000, default = 25, unit = "°C")]
    pub t0: f64,
    /// The element's heat in kW, then the chamber and the thermocouple in K.
    state: Option<[f64; 3]>,
}

impl Furnace {
    /// The kW that the chamber loses at this many K.
    fn losses(&self, chamber: f64) -> f64 {
        let room = self.ta - ABSOLUTE_ZERO;
        let fourth_power = |kelvin: f64| kelvin * kelvin * kelvin * kelvin;
        let radiation = SIGMA * self.area * (fourth_power(chamber) - fourth_power(room));
        self.loss / 1000.0 * (chamber - room) + radiation
    }

    fn state(&self) -> [f64; 3] {
        let start = self.t0 - ABSOLUTE_ZERO;
        self.state.unwrap_or_else(|| [self.losses(start).max(0.0).min(self.power), start, start])
    }
}

impl Block for Furnace {
    fn usual_input(&self, symbol: &str) -> Option<UsualInput> {
        (symbol == "LOAD").then(|| UsualInput::around(0.0, self.power / 2.0))
    }

    fn present(&mut self, _: &Context) -> bool {
        self.t = self.state()[2] + ABSOLUTE_ZERO;
        crate::is_bounded(self.t)
    }

    fn step(&mut self, cx: &mut Context) {
        let supply = self.v / self.vn;
        let electric = self.power * crate::share(self.u) * supply * supply;
        let rates = |[heat, chamber, thermocouple]: [f64; 3]| {
            [
                (electric - heat) / self.tau_h,
                (heat - self.losses(chamber) - self.load) / self.cap,
                (chamber - thermocouple) / self.tau_s,
            ]
        };
        let time = cx.scan().as_secs_f64();
        self.state = Some(solver::advance(self.state(), time, solver::POSITIVE, rates));
    }
}
