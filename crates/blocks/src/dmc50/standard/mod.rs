//! The blocks that use no parameter table.

mod alarms;
mod arithmetic;
mod averages;
mod bits;
mod calculus;
mod clock;
mod comparison;
mod converters;
mod counters;
mod dynamics;
mod generators;
mod history;
mod limits;
mod logic;
mod mathematics;
mod psvc;
mod ramp;
mod scaling;
mod selectors;
mod string_edits;
mod strings;
mod system;
mod timers;

pub use alarms::{Hyster, LimAlrm, Zone7};
pub use arithmetic::{Add, Div, Mod, Move, Mul, Neg, Number, Sub};
pub use averages::{Average, Mav};
pub use bits::{AndMask, NotMask, Odd, OrMask, Rol, Ror, Shl, Shr, XorMask};
pub use calculus::{Derivate, Integral};
pub use comparison::{Cmp, Equal, Greater, GreaterOrEqual, Less, LessOrEqual, NotEqual};
pub use converters::{Ana, Boo, Convertible, Msg, Real, Tmr};
pub use counters::{Ctd, Ctu, Ctud};
pub use dynamics::{Ded, LeadLag};
pub use generators::{Blink, PlsGen, Rand, SigGen};
pub use limits::{LimHi, LimHilo, LimLo, Limit, Max, Min};
pub use logic::{And, FTrig, Or, RTrig, Rs, Sr, Xor};
pub use mathematics::{Abs, Acos, Asin, Atan, Cos, Expt, Log, Pow, Sin, Sqrt, Tan, Trunc};
pub use psvc::Psvc;
pub use ramp::RampGen;
pub use scaling::{AnaDp, Bin3Dec, Bin8Dec, ScalCnv};
pub use selectors::{Mux4, Mux8, Mux8Real, Sel, SelBool, SelReal, SelTmr};
pub use string_edits::{Cat, Delete, Insert, Replace};
pub use strings::{Ascii, Char, Find, Left, Mid, Mlen, Right};
pub use system::System;
pub use timers::{Tof, Ton, Tp};

use crate::{BlockType, catalogue};

#[rustfmt::skip]
pub(super) const BLOCKS: &[&BlockType] = catalogue![
    LeadLag, Ded, Average, Mav, Integral, Derivate, Psvc,
    RampGen, Blink, PlsGen, SigGen, Rand,
    Ton, Tof, Tp,
    Ctu, Ctd, Ctud,
    Zone7, Hyster, LimAlrm, LimHi, LimLo, LimHilo, Limit, Max, Min,
    Add, Sub, Mul, Div, Mod, Neg, Move,
    Abs, Sqrt, Pow, Expt, Log, Trunc, Sin, Cos, Tan, Asin, Acos, Atan,
    Less, LessOrEqual, Greater, GreaterOrEqual, Equal, NotEqual, Cmp,
    And, Or, Xor, Sr, Rs, RTrig, FTrig,
    Sel, SelReal, SelBool, SelTmr, Mux4, Mux8, Mux8Real,
    ScalCnv, Ana, AnaDp, Real, Boo, Tmr, Msg, Bin3Dec, Bin8Dec,
    AndMask, OrMask, XorMask, NotMask, Shl, Shr, Rol, Ror, Odd,
    Cat, Insert, Delete, Replace, Left, Mid, Right, Find, Mlen, Ascii, Char,
    System,
];
