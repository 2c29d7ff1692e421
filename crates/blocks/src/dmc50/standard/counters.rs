//! The counters. Unlike those of IEC 61131-3, they count every cycle that their input is true.

use crate::dmc50::runtime::warn;
use crate::{Block, Context};

fn check_preset(pv: i32, cx: &mut Context) {
    if pv <= 0 {
        warn("PV must be above 0", cx);
    }
}

/// Counts up to PV, by one on every cycle that CU is true.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/CTU", category = "Counters")]
#[non_exhaustive]
pub struct Ctu {
    /// Counts on every cycle that it is true
    #[input]
    pub cu: bool,
    /// Holds CV at 0
    #[input]
    pub reset: bool,
    /// Target count
    #[input(min = 1)]
    pub pv: i32,
    /// CV has reached PV
    #[output]
    pub q: bool,
    /// Count
    #[output]
    pub cv: i32,
}

impl Block for Ctu {
    fn step(&mut self, cx: &mut Context) {
        check_preset(self.pv, cx);
        if self.reset {
            self.cv = 0;
        } else if self.cu && self.cv < self.pv {
            self.cv += 1;
        }
        self.q = self.cv >= self.pv;
    }
}

/// Counts down to 0, by one on every cycle that CD is true.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/CTD", category = "Counters")]
#[non_exhaustive]
pub struct Ctd {
    /// Counts on every cycle that it is true
    #[input]
    pub cd: bool,
    /// Holds CV at PV
    #[input]
    pub load: bool,
    /// Starting count
    #[input(min = 1)]
    pub pv: i32,
    /// CV is 0
    #[output]
    pub q: bool,
    /// Count
    #[output]
    pub cv: i32,
}

impl Block for Ctd {
    fn step(&mut self, cx: &mut Context) {
        check_preset(self.pv, cx);
        if self.load {
            self.cv = self.pv;
        } else if self.cd && self.cv > 0 {
            self.cv -= 1;
        }
        self.q = self.cv == 0;
    }
}

/// Counts up and down between 0 and PV, by one on every cycle that CU or CD is true.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/CTUD", category = "Counters")]
#[non_exhaustive]
pub struct Ctud {
    /// Counts up on every cycle that it is true; wins over CD
    #[input]
    pub cu: bool,
    /// Counts down on every cycle that it is true
    #[input]
    pub cd: bool,
    /// Holds CV at 0; wins over everything
    #[input]
    pub reset: bool,
    /// Holds CV at PV
    #[input]
    pub load: bool,
    /// Highest count
    #[input(min = 1)]
    pub pv: i32,
    /// CV has reached PV
    #[output]
    pub qu: bool,
    /// CV is 0
    #[output]
    pub qd: bool,
    /// Count
    #[output]
    pub cv: i32,
}

impl Block for Ctud {
    fn step(&mut self, cx: &mut Context) {
        check_preset(self.pv, cx);
        if self.reset {
            self.cv = 0;
        } else if self.load {
            self.cv = self.pv;
        } else if self.cu {
            self.cv += i32::from(self.cv < self.pv);
        } else if self.cd {
            self.cv -= i32::from(self.cv > 0);
        }
        self.qu = self.cv >= self.pv;
        self.qd = self.cv == 0;
    }
}
