//! Runs an example and measures its trend.

use std::ops::Range;

use loopwright_sim::{Project, Simulation, Trace};

pub const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../static/examples");

/// A whole run of one example.
pub struct Run {
    pub project: Project,
    trace: Trace,
}

impl Run {
    pub fn of(name: &str) -> Run {
        Run::edited(name, |_| {})
    }

    /// With other starting values.
    pub fn with(name: &str, changes: &[(&str, f64)]) -> Run {
        Run::edited(name, |project| {
            for &(address, value) in changes {
                project.set_start(address, value.into());
            }
        })
    }

    pub fn edited(name: &str, edit: impl FnOnce(&mut Project)) -> Run {
        let file = std::fs::read(format!("{EXAMPLES}/{name}.loop.json")).expect(name);
        let mut project = Project::from_bytes(&file).unwrap_or_else(|why| panic!("{name}: {why}"));
        edit(&mut project);
        let mut simulation =
            Simulation::new(&project).unwrap_or_else(|why| panic!("{name}: {why}"));
        let mut trace = Trace::new(&simulation);
        trace.record(&mut simulation, project.rows()).unwrap_or_else(|why| panic!("{name}: {why}"));
        Run { project, trace }
    }

    fn column(&self, address: &str) -> &[f64] {
        self.trace.column(address).unwrap_or_else(|| panic!("{address} is not trended"))
    }

    fn row(&self, time: f64) -> usize {
        (time / self.project.scan).round() as usize
    }

    pub fn at(&self, address: &str, time: f64) -> f64 {
        self.column(address)[self.row(time)]
    }

    pub fn during(&self, address: &str, seconds: Range<f64>) -> Window<'_> {
        let values = &self.column(address)[self.row(seconds.start)..self.row(seconds.end)];
        assert!(!values.is_empty() && values.iter().all(|value| value.is_finite()), "{address}");
        Window { values, scan: self.project.scan }
    }
}

/// The values of one address over a stretch of time.
pub struct Window<'a> {
    pub values: &'a [f64],
    scan: f64,
}

impl Window<'_> {
    pub fn min(&self) -> f64 {
        self.values.iter().copied().fold(f64::INFINITY, f64::min)
    }

    pub fn max(&self) -> f64 {
        self.values.iter().copied().fold(f64::NEG_INFINITY, f64::max)
    }

    pub fn swing(&self) -> f64 {
        self.max() - self.min()
    }

    fn changes(&self) -> impl Iterator<Item = f64> {
        self.values.windows(2).map(|pair| (pair[1] - pair[0]).abs())
    }

    pub fn travel(&self) -> f64 {
        self.changes().sum()
    }

    pub fn largest_jump(&self) -> f64 {
        self.changes().fold(0.0, f64::max)
    }

    pub fn worst_error(&self, target: f64) -> f64 {
        (self.max() - target).max(target - self.min())
    }

    pub fn iae(&self, target: f64) -> f64 {
        self.values.iter().map(|value| (value - target).abs() * self.scan).sum()
    }
}
