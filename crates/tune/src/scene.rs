//! A project as it stands after its first scan, when wired constants and the cycle time are known.

use std::collections::BTreeMap;

use loopwright_blocks::Device;
use loopwright_sim::{BlockEntry, Project, Simulation};

use crate::Error;
use loopwright_fit::Result;

pub(crate) struct Scene<'a> {
    pub project: &'a Project,
    pub simulation: Simulation,
    /// The source of each wired address.
    sources: BTreeMap<String, String>,
}

impl<'a> Scene<'a> {
    pub fn new(project: &'a Project) -> Result<Self> {
        let mut simulation = Simulation::new(project).map_err(Error::from_cause)?;
        simulation.step().map_err(Error::from_cause)?;
        let ends = project
            .wires
            .iter()
            .map(|wire| (canonical(project, &wire.to), canonical(project, &wire.from)));
        Ok(Self { project, simulation, sources: ends.collect() })
    }

    /// The value at an address, or NaN if there is none.
    pub fn at(&self, address: &str) -> f64 {
        self.simulation.probe(address).map_or(f64::NAN, |probe| self.simulation.number(&probe))
    }

    /// The value of a pin, parameter or item.
    pub fn of(&self, id: &str, name: &str) -> f64 {
        self.at(&format!("{id}.{name}"))
    }

    pub fn source(&self, address: &str) -> Option<&str> {
        self.sources.get(address).map(String::as_str)
    }

    /// The addresses that `address` is wired to.
    pub fn sinks(&self, address: &str) -> impl Iterator<Item = &str> {
        self.sources.iter().filter(move |(_, from)| *from == address).map(|(to, _)| to.as_str())
    }

    /// The device that a MELSEC operand names.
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

    /// The id of the DMC50 table whose group ID is on the pin `pin` of a block.
    pub fn group(&self, id: &str, pin: &str) -> Option<&str> {
        let type_number = self.project.port(id, pin)?.field.group_of?;
        let table =
            self.simulation.context().tables.find(type_number.into(), self.of(id, pin) as i32)?;
        self.simulation.table_name(table)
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
