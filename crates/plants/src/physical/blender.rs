//! Two streams in a stirred vessel.

use core::time::Duration;

use loopwright_blocks::{Block, Context, Fidelity};

use super::non_negative;
use crate::dead_time::Transport;

/// Two streams mixed in a stirred vessel. The blend depends on their ratio, and its lag on their sum.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/BLENDER", label = "Two-stream blender", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct Blender {
    /// Flow of stream A: the load, or wild flow
    #[input(default = 40, unit = "m³/h")]
    pub fa: f64,
    /// Flow of stream B
    #[input(default = 20, unit = "m³/h")]
    pub fb: f64,
    /// Concentration of stream A
    #[input(unit = "%", folded)]
    pub xa: f64,
    /// Concentration of stream B
    #[input(default = 60, unit = "%", folded)]
    pub xb: f64,
    /// Concentration of the blend
    #[output(unit = "%")]
    pub x: f64,
    /// Volume of the vessel
    #[param(range = 0.001..=1e5, default = 0.5, unit = "m³")]
    pub v: f64,
    /// Dead time of the analyser
    #[param(range = 0..=1e5, unit = "s")]
    pub theta: f64,
    /// Concentration at the start
    #[param(range = 0..=100, default = 20, unit = "%")]
    pub x0: f64,
    analyser: Transport<2>,
    blend: Option<f64>,
}

impl Block for Blender {
    fn storage(&self, scan: Duration) -> u64 {
        self.analyser.storage(self.theta, scan)
    }

    fn configure(&mut self, scan: Duration) {
        self.analyser.configure(self.theta, scan);
    }

    fn present(&mut self, _: &Context) -> bool {
        self.x = self.blend.unwrap_or(self.x0);
        crate::is_bounded(self.x)
    }

    fn step(&mut self, cx: &mut Context) {
        let (fa, fb) = (non_negative(self.fa), non_negative(self.fb));
        let inputs = [fa + fb, fa * self.xa + fb * self.xb];
        for ([flow, solute], time) in self.analyser.push(inputs, cx.scan()) {
            if flow != 0.0 {
                let blend = self.blend.unwrap_or(self.x0);
                let residence = 3600.0 * self.v / flow;
                self.blend = Some(blend + (solute / flow - blend) * crate::rise(time, residence));
            }
        }
    }
}
