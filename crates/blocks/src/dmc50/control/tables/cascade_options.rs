//! The options of PID_CAS.

use super::check_range;
use super::options::{PidAOptions, option};
use crate::{Record, Refusal, Table, TableType};

/// Parameter type 211h, held in a [`PidCasOptions`].
pub const PID_CAS_OPTIONS: TableType = TableType::new::<PidCasOptions>(
    "dmc50/PID_CAS_OPTIONS",
    "PID_CAS Options",
    "The actions, PV ranges, transfer rules and tuning features of both loops of a PID_CAS.",
)
.type_number(0x211);

const ACTIONS: &[(&str, i32)] =
    &[("Both reverse", 0), ("Master direct", 1), ("Slave direct", 2), ("Both direct", 3)];
const INITIALIZATIONS: &[(&str, i32)] =
    &[("Automatic", 0), ("Always", 1), ("Never", 2), ("Reserved", 3)];
const AT_METHODS: &[(&str, i32)] =
    &[("Standard", 0), ("Low overshoot", 1), ("Reserved", 2), ("Regulatory", 3)];

/// A group of PID_CAS Options.
#[derive(Record, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PidCasOptions {
    /// Control action of the two loops: reverse for heating, direct for cooling
    #[param(number = 1, choices = ACTIONS)]
    pub action: i32,
    /// Bottom of the master's PV range
    #[param(like = option("PV_MIN", 2), name = "M_PV_MIN")]
    pub m_pv_min: f32,
    /// Top of the master's PV range
    #[param(like = option("PV_MAX", 3), name = "M_PV_MAX")]
    pub m_pv_max: f32,
    /// Bottom of the slave's PV range
    #[param(like = option("PV_MIN", 4), name = "S_PV_MIN")]
    pub s_pv_min: f32,
    /// Top of the slave's PV range
    #[param(like = option("PV_MAX", 5), name = "S_PV_MAX")]
    pub s_pv_max: f32,
    /// Whether a new M_SP or M_PID, or going to REMOTE, initializes the master
    #[param(number = 6, choices = INITIALIZATIONS)]
    pub m_sp_init: i32,
    /// Whether a new S_LSP or S_PID in LOCAL, or going to LOCAL, initializes the slave
    #[param(number = 7, choices = INITIALIZATIONS)]
    pub s_sp_init: i32,
    /// MV that the master starts from
    #[param(like = option("MV_INIT", 8), name = "M_MV_INIT")]
    pub m_mv_init: f32,
    /// MV that the slave starts from
    #[param(like = option("MV_INIT", 9), name = "S_MV_INIT")]
    pub s_mv_init: f32,
    /// Largest change of the master's MV in one cycle; 0 is no limit
    #[param(like = option("MV_RATE", 10), name = "M_MV_RATE")]
    pub m_mv_rate: f32,
    /// Largest change of the slave's MV in one cycle; 0 is no limit
    #[param(like = option("MV_RATE", 11), name = "S_MV_RATE")]
    pub s_mv_rate: f32,
    /// What MV does on the change from AUTO to MANUAL
    #[param(like = option("TRANSFER", 12))]
    pub transfer: i32,
    /// MV after a preset transfer to MANUAL
    #[param(like = option("MV_PRESET", 13))]
    pub mv_preset: f32,
    /// MV in READY
    #[param(number = 14, unit = "%", range = -10..=110)]
    pub mv_ready: f32,
    /// What auto tuning of the master aims for
    #[param(number = 15, choices = AT_METHODS)]
    pub m_at_method: i32,
    /// What auto tuning of the slave aims for
    #[param(number = 16, choices = AT_METHODS)]
    pub s_at_method: i32,
    /// Two degrees of freedom: which loops have separate constants for disturbances
    #[param(number = 17, choices = &[("Neither", 0), ("Master", 1), ("Slave", 2), ("Both", 3)])]
    pub two_dof: i32,
    /// A deviation of the master up to this size counts as none
    #[param(like = option("DEAD_BAND", 18), name = "M_DEAD_BAND")]
    pub m_dead_band: f32,
    /// A deviation of the slave up to this size counts as none
    #[param(like = option("DEAD_BAND", 19), name = "S_DEAD_BAND")]
    pub s_dead_band: f32,
}

impl PidCasOptions {
    /// The master's options, as those of a PID_A.
    pub(crate) fn master(&self) -> PidAOptions {
        PidAOptions {
            action: self.action & 1,
            pv_min: self.m_pv_min,
            pv_max: self.m_pv_max,
            sp_init: self.m_sp_init,
            mv_init: self.m_mv_init,
            mv_rate: self.m_mv_rate,
            two_dof: self.two_dof & 1 != 0,
            dead_band: self.m_dead_band,
            ..PidAOptions::default()
        }
    }

    /// The slave's options, as those of a PID_A.
    pub(crate) fn slave(&self) -> PidAOptions {
        PidAOptions {
            action: (self.action >> 1) & 1,
            pv_min: self.s_pv_min,
            pv_max: self.s_pv_max,
            sp_init: self.s_sp_init,
            mv_init: self.s_mv_init,
            mv_rate: self.s_mv_rate,
            two_dof: self.two_dof & 2 != 0,
            dead_band: self.s_dead_band,
            ..PidAOptions::default()
        }
    }
}

impl Table for PidCasOptions {
    fn check(&self) -> Result<(), Refusal> {
        check_range(("M_PV_MIN", self.m_pv_min), ("M_PV_MAX", self.m_pv_max))?;
        check_range(("S_PV_MIN", self.s_pv_min), ("S_PV_MAX", self.s_pv_max))
    }
}
