//! One loop's control data as a program for the PLC.

use alloc::format;
use alloc::string::String;

use super::error::fit;
use super::instruction::holds_data;
use super::{Cpu, Derivative};
use crate::signal::nudge;
use crate::{Device, Fault};

impl Derivative {
    /// The MOV instructions that store one loop's control data from `start` on, and the PIDINIT
    /// that loads it. `value` gives a word by its symbol, or `None` for the standard value.
    ///
    /// # Errors
    ///
    /// If `start` is not a D, W, R or ZR device, or the data would pass the CPU's last device.
    #[doc(hidden)]
    pub fn mov_list(
        self,
        start: Device,
        cpu: Cpu,
        value: impl Fn(&str) -> Option<f64>,
    ) -> Result<String, Fault> {
        holds_data(start)?;
        let length = self.control_length(1);
        fit(cpu, "control data", start, length)?;
        let mut list = String::new();
        for offset in 0..length {
            let field = self.control_word(offset).field;
            let word = nudge(value(field.name).unwrap_or(field.default)) as i16;
            list += &format!("MOV K{word} {} ; {}\n", start.offset(offset), field.name);
        }
        Ok(list + &format!("{}PIDINIT {start}\n", self.prefix()))
    }
}
