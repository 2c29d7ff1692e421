//! One controller on one random plant, at rest at 50 with constants that are known to be safe.

use std::fmt;

use fastrand::Rng;
use loopwright_sim::{BlockEntry, Project, Simulation, TableEntry, Wire};

use crate::sweep::{Kind, Plant, between, log_between};

pub const CONTROLLERS: [&str; 4] = ["PID_A", "Ra_PID", "UP_PID", "PID_CAS"];

/// The parts are `pid`, `o` (options), `c` (constants), `plant`, and for a cascade `s` (the slave's
/// constants). `inner` stands before the plant: in a cascade always, otherwise for every other seed.
pub struct Case {
    pub controller: &'static str,
    /// Its dead time includes what `inner` adds.
    pub plant: Plant,
    pub rng: Rng,
    pub project: Project,
    /// What was chosen at random, for the message of a failure.
    choices: Vec<(&'static str, f64)>,
    /// The first is the project as built. Any other has its blocks in another order.
    pub runs: Vec<Simulation>,
}

impl Case {
    pub fn new(seed: u64, controller: &'static str) -> Self {
        let plant = Plant::random(seed, [0.1, 0.5, 2.0][(seed % 3) as usize]);
        let mut project = Project::default();
        project.scan = plant.period;
        project.blocks.push(BlockEntry::new("pid", format!("dmc50/{controller}")));
        plant.add_to(&mut project, "plant", 100.0, 100.0);
        let rng = plant.rng();
        let mut case = Case { controller, plant, rng, project, choices: vec![], runs: vec![] };
        if case.is_cascade() {
            case.build_cascade();
        } else {
            case.build_single_loop();
        }
        case.wire("plant_sensor.Y", case.pin(["pid.PV", "pid.U_PV", "pid.M_PV"]));
        let pi = case.plant.safe_pi();
        case.start_with(&[("c.PB", 100.0 / pi.gain), ("c.TI", pi.ti), ("c.TD", 0.0)]);
        case.start_with(&[(case.sp(), 50.0)]);
        case
    }

    fn build_single_loop(&mut self) {
        self.add_table("o", "OPTIONS");
        self.add_table("c", "CONSTANTS");
        self.start_with(&[("o.PV_MAX", 100.0), ("o.MV_INIT", 50.0)]);
        if self.plant.seed.is_multiple_of(2) {
            return self.wire("pid.MV", "plant.U");
        }
        let lag = log_between(&mut self.rng, 0.3, 3.0) * (self.plant.dead_time + self.plant.period);
        let damping = log_between(&mut self.rng, 0.3, 2.0);
        self.add_inner("plant/SOPDT");
        self.choose("inner.TAU1", lag);
        self.choose("inner.TAU2", lag);
        self.choose("inner.ZETA", damping);
        self.plant.dead_time += lag * (2.0 * damping).max(1.0 / damping) + self.plant.period;
    }

    fn build_cascade(&mut self) {
        self.add_table("o", "OPTIONS");
        self.add_table("c", "MASTER_CONSTANTS");
        self.add_table("s", "SLAVE_CONSTANTS");
        let Plant { period, dead_time, .. } = self.plant;
        let delay = log_between(&mut self.rng, 0.05, 0.5) * (dead_time + period);
        let lag = log_between(&mut self.rng, 1.0, 40.0) * delay;
        let gain = between(&mut self.rng, 0.8, 2.0);
        self.add_inner("plant/FOPDT");
        self.wire("inner.Y", "pid.S_PV");
        self.choose("inner.K", gain);
        self.choose("inner.TAU", lag);
        self.choose("inner.THETA", delay);
        let pi = Plant { kind: Kind::Fast, gain, lag, dead_time: delay, ..self.plant }.safe_pi();
        self.start_with(&[("s.PB", 100.0 / pi.gain), ("s.TI", pi.ti)]);
        self.start_with(&[("o.M_PV_MAX", 100.0), ("o.S_PV_MAX", 100.0), ("pid.RUN", 1.0)]);
        self.start_with(&[("o.M_MV_INIT", 50.0), ("o.S_MV_INIT", 50.0), ("pid.S_LSP", 50.0)]);
        self.plant.dead_time += 3.0 * (delay + period) + lag / 4.0;
    }

