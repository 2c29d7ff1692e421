//! A valve and a pipe in series.

use loopwright_blocks::{Block, Context, Fidelity};

use super::non_negative;

/// Liquid flow through a valve and a pipe. The pipe takes more of the pressure as the valve opens, so
/// the gain falls.
#[derive(Block, Clone, Debug)]
#[block(name = "plant/FLOW_LINE", label = "Flow line", category = "Physical")]
#[block(fidelity = Fidelity::Modelled, process)]
#[non_exhaustive]
pub struct FlowLine {
    /// Valve opening
    #[input(range = 0..=100, unit = "%")]
    pub u: f64,
    /// Pressure across the valve and the pipe together
    #[input(default = 5, unit = "bar")]
    pub dp: f64,
    /// Flow
    #[output(unit = "m³/h")]
    pub f: f64,
    /// Flow through the open valve at a drop of 1 bar
    #[param(range = 0..=1e6, default = 50, unit = "m³/h")]
    pub kv: f64,
    /// Flow through the pipe alone at a drop of 1 bar
    #[param(range = 0.001..=1e9, default = 100, unit = "m³/h")]
    pub kp: f64,
    /// Lag of the liquid and the flow meter
    #[param(range = 0..=1e5, default = 2, unit = "s")]
    pub tau: f64,
    /// Flow at the start
    #[param(range = 0..=1e9, unit = "m³/h")]
    pub f0: f64,
    flow: Option<f64>,
}

impl Block for FlowLine {
    fn present(&mut self, _: &Context) -> bool {
        self.f = self.flow.unwrap_or(self.f0);
        crate::is_bounded(self.f)
    }

    fn step(&mut self, cx: &mut Context) {
        let valve = self.kv * crate::share(self.u);
        let in_series = valve * self.kp / libm::hypot(valve, self.kp);
        let settled = in_series * libm::sqrt(non_negative(self.dp));
        let flow = self.flow.unwrap_or(self.f0);
        self.flow = Some(flow + (settled - flow) * crate::rise(cx.scan().as_secs_f64(), self.tau));
    }
}
