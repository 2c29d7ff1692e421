//! The control loops of a running project, found through their faceplates.

use loopwright_blocks::{Faceplate, Gauge, Place};
use loopwright_sim::Simulation;

/// One control loop.
#[derive(Clone, Debug, PartialEq)]
pub struct Loop {
    /// The id of its controller.
    pub block: String,
    /// Which of that block's faceplates is its own.
    pub index: usize,
    /// Its loop tag or else its controller, and the faceplate's title if the block has several loops.
    pub name: String,
    pub sv: Option<String>,
    pub pv: Option<String>,
    pub mv: Option<String>,
    /// Whether SV is a target for PV. It is not where it is a ratio or a program's clock.
    pub(crate) follows_sv: bool,
    /// The ranges of the PV and MV bars. Loops share a panel of the chart where these agree.
    pub(crate) ranges: [Option<(f64, f64)>; 2],
}

impl Loop {
    pub(crate) fn new(
        simulation: &Simulation,
        block: &str,
        index: usize,
        plate: &Faceplate,
    ) -> Loop {
        let address = |gauge: Option<Gauge>| Some(simulation.address(block, gauge?.place));
        let range = |gauge: Option<Gauge>| gauge.map(|gauge| (gauge.low, gauge.high));
        let tag = match plate.pv.or(plate.mv).map(|gauge| gauge.place) {
            Some(Place::Item(table, _)) => simulation.table_name(table),
            _ => None,
        };
        Loop {
            block: block.to_owned(),
            index,
            name: format!("{} {}", tag.unwrap_or(block), plate.title).trim_end().to_owned(),
            sv: address(plate.sv),
            pv: address(plate.pv),
            mv: address(plate.mv),
            follows_sv: plate.pv.is_some() && range(plate.sv) == range(plate.pv),
            ranges: [range(plate.pv.or(plate.sv)), range(plate.mv)],
        }
    }

    pub(crate) fn addresses(&self) -> impl Iterator<Item = &String> {
        [&self.sv, &self.pv, &self.mv].into_iter().flatten()
    }
}
