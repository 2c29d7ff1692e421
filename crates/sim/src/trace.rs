//! A run's trend, kept whole in memory.

use crate::{Problem, Simulation};

/// One column of numbers for each trend address. A STRING's column holds NaN.
#[derive(Clone, Debug, PartialEq)]
pub struct Trace {
    addresses: Vec<String>,
    columns: Vec<Vec<f64>>,
    first_row: u64,
    rows: usize,
    scan_microseconds: f64,
}

impl Trace {
    /// An empty trace that starts at the simulation's next scan.
    pub fn new(simulation: &Simulation) -> Self {
        Trace {
            addresses: simulation.pen_addresses().to_vec(),
            columns: vec![vec![]; simulation.pens().len()],
            first_row: simulation.rows(),
            rows: 0,
            scan_microseconds: simulation.context().scan().as_micros() as f64,
        }
    }

    /// Runs some scans and adds a row for each.
    pub fn record(&mut self, simulation: &mut Simulation, scans: u64) -> Result<(), Problem> {
        let room = usize::try_from(scans).unwrap_or(usize::MAX);
        if self.columns.iter_mut().any(|column| column.try_reserve(room).is_err()) {
            return Err(Problem::new("trend", format!("there is no memory for {scans} more rows")));
        }
        let before = simulation.rows();
        let outcome = simulation.run(scans, |simulation| {
            for (column, pen) in self.columns.iter_mut().zip(simulation.pens()) {
                column.push(simulation.number(pen));
            }
        });
        self.rows += (simulation.rows() - before) as usize;
        outcome
    }

    /// The time of each row, in seconds.
    pub fn times(&self) -> impl ExactSizeIterator<Item = f64> + '_ {
        (0..self.rows)
            .map(|row| (self.first_row + row as u64) as f64 * self.scan_microseconds / 1e6)
    }

    /// The values of one trend address.
    pub fn column(&self, address: &str) -> Option<&[f64]> {
        self.columns().find(|(other, _)| *other == address).map(|(_, values)| values)
    }

    /// Each trend address with its values.
    pub fn columns(&self) -> impl Iterator<Item = (&str, &[f64])> {
        self.addresses
            .iter()
            .zip(&self.columns)
            .map(|(address, values)| (address.as_str(), values.as_slice()))
    }
}
