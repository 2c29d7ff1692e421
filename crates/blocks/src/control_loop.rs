//! How a controller declares its loop, for tuning, conversion and whatever else must understand it.

use alloc::string::String;
use alloc::vec::Vec;

use crate::{Caveat, Faceplate, Gauge, Place};

/// One PID loop as it stands on this scan, or why it cannot work.
#[derive(Clone, Debug, PartialEq)]
pub struct DeclaredLoop {
    /// Tells the loops of one block apart: `2`, `master`. Empty if it has one.
    pub part: String,
    /// The error is a sentence about what keeps the loop from working.
    pub control: Result<ControlLoop, String>,
}

impl DeclaredLoop {
    /// The declaration of a block that has a single loop.
    pub fn only(control: Result<ControlLoop, String>) -> Vec<Self> {
        alloc::vec![DeclaredLoop { part: String::new(), control }]
    }
}

/// SV, PV and MV of a loop with their spans. A controller states them once, and both its faceplate
/// and its [`ControlLoop`] start from them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Gauges {
    pub sv: Gauge,
    pub pv: Gauge,
    pub mv: Gauge,
}

impl Gauges {
    /// A faceplate with the three bars and nothing else.
    pub fn faceplate(self) -> Faceplate {
        Faceplate {
            sv: Some(self.sv),
            pv: Some(self.pv),
            mv: Some(self.mv),
            ..Faceplate::default()
        }
    }
}

/// The signals, the mode, the law and the registers of one PID loop.
#[derive(Clone, Debug, PartialEq)]
pub struct ControlLoop {
    /// The set value, with its values at 0 and 100 %.
    pub sv: Gauge,
    /// The process value as the law reads it.
    pub pv: Gauge,
    /// The output in automatic.
    pub mv: Gauge,
    /// What 100 % of PV and of MV are in the law's own units: 100, or 2000 counts.
    pub full_scale: f64,
    /// The least and the most MV in automatic, in the units of `mv`.
    pub limits: [f64; 2],
    /// The most that MV may move in a second, in the units of `mv`.
    pub rate_limit: Option<f64>,
    /// Whether it is in automatic, and how to change that.
    pub mode: Mode,
    /// How a measurement moves the output in place of the law.
    pub takeover: Takeover,
    /// Further inputs that move MV. The law leaves them out.
    pub side_inputs: Vec<Place>,
    /// The law, apart from its constants.
    pub structure: Structure,
    /// Where the direction and the constants are.
    pub registers: Registers,
    /// What the linear law leaves out.
    pub caveats: Vec<Caveat>,
}

/// The mode of a loop.
#[derive(Clone, Debug, PartialEq)]
pub struct Mode {
    /// Whether the law sets MV.
    pub is_automatic: bool,
    /// The values that put the loop in automatic, and in cascade if it has a remote set value.
    pub to_automatic: Vec<(Place, f64)>,
}

/// While `held` stands, a value written to `drive` before and after the block runs acts as MV does.
#[derive(Clone, Debug, PartialEq)]
pub struct Takeover {
    /// The place, with its values at 0 and 100 % of MV.
    pub drive: Gauge,
    /// The values to hold meanwhile.
    pub held: Vec<(Place, f64)>,
}

/// How the three terms are put together.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Terms {
    /// P and I on the error, D on PV.
    Ideal,
    /// I on the error, P and D on PV.
    IntegralOnError,
    /// A PI in series with a lead and a lag.
    Series {
        /// Whether a step of the set value passes through the lead.
        kicks: bool,
    },
    /// A PI on the sum of the error, whose gain is per second.
    Blend,
}

/// A linear law without its constants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Structure {
    /// The form.
    pub terms: Terms,
    /// Seconds between samples, as they really fall on the scans.
    pub period: f64,
    /// The derivative's lag as a share of the derivative time: 0 for a complete derivative.
    pub derivative_lag: f64,
    /// How much of the filtered PV is kept from one sample to the next.
    pub smoothing: f64,
}

/// The registers that hold a law.
#[derive(Clone, Debug, PartialEq)]
pub struct Registers {
    /// The direction.
    pub action: Register,
    /// What `action` holds for reverse action, and for direct action, in which MV rises with PV.
    pub actions: [f64; 2],
    /// The gain.
    pub gain: Register,
    /// The integral time.
    pub ti: Register,
    /// `None` if the instruction has no derivative, or has it switched off.
    pub td: Option<Register>,
    /// A second gain, integral time and derivative time, which answer disturbances.
    pub twins: Option<[Register; 3]>,
    /// The input that selects among several sets of these registers.
    pub selector: Option<Place>,
}

/// One constant as a controller stores it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Register {
    /// Where it is.
    pub place: Place,
    /// For a device, the description of the word. Any other place has its own. The description gives
    /// the scale and the range, and its type says whether the value is whole.
    pub field: Option<&'static crate::Field>,
    /// What the value means.
    pub coding: Coding,
    /// What the law gets for one engineering unit of the register.
    pub factor: f64,
}

/// What the value of a register means.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    /// The constant itself.
    Plain,
    /// A proportional band: 100 divided by the gain.
    Band,
    /// An integral time, for which 0 or a value that its field calls infinite is no integral action.
    IntegralTime,
}

impl Register {
    /// A register that the law takes as it is.
    pub fn new(place: Place, coding: Coding) -> Self {
        Register { place, field: None, coding, factor: 1.0 }
    }

    /// Makes the law get `factor` times as much.
    pub fn times(self, factor: f64) -> Self {
        Register { factor, ..self }
    }
}
