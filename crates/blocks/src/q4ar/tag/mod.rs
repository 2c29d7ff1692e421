//! The loop tag: the memory that the instructions of one loop share.

mod check;
mod steps;
pub(super) mod types;
mod words;

pub(super) use steps::{Limited, OUTPUT_ALARMS};
pub use words::{alarm, mode};

use crate::Record;

/// The items of every loop type. Each type, such as [`SPID`](super::SPID), shows its own selection.
#[derive(Record, Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct LoopTag {
    /// Operation mode
    #[param(number = 1, range = 0..=0xFFFF, default = mode::MAN, choices = mode::NAMES)]
    pub mode: u16,
    /// Modes that MCHG may not change to
    #[param(number = 2, bits = mode::BITS)]
    pub mdih: u16,
    /// Alarms, and SPA, which stops the loop
    #[param(number = 3, default = 0x4000, bits = alarm::ALM_BITS)]
    pub alm: u16,
    /// Alarm inhibits, and the tracking flag
    #[param(number = 4, default = 0x4000, bits = alarm::INH_BITS)]
    pub inh: u16,
    /// Process value, in engineering units
    #[param(number = 10)]
    pub pv: f32,
    /// Manipulated value
    #[param(number = 12, range = -10..=110, unit = "%")]
    pub mv: f32,
    /// Set value, in engineering units
    #[param(number = 14)]
    pub sv: f32,
    /// Deviation
    #[param(number = 16, range = -110..=110, unit = "%")]
    pub dv: f32,
    /// Output upper limit
    #[param(number = 18, range = -10..=110, unit = "%", default = 100)]
    pub mh: f32,
    /// Output lower limit
    #[param(number = 20, range = -10..=110, unit = "%")]
    pub ml: f32,
    /// Engineering value at 100 %
    #[param(number = 22, range = -999_999..=999_999, default = 100)]
    pub rh: f32,
    /// Engineering value at 0 %
    #[param(number = 24, range = -999_999..=999_999)]
    pub rl: f32,
    /// High alarm limit, in engineering units
    #[param(number = 26, range = -999_999..=999_999, default = 100)]
    pub ph: f32,
    /// Low alarm limit, in engineering units
    #[param(number = 28, range = -999_999..=999_999)]
    pub pl: f32,
    /// High-high alarm limit, in engineering units
    #[param(number = 30, range = -999_999..=999_999, default = 100)]
    pub hh: f32,
    /// Low-low alarm limit, in engineering units
    #[param(number = 32, range = -999_999..=999_999)]
    pub ll: f32,
    /// Input filter coefficient; 0 is no filter
    #[param(number = 38, range = 0..=1, default = 0.2)]
    pub alpha: f32,
    /// Hysteresis of the PV alarms
    #[param(number = 40, range = 0..=999_999, unit = "%")]
    pub hs: f32,
    /// Time over which the change of PV is checked; 0 is no check
    #[param(number = 42, range = 0..=999_999, unit = "s")]
    pub ctim: f32,
    /// Change of PV that raises an alarm
    #[param(number = 44, range = 0..=100, unit = "%", default = 100)]
    pub dpl: f32,
    /// Control time
    #[param(number = 46, range = 0..=999_999, unit = "s", default = 1)]
    pub ct: f32,
    /// Largest change of MV in one execution
    #[param(number = 48, range = 0..=100, unit = "%", default = 100)]
    pub dml: f32,
    /// Deviation alarm limit
    #[param(number = 50, range = 0..=100, unit = "%", default = 100)]
    pub dvl: f32,
    /// Gain
    #[param(number = 52, range = 0..=999_999, default = 1)]
    pub p: f32,
    /// Integral time; 0 is no integral action
    #[param(number = 54, range = 0..=999_999, unit = "s", default = 10)]
    pub i: f32,
    /// Derivative time; 0 is no derivative action
    #[param(number = 56, range = 0..=999_999, unit = "s")]
    pub d: f32,
    /// Gap width
    #[param(number = 58, range = 0..=100, unit = "%")]
    pub gw: f32,
    /// Factor on the gain within the gap
    #[param(number = 60, range = 0..=999_999, default = 1)]
    pub gg: f32,
    /// MV before the limiters, where S.OUT1 adds up the changes
    #[param(number = 62, unit = "%")]
    pub mvp: f32,
    /// Operation time at the start of each sample
    #[param(number = 46, range = 0..=999_999, unit = "s")]
    pub st: f32,
    /// Sample time: operation time plus hold time
    #[param(number = 56, range = 0..=999_999, unit = "s")]
    pub stht: f32,
    /// Sum of the deviations
    #[param(number = 56, range = -999_999..=999_999, unit = "%")]
    pub sdv: f32,
    /// Set ratio, on the scale from RMIN to RMAX
    #[param(number = 14)]
    pub spr: f32,
    /// Bias on the output
    #[param(number = 16, range = -999_999..=999_999, unit = "%")]
    pub bias: f32,
    /// Largest change of the ratio in one control time
    #[param(number = 50, range = 0..=999_999, default = 100)]
    pub dr: f32,
    /// Ratio that passes all of the input
    #[param(number = 52, range = -999_999..=999_999, default = 100)]
    pub rmax: f32,
    /// Ratio that passes none of the input
    #[param(number = 54, range = -999_999..=999_999)]
    pub rmin: f32,
    /// Ratio in use
    #[param(name = "Rn", number = 56)]
    pub rn: f32,
    /// Hysteresis on each side of a switching point
    #[param(number = 18, range = 0..=999_999, unit = "%")]
    pub hs0: f32,
    /// Distance from SV to each switching point
    #[param(number = 20, range = 0..=999_999, unit = "%")]
    pub hs1: f32,
    /// Number of points in the program, at most 16
    #[param(number = 10, range = 0..=0xFFFF)]
    pub ptno: i32,
    /// What the program does at its end in AUT
    #[param(name = "TYPE", number = 16, range = 0..=0xFFFF, choices = &[("hold", 0), ("return", 1)])]
    pub program_type: i32,
    /// Time of a point
    #[param(name = "SV#", number = 22, stride = 2, range = 0..=999_999, unit = "s")]
    pub point_times: [f32; 16],
    /// Output at a point
    #[param(name = "MV#", number = 54, stride = 2, range = -10..=110, unit = "%")]
    pub point_outputs: [f32; 16],
    /// Input 1, in engineering units
    #[param(number = 14, range = -999_999..=999_999)]
    pub pv1: f32,
    /// Input 2, in engineering units
    #[param(number = 16, range = -999_999..=999_999)]
    pub pv2: f32,
    /// Which input is selected
    #[param(number = 26, bits = &["E1", "E2"])]
    pub slno: u16,
    /// Past value: the counter has been started
    #[monitor(number = 96)]
    pub started: bool,
    /// Past value: scans since the control time or sample time began
    #[monitor(number = 97)]
    pub count: i32,
    /// Past value: scans spent operating in this sample
    #[monitor(name = "ST_COUNT", number = 98)]
    pub operation_count: i32,
    /// Past value: scans spent holding in this sample
    #[monitor(name = "HT_COUNT", number = 99)]
    pub hold_count: i32,
    /// Past value: the ratio before the latest one
    #[monitor(name = "Rn_1", number = 98)]
    pub rn_1: f32,
    /// Past value: CT / I × SDV
    #[monitor(name = "SDV_TERM", number = 98)]
    pub blend_integral: f32,
    /// Past value: the deviation at the latest operation
    #[monitor(name = "DVn_1", number = 100)]
    pub dvn_1: f32,
    /// Past value: the integral
    #[monitor(name = "In_1", number = 100)]
    pub in_1: f32,
    /// Past value: the derivative term
    #[monitor(name = "Bn_1", number = 102)]
    pub bn_1: f32,
    /// Past value: the input at the latest operation
    #[monitor(name = "PVn", number = 104)]
    pub pvn: f32,
    /// Past value: the input one operation earlier
    #[monitor(name = "PVn_1", number = 106)]
    pub pvn_1: f32,
    /// Past value: the input two operations earlier
    #[monitor(name = "PVn_2", number = 108)]
    pub pvn_2: f32,
    /// Whether the loop type lets SV leave the engineering range.
    sv_is_free: bool,
    /// The SV that E2 last gave, which is not the user's to answer for.
    cascaded_sv: f32,
}
