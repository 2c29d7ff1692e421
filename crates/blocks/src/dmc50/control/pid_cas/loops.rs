//! The two loops of PID_CAS.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use super::PidCas;
use crate::control_loop::{Mode, Takeover};
use crate::dmc50::control::pid::{
    Layout, Pins, Settings, SpChange, control_loop, cycle_time, load, table,
};
use crate::dmc50::control::tables::{
    PID_CAS_MASTER_CONSTANTS, PID_CAS_OPTIONS, PID_CAS_SLAVE_CONSTANTS, PidCasOptions,
};
use crate::{Context, ControlLoop, DeclaredLoop, Gauge, Place};

const RUNNING: [(Place, f64); 2] = [(Place::Own("MAN"), 0.0), (Place::Own("RUN"), 1.0)];
/// The value of S_SP_INIT with which the slave treats S_LSP as it treats the master's output.
const NEVER_INITIALIZE: f64 = 2.0;

/// The values of ACTION that leave the other loop's bit as it is.
fn actions(options: &PidCasOptions, bit: i32) -> [f64; 2] {
    [options.action & !bit, options.action | bit].map(f64::from)
}

impl PidCas {
    pub(super) fn master_pins(options: &PidCasOptions) -> Pins {
        Pins::new(["MAN", "M_SP", "M_PV", "M_MV"], options.m_pv_min, options.m_pv_max)
    }

    pub(super) fn slave_pins(&self, options: &PidCasOptions) -> Pins {
        let sp = if self.local { "S_LSP" } else { "S_RSP" };
        Pins::new(["MAN", sp, "S_PV", "MV"], options.s_pv_min, options.s_pv_max)
    }

    /// The slave comes first, as it is tuned first.
    pub(super) fn both_loops(&self, cx: &Context) -> Vec<DeclaredLoop> {
        vec![
            DeclaredLoop { part: "slave".into(), control: self.slave_loop(cx) },
            DeclaredLoop { part: "master".into(), control: self.master_loop(cx) },
        ]
    }

    fn slave_loop(&self, cx: &Context) -> Result<ControlLoop, String> {
        let options: PidCasOptions = load(cx, &PID_CAS_OPTIONS, self.para)?;
        let constants = load(cx, &PID_CAS_SLAVE_CONSTANTS, self.s_pid)?;
        let layout = Layout {
            pins: self.slave_pins(&options),
            selector: "S_PID",
            is_manual: self.man || !self.run,
            options: table(cx, &PID_CAS_OPTIONS, self.para)?,
            constants: table(cx, &PID_CAS_SLAVE_CONSTANTS, self.s_pid)?,
        };
        let settings = Settings::new(&options.slave(), &constants, self.s_pid, cycle_time(cx)?)?;
        let mut declared =
            control_loop(layout, &Settings { sp_change: SpChange::Never, ..settings });
        declared.mode.to_automatic = RUNNING.into();
        declared.registers.actions = actions(&options, 2);
        Ok(declared)
    }

    fn master_loop(&self, cx: &Context) -> Result<ControlLoop, String> {
        let options: PidCasOptions = load(cx, &PID_CAS_OPTIONS, self.para)?;
        let constants = load(cx, &PID_CAS_MASTER_CONSTANTS, self.m_pid)?;
        let options_table = table(cx, &PID_CAS_OPTIONS, self.para)?;
        let layout = Layout {
            pins: Self::master_pins(&options),
            selector: "M_PID",
            is_manual: self.man,
            options: options_table,
            constants: table(cx, &PID_CAS_MASTER_CONSTANTS, self.m_pid)?,
        };
        let settings = Settings::new(&options.master(), &constants, self.m_pid, cycle_time(cx)?)?;
        let running_with = |more: &[(Place, f64)]| [&RUNNING, more].concat();
        let mut declared = control_loop(layout, &settings);
        declared.mode = Mode {
            is_automatic: self.run && !self.man && !self.local,
            to_automatic: running_with(&[(Place::Own("LOCAL"), 0.0)]),
        };
        declared.takeover = Takeover {
            drive: Gauge::new(Place::Own("S_LSP"), self.rsp_l, self.rsp_h),
            held: running_with(&[
                (Place::Own("LOCAL"), 1.0),
                (Place::Item(options_table, "S_SP_INIT"), NEVER_INITIALIZE),
            ]),
        };
        declared.registers.actions = actions(&options, 1);
        Ok(declared)
    }
}
