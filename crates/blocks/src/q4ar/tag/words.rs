//! The bits of MODE, ALM and INH.

/// The values of MODE, which are also the bits of MDIH.
pub mod mode {
    /// Local manual.
    pub const LCM: u16 = 1 << 0;
    /// Local automatic.
    pub const LCA: u16 = 1 << 1;
    /// Local cascade.
    pub const LCC: u16 = 1 << 2;
    /// Manual.
    pub const MAN: u16 = 1 << 3;
    /// Automatic.
    pub const AUT: u16 = 1 << 4;
    /// Cascade.
    pub const CAS: u16 = 1 << 5;
    /// Computer backup, manual.
    pub const CMB: u16 = 1 << 6;
    /// Computer backup, automatic.
    pub const CAB: u16 = 1 << 7;
    /// Computer backup, cascade.
    pub const CCB: u16 = 1 << 8;
    /// A computer sets MV.
    pub const CMV: u16 = 1 << 9;
    /// A computer sets SV.
    pub const CSV: u16 = 1 << 10;

    pub(crate) const BITS: &[&str] =
        &["LCM", "LCA", "LCC", "MAN", "AUT", "CAS", "CMB", "CAB", "CCB", "CMV", "CSV"];

    pub(crate) const NAMES: &[(&str, i32)] = &{
        let mut names = [("", 0); BITS.len()];
        let mut bit = 0;
        while bit < names.len() {
            names[bit] = (BITS[bit], 1 << bit);
            bit += 1;
        }
        names
    };
}

/// The bits of ALM. In INH, the same bit inhibits the alarm.
pub mod alarm {
    /// The output is at its lower limit.
    pub const MLA: u16 = 1 << 0;
    /// The output is at its upper limit.
    pub const MHA: u16 = 1 << 1;
    /// The deviation is large.
    pub const DVLA: u16 = 1 << 2;
    /// PV is falling fast.
    pub const DPNA: u16 = 1 << 3;
    /// PV is rising fast.
    pub const DPPA: u16 = 1 << 4;
    /// PV is low.
    pub const PLA: u16 = 1 << 5;
    /// PV is high.
    pub const PHA: u16 = 1 << 6;
    /// PV is very low.
    pub const LLA: u16 = 1 << 7;
    /// PV is very high.
    pub const HHA: u16 = 1 << 8;
    /// The sensor is out of range.
    pub const SEA: u16 = 1 << 9;
    /// The output circuit is open. Only the user's program sets it.
    pub const OOPA: u16 = 1 << 10;
    /// The output is at its rate limit.
    pub const DMLA: u16 = 1 << 11;
    /// In INH only: MV was set from outside, and S.OUT1 is to carry on from it.
    pub const TRKF: u16 = 1 << 13;
    /// In ALM only: the loop is stopped.
    pub const SPA: u16 = 1 << 14;
    /// In INH only: every alarm is inhibited.
    pub const ERRI: u16 = 1 << 15;

    pub(crate) const ALM_BITS: &[&str] = &[
        "MLA", "MHA", "DVLA", "DPNA", "DPPA", "PLA", "PHA", "LLA", "HHA", "SEA", "OOPA", "DMLA",
        "", "", "SPA",
    ];

    pub(crate) const INH_BITS: &[&str] = &[
        "MLI", "MHI", "DVLI", "DPNI", "DPPI", "PLI", "PHI", "LLI", "HHI", "SEI", "OOPI", "DMLI",
        "", "TRKF", "", "ERRI",
    ];
}
