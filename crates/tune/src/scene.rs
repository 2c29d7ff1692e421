//! A project with its run at one moment.

use std::collections::BTreeMap;

use loopwright_blocks::{Device, Field};
use loopwright_sim::{BlockEntry, Port, Project, Shape, Simulation, catalogue};

use crate::Error;
use crate::controller::{Range, read};
use loopwright_fit::Result;

pub(crate) struct Scene<'a> {
    pub project: &'a Project,
    pub simulation: Simulation,
    /// The source of each wired address.
    sources: BTreeMap<String, String>,
}

impl<'a> Scene<'a> {
    /// After the first scan, when wired constants and the cycle time are known.
    pub fn new(project: &'a Project) -> Result<Self> {
        let mut simulation = Simulation::new(project).map_err(Error::from_cause)?;
        simulation.step().map_err(Error::from_cause)?;
        Ok(Self::of(project, simulation))
    }

    pub fn of(project: &'a Project, simulation: Simulation) -> Self {
        let ends = project
            .wires
            .iter()
            .map(|wire| (canonical(project, &wire.to), canonical(project, &wire.from)));
        Self { project, simulation, sources: ends.collect() }
    }

    /// The value at an address.
    pub fn at(&self, address: &str) -> Result<f64> {
        Ok(read(&self.simulation, address)?.1)
    }

    /// The range that two parameters of a block or table give.
    pub fn range(&self, id: &str, [low, high]: [&str; 2]) -> Result<Range> {
        Ok(Range(self.at(&format!("{id}.{low}"))?, self.at(&format!("{id}.{high}"))?))
    }

    /// The address and the description of everything in a block or table.
    pub fn fields(&self, id: &str) -> Vec<(String, &'static Field)> {
        let of_block = self.project.block(id).and_then(|block| Shape::of(block).ok());
        let of_table =
            self.project.table(id).and_then(|table| catalogue::table_type(&table.type_name));
        let ports = (of_block.into_iter().flat_map(|shape| shape.ports()))
            .chain(of_table.into_iter().flat_map(Port::of_table));
        ports.map(|port| (format!("{id}.{}", port.name()), port.field)).collect()
    }

    pub fn source(&self, address: &str) -> Option<&str> {
        self.sources.get(address).map(String::as_str)
    }

    /// The addresses that `address` is wired to.
    pub fn sinks(&self, address: &str) -> impl Iterator<Item = &str> {
        self.sources.iter().filter(move |(_, from)| *from == address).map(|(to, _)| to.as_str())
    }

    /// The device that an operand names.
    pub fn device(&self, id: &str, operand: &str) -> Option<Device> {
        match self.simulation.get(&format!("{id}.{operand}")).ok()? {
            loopwright_sim::Value::Text(name) => Device::parse(&name),
            _ => None,
        }
    }

    pub fn blocks_of_type(&self, type_name: &str) -> impl Iterator<Item = &'a BlockEntry> {
        self.project.blocks.iter().filter(move |block| block.type_name == type_name)
    }

    /// The block that an address belongs to.
    pub fn block_at(&self, address: &str) -> Option<&'a BlockEntry> {
        self.project.block(owner(address))
    }
}

/// The one spelling of an address that has several.
pub(crate) fn canonical(project: &Project, address: &str) -> String {
    let spelled = match address.split_once('.') {
        Some((id, name)) => project.port(id, name).map(|port| format!("{id}.{}", port.name())),
        None => Device::parse(address).map(|device| device.to_string()),
    };
    spelled.unwrap_or_else(|| address.to_owned())
}

/// The id in an address. A device is its own.
pub(crate) fn owner(address: &str) -> &str {
    address.split_once('.').map_or(address, |(id, _)| id)
}
