//! Operation error 4100, and the checks that raise it.

use crate::{Area, Context, Device, Fault};

const OPERATION_ERROR: u16 = 4100;

/// The detail code that goes to SD1502.
#[derive(Clone, Copy)]
enum Cause {
    NotANumber = 1,
    Negative = 2,
    OutOfRange = 3,
    DivisionByZero = 5,
    Overflow = 6,
}

/// Why an instruction gave up, and where.
pub(crate) struct Error {
    cause: Cause,
    step: Step,
    subject: &'static str,
}

pub(super) type Outcome<T = ()> = Result<T, Error>;

/// The manual's number for a step of an instruction, which goes to SD1503.
#[derive(Clone, Copy)]
pub(crate) struct Step(pub i16);

/// The number given by instructions that are not divided into steps.
pub(super) const ONLY_STEP: Step = Step(1);

impl Step {
    fn require(self, holds: bool, cause: Cause, subject: &'static str) -> Outcome {
        if holds { Ok(()) } else { Err(Error { cause, step: self, subject }) }
    }

    /// Checks the operands that the step is about to use.
    pub fn numbers(self, operands: &[(&'static str, f32)]) -> Outcome {
        operands
            .iter()
            .try_for_each(|(name, value)| self.require(value.is_finite(), Cause::NotANumber, name))
    }

    /// Checks E1, E2 and so on.
    pub fn inputs(self, inputs: &[f32]) -> Outcome {
        const NAMES: [&str; 16] = [
            "E1", "E2", "E3", "E4", "E5", "E6", "E7", "E8", "E9", "E10", "E11", "E12", "E13",
            "E14", "E15", "E16",
        ];
        NAMES.iter().zip(inputs).try_for_each(|(name, value)| self.numbers(&[(name, *value)]))
    }

    pub fn not_negative(self, name: &'static str, value: f32) -> Outcome {
        self.numbers(&[(name, value)])?;
        self.require(value >= 0.0, Cause::Negative, name)
    }

    pub fn in_range(self, name: &'static str, is_in_range: bool) -> Outcome {
        self.require(is_in_range, Cause::OutOfRange, name)
    }

    pub fn divisor(self, name: &'static str, value: f32) -> Outcome<f32> {
        self.require(value != 0.0, Cause::DivisionByZero, name).map(|()| value)
    }

    /// Checks a value that was computed from sound operands.
    pub fn result(self, name: &'static str, value: f32) -> Outcome<f32> {
        self.require(value.is_finite(), Cause::Overflow, name).map(|()| value)
    }
}

/// Reports the error, if there is one. The devices keep the latest error until they are overwritten.
pub(super) fn report(cx: &mut Context, outcome: Outcome) {
    if let Err(error) = outcome {
        raise(cx, &error);
    }
}

/// Stores a result in BW, or reports its error and leaves BW as it was.
pub(super) fn store(cx: &mut Context, bw: &mut f32, result: Outcome<f32>) {
    let checked = result.and_then(|value| ONLY_STEP.result("BW", value));
    report(cx, checked.map(|value| *bw = value));
}

#[cold]
fn raise(cx: &mut Context, error: &Error) {
    let (detail, step) = (error.cause as i16, error.step.0);
    cx.devices.set_bit(Device::new(Area::SM, 0), true);
    cx.devices.set_word(Device::new(Area::SD, 0), OPERATION_ERROR as i16);
    cx.devices.set_word(Device::new(Area::SD, 1502), detail);
    cx.devices.set_word(Device::new(Area::SD, 1503), step);

    let complaint = match error.cause {
        Cause::NotANumber => "is not a finite number",
        Cause::Negative => "is negative",
        Cause::OutOfRange => "is out of range",
        Cause::DivisionByZero => "is zero, and the instruction divides by it",
        Cause::Overflow => "overflowed",
    };
    let fault = Fault::error(OPERATION_ERROR, "{} {} (detail {} in SD1502, step {} in SD1503)");
    cx.report(fault.with(error.subject).with(complaint).with(detail).with(step));
}
