//! The control data of one loop, in register units.

use super::Cpu;
use super::error::OUT_OF_RANGE;
use crate::{Device, Devices, Fault, Field, Fields, Record};

/// TI and KD above this are infinite.
const LARGEST_FINITE: i16 = 30_000;

/// The words that PIDINIT loads for one loop. The standard values are loop 1 of the program example.
#[derive(Clone, Copy, Debug, PartialEq, Record)]
pub(super) struct ControlData {
    /// Forward raises MV when PV is above SV (cooling); reverse when it is below (heating)
    #[param(number = 0, range = 0..=1, choices = &[("forward", 0), ("reverse", 1)])]
    pub action: i16,
    /// Sampling cycle
    #[param(number = 1, range = 1..=6000, default = 100, scale = 0.01, unit = "s")]
    pub ts: i16,
    /// Proportional gain
    #[param(number = 2, range = 1..=10_000, default = 100, scale = 0.01)]
    pub kp: i16,
    /// Integral time; above 30000 there is no integral action
    #[param(number = 3, range = 1..=32_767, default = 30_000, scale = 0.1, unit = "s", infinite_above = LARGEST_FINITE as i32)]
    pub ti: i16,
    /// Derivative time
    #[param(number = 4, range = 0..=30_000, scale = 0.01, unit = "s")]
    pub td: i16,
    /// PV filter coefficient; 0 is no filter
    #[param(number = 5, range = 0..=100, unit = "%")]
    pub alpha: i16,
    /// Lower limit of MV in automatic
    #[param(number = 6, range = -50..=2050)]
    pub mvll: i16,
    /// Upper limit of MV in automatic
    #[param(number = 7, range = -50..=2050, default = 2000)]
    pub mvhl: i16,
    /// MV change in one sample that sets alarm bit 1; it does not limit MV
    #[param(number = 8, range = 0..=2000, default = 2000)]
    pub dmvl: i16,
    /// PV change in one sample that sets alarm bit 0; it does not limit PV
    #[param(number = 9, range = 0..=2000, default = 2000)]
    pub dpvl: i16,
    /// Derivative gain; above 30000 the derivative is complete
    #[param(number = 11, range = 0..=32_767, default = 800, scale = 0.01, infinite_above = LARGEST_FINITE as i32)]
    pub kd: i16,
}

/// The KD that makes the incomplete derivative a complete one.
pub(super) const COMPLETE: i16 = i16::MAX;

/// The description of a control word, for the blocks that take it as a parameter.
pub(super) const fn word(name: &str) -> Field {
    let mut field = ControlData::BY_NAME.get(name);
    field.number = None;
    field
}

/// The words that the CPU clamps. Any other word that is out of range is an error.
const CLAMPED: [u16; 4] = [6, 7, 8, 9];

fn offset(field: &Field) -> u32 {
    field.number.map_or(0, u32::from)
}

impl ControlData {
    /// Takes one loop's `words` words from `first` on, as they are.
    pub fn fetch(devices: &Devices, first: Device, words: u32) -> Self {
        let mut control = ControlData { kd: COMPLETE, ..ControlData::default() };
        for field in Self::FIELDS.iter().filter(|field| offset(field) < words) {
            let word = devices.word(first.offset(offset(field)));
            control.write(field.index.into(), 0, word.into());
        }
        control
    }

    /// The description of the word at this offset. The offsets with none must hold 0.
    pub fn field_at(word: u32) -> Option<&'static Field> {
        Self::FIELDS.iter().find(|field| offset(field) == word)
    }

    pub fn word_at(&self, word: u32) -> i16 {
        Self::field_at(word).map_or(0, |field| self.read(field.index.into(), 0) as i16)
    }

    /// Finds the first word at fault in the data of loop `number`, which came from `first` on.
    pub fn verify(&self, number: i32, first: Device) -> Result<(), Fault> {
        for field in Self::FIELDS {
            let value = self.read(field.index.into(), 0);
            let is_clamped = field.number.is_some_and(|word| CLAMPED.contains(&word));
            if !is_clamped && !(field.min..=field.max).contains(&value) {
                return Err(Fault::error(
                    OUT_OF_RANGE,
                    "{} (loop {} {}) is {}; it must be {} to {}",
                )
                .with(first.offset(offset(field)))
                .with(number)
                .with(field.name)
                .with(value as i32)
                .with(field.min as i32)
                .with(field.max as i32));
            }
        }
        if self.mvhl < self.mvll {
            let [mvll, mvhl, ..] = CLAMPED.map(|word| first.offset(word.into()));
            return Err(Fault::error(
                OUT_OF_RANGE,
                "{} (loop {} MVHL) is {}, below the {} in {} (MVLL)",
            )
            .with(mvhl)
            .with(number)
            .with(self.mvhl)
            .with(self.mvll)
            .with(mvll));
        }
        Ok(())
    }

    /// The data as a loop with PID limits uses it.
    pub fn limited(self, cpu: Cpu) -> Self {
        let (lowest_rate, highest_rate) = if cpu == Cpu::Basic { (-50, 2050) } else { (0, 2000) };
        ControlData {
            mvll: self.mvll.clamp(-50, 2050),
            mvhl: self.mvhl.clamp(-50, 2050),
            dmvl: self.dmvl.clamp(lowest_rate, highest_rate),
            dpvl: self.dpvl.clamp(lowest_rate, highest_rate),
            ..self
        }
    }

    /// +1 for reverse operation and -1 for forward: the sign of SV - PV in the deviation.
    pub fn sign(&self) -> f64 {
        if self.action == 0 { -1.0 } else { 1.0 }
    }

    pub fn gain(&self) -> f64 {
        f64::from(self.kp) / 100.0
    }

    /// TI in units of 10 ms, like TS and TD.
    pub fn integral_time(&self) -> f64 {
        if self.ti > LARGEST_FINITE { f64::INFINITY } else { f64::from(self.ti) * 10.0 }
    }

    /// TD / KD in units of 10 ms: the lag that makes the derivative incomplete.
    pub fn derivative_lag(&self) -> f64 {
        match self.kd {
            kd if kd > LARGEST_FINITE => 0.0,
            kd if kd > 0 => f64::from(self.td) * 100.0 / f64::from(kd),
            _ => f64::INFINITY,
        }
    }
}
