//! The choice of MELSEC CPU, which decides the devices and instructions that a project may use.

use loopwright_blocks::melsec::Cpu;
use loopwright_blocks::{Field, Role};

use super::Node;
use crate::Problem;

pub(super) const CPU: Field = Field::new("CPU")
    .doc("MELSEC CPU model")
    .choices(Cpu::NAMES)
    .default(Cpu::Universal as i32 as f64)
    .declare::<i16>(0, Role::Param);

/// The CPU that a value of [`CPU`] stands for.
pub(super) fn cpu_numbered(number: f64) -> Cpu {
    Cpu::ALL.get(number as usize).copied().unwrap_or_default()
}

impl Node {
    pub(super) fn exists_on(&self, cpu: Cpu) -> Result<(), Problem> {
        let block = self.shape.block_type;
        let Some(others) = block.cpus.filter(|_| !block.runs_on(cpu)) else { return Ok(()) };
        let names: Vec<&str> = others.iter().map(|other| other.name()).collect();
        let reason = format!(
            "the {} has no {}; set CPU to one of {}",
            cpu.label(),
            block.label,
            names.join(", ")
        );
        Err(Problem::new(&self.id, reason).of(&self.id))
    }
}
