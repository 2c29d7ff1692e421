//! The constants of PID_A, PID_CAS and UP_PID.

use super::check_limits;
use crate::{Field, Fields, Record, Refusal, Table, TableType};

/// Parameter type 202h, held in a [`PidConstants`].
pub const PID_A_CONSTANTS: TableType = TableType::new::<PidConstants>(
    "dmc50/PID_A_CONSTANTS",
    "PID_A Constants",
    "One set of PID constants and output limits for a PID_A.",
)
.type_number(0x202);

/// Parameter type 212h, held in a [`PidConstants`].
pub const PID_CAS_MASTER_CONSTANTS: TableType = TableType::new::<PidConstants>(
    "dmc50/PID_CAS_MASTER_CONSTANTS",
    "PID_CAS Constants (master)",
    "One set of PID constants and output limits for the outer loop of a PID_CAS.",
)
.type_number(0x212)
.fields(CASCADE_ITEMS);

/// Parameter type 213h, held in a [`PidConstants`].
pub const PID_CAS_SLAVE_CONSTANTS: TableType = TableType::new::<PidConstants>(
    "dmc50/PID_CAS_SLAVE_CONSTANTS",
    "PID_CAS Constants (slave)",
    "One set of PID constants and output limits for the inner loop of a PID_CAS.",
)
.type_number(0x213)
.fields(CASCADE_ITEMS);

/// Parameter type 242h, held in a [`PidConstants`].
pub const UP_PID_CONSTANTS: TableType = TableType::new::<PidConstants>(
    "dmc50/UP_PID_CONSTANTS",
    "UP_PID Constants",
    "One set of PID constants and output limits for an UP_PID.",
)
.type_number(0x242)
.fields(PidConstants::FIELDS.split_at(8).0);

const CASCADE_ITEMS: &[Field] = &[
    constant("PB", 1),
    constant("TI", 2),
    constant("TD", 3),
    constant("IL", 4),
    constant("IH", 5),
    constant("OL", 6),
    constant("OH", 7),
    constant("MR", 8),
    constant("PB_D", 9),
    constant("TI_D", 10),
    constant("TD_D", 11),
];

/// A group of constants. PID_CAS has no brake, and UP_PID has only the items up to `mr`.
#[derive(Record, Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct PidConstants {
    /// Proportional band: the share of the PV range that moves MV by 100 %
    #[param(number = 1, unit = "%", range = 0.1..=1000, default = 100)]
    pub pb: f32,
    /// Integral time; 0 is no integral action
    #[param(number = 2, unit = "s", range = 0..=6000)]
    pub ti: f32,
    /// Derivative time
    #[param(number = 3, unit = "s", range = 0..=6000)]
    pub td: f32,
    /// MV at which the integral stops falling
    #[param(number = 4, unit = "%", range = -1000..=1000)]
    pub il: f32,
    /// MV at which the integral stops rising
    #[param(number = 5, unit = "%", range = -1000..=1000, default = 100)]
    pub ih: f32,
    /// Output low limit, except in MANUAL
    #[param(number = 6, unit = "%", range = -1000..=1000)]
    pub ol: f32,
    /// Output high limit, except in MANUAL
    #[param(number = 7, unit = "%", range = -1000..=1000, default = 100)]
    pub oh: f32,
    /// Manual reset: MV at zero deviation while TI is 0
    #[param(number = 8, unit = "%", range = 0..=100, default = 50)]
    pub mr: f32,
    /// Brake of smart tuning: more gives less overshoot and a slower rise
    #[param(number = 9, range = 0..=30)]
    pub brake: f32,
    /// Proportional band for disturbances, with two degrees of freedom
    #[param(number = 10, unit = "%", range = 0.1..=1000, default = 100)]
    pub pb_d: f32,
    /// Integral time for disturbances, with two degrees of freedom
    #[param(number = 11, unit = "s", range = 1..=6000, default = 120)]
    pub ti_d: f32,
    /// Derivative time for disturbances, with two degrees of freedom
    #[param(number = 12, unit = "s", range = 0..=6000)]
    pub td_d: f32,
}

/// An item that means the same in another controller's constants, under its item ID there.
pub(super) const fn constant(name: &str, number: u16) -> Field {
    PidConstants::BY_NAME.get(name).number(number)
}

impl Table for PidConstants {
    fn check(&self) -> Result<(), Refusal> {
        check_limits(("IL", self.il), ("IH", self.ih))?;
        check_limits(("OL", self.ol), ("OH", self.oh))
    }
}
