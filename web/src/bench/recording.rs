//! What a run leaves behind for the trend.

use loopwright_sim::Simulation;

#[derive(Default)]
pub struct Recording {
    rows: u64,
}

impl Recording {
    /// Starts again from time 0. With `ghost`, the run so far stays visible behind the new one.
    pub fn restart(&mut self, _simulation: &Simulation, _ghost: bool) {
        self.rows = 0;
    }

    /// Goes on with a simulation that took over after an edit; its pens may differ.
    pub fn follow(&mut self, _simulation: &Simulation) {}

    /// Adds the scan that is running.
    pub fn record(&mut self, _simulation: &Simulation) {
        self.rows += 1;
    }
}
