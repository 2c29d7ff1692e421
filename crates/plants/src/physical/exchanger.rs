//! A steam heat exchanger.

use core::time::Duration;

use loopwright_blocks::{Block, Context, Fidelity};

use super::{non_negative, solver};
use crate::dead_time::Transport;

/// The specific heat of water, in kJ/(kg K).
const CP: f64 = 4.2;

/// Water heated by steam. Less water flow makes it both slower and more sensitive.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/EXCHANGER", label = "Steam heat exchanger", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Exchanger {
    /// Steam valve
    #[input(range = 0..=100, default = 50, unit = "%")]
    pub u: f64,
    /// Water flow
    #[input(default = 2, unit = "kg/s")]
    pub f: f64,
    /// Inlet temperature
    #[input(default = 20, unit = "°C")]
    pub tin: f64,
    /// Outlet temperature
    #[output(unit = "°C")]
    pub t: f64,
    /// Heat in the steam with the valve fully open
    #[param(range = 0..=1e6, default = 840, unit = "kW")]
    pub qmax: f64,
    /// Heat transfer of the tubes
    #[param(range = 0..=1e5, default = 20, unit = "kW/K")]
    pub ua: f64,
    /// Steam temperature, which the water cannot pass
    #[param(range = 0..=500, default = 150, unit = "°C")]
    pub ts: f64,
    /// Water held in the exchanger
    #[param(range = 0.1..=1e6, default = 60, unit = "kg")]
    pub mass: f64,
    /// Lag of the steam side
    #[param(range = 0.01..=1e5, default = 10, unit = "s")]
    pub tau: f64,
    /// Time that the water takes to reach the thermometer
    #[param(range = 0..=1e5, default = 5, unit = "s")]
    pub theta: f64,
    /// Outlet temperature at the start
    #[param(range = 0..=500, default = 70, unit = "°C")]
    pub t0: f64,
    pipe: Transport<3>,
    /// The heat that the steam offers in kW, and the water's temperature.
    state: Option<[f64; 2]>,
}

impl Block for Exchanger {
    fn storage(&self, scan: Duration) -> u64 {
        self.pipe.storage(self.theta, scan)
    }

    fn configure(&mut self, scan: Duration) {
        self.pipe.configure(self.theta, scan);
    }

    fn present(&mut self, _: &Context) -> bool {
        self.t = self.state.map_or(self.t0, |[_, water]| water);
        crate::is_bounded(self.t)
    }

    fn step(&mut self, cx: &mut Context) {
        let inputs = [self.qmax * crate::share(self.u), non_negative(self.f), self.tin];
        for ([steam, flow, inlet], time) in self.pipe.push(inputs, cx.scan()) {
            let carried_off = |water: f64| flow * CP * (water - inlet);
            let rates = |[offered, water]: [f64; 2]| {
                let heat = offered.min(self.ua * (self.ts - water)).max(0.0);
                [(steam - offered) / self.tau, (heat - carried_off(water)) / (self.mass * CP)]
            };
            let state =
                self.state.unwrap_or([carried_off(self.t0).max(0.0).min(self.qmax), self.t0]);
            self.state = Some(solver::advance(state, time, solver::POSITIVE, rates));
        }
    }
}
