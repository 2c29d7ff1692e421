//! One controller on one plant.

use std::ops::Deref;

use loopwright_sim::{BlockEntry, Project, Simulation, TableEntry, Wire};

/// Gain, lag and dead time.
pub type Plant = (f64, f64, f64);

pub const LAG_DOMINANT: Plant = (2.0, 100.0, 5.0);
pub const BALANCED: Plant = (1.0, 15.0, 15.0);
pub const DEAD_TIME_DOMINANT: Plant = (1.0, 3.0, 30.0);

const SCAN: f64 = 0.25;

/// A loop at rest at 50 on a range of 0 to 100, with MV at 50. Its parts are `pid`, `o` (options),
/// `c` (constants) and `plant`.
pub struct Rig {
    pub simulation: Simulation,
    sp: &'static str,
}

impl Rig {
    pub fn new(block: &str, (gain, lag, dead_time): Plant, settings: &[(&str, f64)]) -> Self {
        let (sp, pv) =
            if block == "UP_PID" { ("pid.U_SP", "pid.U_PV") } else { ("pid.SP", "pid.PV") };
        let mut project = Project::default();
        project.scan = SCAN;
        project.blocks = vec![
            BlockEntry::new("pid", format!("dmc50/{block}")),
            BlockEntry::new("plant", "plant/SOPDT"),
        ];
        project.tables = vec![
            TableEntry::new("o", format!("dmc50/{block}_OPTIONS")),
            TableEntry::new("c", format!("dmc50/{block}_CONSTANTS")),
        ];
        project.wires = vec![Wire::new("plant.Y", pv), Wire::new("pid.MV", "plant.U")];
        let at_rest = [(sp, 50.0), ("plant.Y0", 50.0), ("plant.U0", 50.0), ("o.MV_INIT", 50.0)];
        let process = [("plant.K", gain), ("plant.TAU1", lag), ("plant.THETA", dead_time)];
        let scale = [("plant.TAU2", 0.0), ("o.PV_MAX", 100.0)];
        for (address, value) in [&at_rest[..], &process, &scale, settings].concat() {
            project.set_start(address, value.into());
        }
        Rig { simulation: Simulation::new(&project).unwrap(), sp }
    }

    pub fn set(&mut self, address: &str, value: f64) -> &mut Self {
        self.simulation.set(address, value).unwrap();
        self
    }

    pub fn get(&self, address: &str) -> f64 {
        self.simulation.number(&self.simulation.probe(address).unwrap())
    }

    /// PB, TI and TD.
    pub fn constants(&self) -> [f64; 3] {
        ["c.PB", "c.TI", "c.TD"].map(|address| self.get(address))
    }

    pub fn record(&mut self, address: &str, seconds: f64) -> Vec<f64> {
        let probe = self.simulation.probe(address).unwrap();
        let mut values = vec![];
        let scans = (seconds / SCAN) as u64;
        self.simulation.run(scans, |simulation| values.push(simulation.number(&probe))).unwrap();
        values
    }

    /// Runs, and returns PV − SP on each scan.
    pub fn run(&mut self, seconds: f64) -> Deviation {
        let sp = self.get(self.sp);
        Deviation(self.record("plant.Y", seconds).into_iter().map(|pv| pv - sp).collect())
    }

    pub fn step_sp(&mut self, sp: f64, seconds: f64) -> Deviation {
        self.run(SCAN);
        self.set(self.sp, sp).run(seconds)
    }

    /// Auto tunes to the end.
    pub fn auto_tune(&mut self) -> &mut Self {
        self.set("pid.AT", 1.0);
        let is_over = |_| self.record("pid.STATUS", SCAN)[0] as u32 & 4 == 0;
        assert!((0..20_000).any(is_over), "auto tuning does not end");
        self.set("pid.AT", 0.0)
    }
}

pub struct Deviation(Vec<f64>);

impl Deref for Deviation {
    type Target = [f64];

    fn deref(&self) -> &[f64] {
        &self.0
    }
}

impl Deviation {
    /// How far PV went above SP.
    pub fn overshoot(&self) -> f64 {
        self.iter().copied().fold(0.0, f64::max)
    }

    pub fn iae(&self) -> f64 {
        self.iter().map(|deviation| deviation.abs() * SCAN).sum()
    }

    /// The largest deviation in the last quarter.
    pub fn remainder(&self) -> f64 {
        self[self.len() * 3 / 4..].iter().fold(0.0, |worst, deviation| deviation.abs().max(worst))
    }

    /// When PV first came within `margin` of SP from below.
    pub fn rise_time(&self, margin: f64) -> f64 {
        self.iter().take_while(|deviation| **deviation < -margin).count() as f64 * SCAN
    }
}

#[track_caller]
pub fn assert_within(actual: f64, expected: f64, share: f64) {
    assert!((actual / expected - 1.0).abs() <= share, "{actual} is not near {expected}");
}
