//! The process control instructions of the Mitsubishi Q4AR.
//!
//! The instructions of one loop share a [`LoopTag`]. Their execution time ΔT is the scan time. An
//! operation error is reported as error 4100, with its detail in SD1502 and its step in SD1503.
//!
//! ```
//! use core::time::Duration;
//! use loopwright_blocks::q4ar::{self, LoopTag, Pid, mode};
//! use loopwright_blocks::{Block, Context};
//!
//! let mut cx = Context::new(Duration::from_secs(1));
//! let mut pid = Pid::default();
//! pid.tag = cx.tables.add(&q4ar::SPID, 0);
//! let tag = cx.tables.get_mut::<LoopTag>(pid.tag).unwrap();
//! (tag.mode, tag.alm, tag.sv, tag.p) = (mode::AUT, 0, 60.0, 2.0);
//!
//! pid.e1 = 50.0;
//! pid.step(&mut cx);
//! assert_eq!(pid.bw, 22.0); // ΔMV = 2 × (10 + 1 / 10 × 10)
//! ```

mod advice;
mod arithmetic;
mod comparison;
mod control;
mod correction;
mod error;
mod faceplate;
mod io;
mod limiters;
mod routines;
mod scan;
mod selectors;
mod tag;
mod tracking;
mod transfer;

pub use arithmetic::{Add, Divide, Multiply, SquareRoot, Subtract};
pub use comparison::{Equal, Greater, GreaterOrEqual, Less, LessOrEqual};
pub use control::{
    BlendPi, IPd, LoopSelector, Pid, PositionPid, ProgramSetter, Ratio, SamplePi, ThreePosition,
    TwoPosition,
};
pub use correction::{Summation, TemperaturePressure};
pub use io::{AnalogInput, ManualOutput, PositionOutput, ProcessAlarms, VelocityOutput};
pub use limiters::{DeadBand, JumpLimiter, Limiter, RateLimiter};
pub use routines::{
    AnalogSwitch, And, BitChange, BitStore, Constant, ExclusiveOr, FlipFlop, Majority, ModeChange,
    ModeInhibit, Not, OffDelay, OnDelay, OneShot, Or, Pulse, WordChange, WordStore,
};
pub use selectors::{Average, HighSelector, LowSelector, MiddleSelector};
pub use tag::types::{
    SBPI, SIPD, SMONI, SMOUT, SMWM, SONF2, SONF3, SPGS, SPID, SPIDP, SR, SSEL, SSPI,
};
pub use tag::{LoopTag, alarm, mode};
pub use transfer::{AnalogMemory, Bumpless};

use crate::{BlockType, TableType, catalogue};

#[rustfmt::skip]
pub(crate) const BLOCKS: &[&BlockType] = catalogue![
    AnalogInput, ProcessAlarms, VelocityOutput, PositionOutput, ManualOutput,
    Pid, PositionPid, SamplePi, IPd, BlendPi, Ratio, TwoPosition, ThreePosition, ProgramSetter,
    LoopSelector,
    HighSelector, LowSelector, MiddleSelector, Average,
    Limiter, RateLimiter, JumpLimiter, DeadBand, Bumpless, AnalogMemory,
    Summation, TemperaturePressure,
    Add, Subtract, Multiply, Divide, SquareRoot,
    Greater, Less, Equal, GreaterOrEqual, LessOrEqual,
    And, Or, Not, ExclusiveOr, Majority, FlipFlop, Pulse, BitChange, WordChange,
    BitStore, WordStore, Constant, AnalogSwitch,
    ModeChange, ModeInhibit,
    OnDelay, OffDelay, OneShot,
];

pub(crate) const TABLES: &[TableType] =
    &[SPID, SPIDP, SSPI, SIPD, SBPI, SR, SONF2, SONF3, SPGS, SMOUT, SMONI, SMWM, SSEL];