    fn add_inner(&mut self, block_type: &str) {
        self.project.blocks.push(BlockEntry::new("inner", block_type));
        self.start_with(&[("inner.U0", 50.0), ("inner.Y0", 50.0)]);
        self.wire("pid.MV", "inner.U");
        self.wire("inner.Y", "plant.U");
    }

    fn add_table(&mut self, id: &str, name: &str) {
        self.project.tables.push(TableEntry::new(id, format!("dmc50/{}_{name}", self.controller)));
    }

    pub fn wire(&mut self, from: &str, to: &str) {
        self.project.wires.push(Wire::new(from, to));
    }

    fn start_with(&mut self, values: &[(&str, f64)]) {
        for &(address, value) in values {
            self.project.set_start(address, value.into());
        }
    }

    pub fn choose(&mut self, address: &'static str, value: f64) {
        self.choices.push((address, value));
        self.start_with(&[(address, value)]);
    }

    pub fn choose_among(&mut self, address: &'static str, values: &[f64]) {
        let value = values[self.rng.usize(..values.len())];
        self.choose(address, value);
    }

    pub fn is_cascade(&self) -> bool {
        self.controller == "PID_CAS"
    }

    /// Picks from the addresses that PID_A and Ra_PID, UP_PID, and PID_CAS have for one thing.
    pub fn pin(&self, [plain, use_point, cascade]: [&'static str; 3]) -> &'static str {
        match self.controller {
            "UP_PID" => use_point,
            "PID_CAS" => cascade,
            _ => plain,
        }
    }

    pub fn sp(&self) -> &'static str {
        self.pin(["pid.SP", "pid.U_SP", "pid.M_SP"])
    }

    /// Starts one more run of the project.
    pub fn start(&mut self) {
        self.runs.push(Simulation::new(&self.project).unwrap());
    }

    pub fn get(&self, address: &str) -> f64 {
        self.runs[0].number(&self.runs[0].probe(address).unwrap())
    }

    pub fn set(&mut self, address: &str, value: f64) {
        for run in &mut self.runs {
            run.set(address, value).unwrap();
        }
    }

    pub fn settling_scans(&self) -> u64 {
        (self.plant.settling_time() / self.plant.period) as u64
    }

    /// Runs the first run, and returns the values of an address.
    pub fn record(&mut self, address: &str, scans: u64) -> Vec<f64> {
        let probe = self.runs[0].probe(address).unwrap();
        let mut values = vec![];
        self.runs[0].run(scans, |run| values.push(run.number(&probe))).unwrap();
        values
    }

    /// Whether PV comes to rest at SP, as nearly as noise allows, within so many settling times.
    pub fn settles_within(&mut self, settling_times: u32, margin: f64) -> bool {
        let (sp, scans) = (self.get(self.sp()), self.settling_scans());
        let noise = self.plant.noise;
        (0..settling_times).any(|_| {
            let pv = self.record("plant.Y", scans);
            let mean = pv.iter().sum::<f64>() / pv.len() as f64;
            (mean - sp).abs() < margin + noise / 2.0
                && pv.iter().all(|pv| (pv - sp).abs() < margin + 4.0 * noise)
        })
    }

    pub fn warning(&self) -> String {
        self.runs[0].faults().map(|report| report.fault.to_string()).collect()
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.plant.kind)?;
        let shown = ["plant.K", "plant.TAU", "plant.THETA", "c.PB", "c.TI", "c.TD", "plant.Y"];
        let values =
            shown.into_iter().chain([self.sp()]).map(|address| (address, self.get(address)));
        for (address, value) in values.chain(self.choices.iter().copied()) {
            write!(f, ", {address} {value:.3}")?;
        }
        write!(f, ", scan {}. {}", self.plant.period, self.warning())
    }
}
