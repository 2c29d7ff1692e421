//! The loops of PID_A, Ra_PID and UP_PID.

use alloc::string::String;

use super::pid::{Layout, Pins, Settings, control_loop, cycle_time, load, table};
use super::tables::{
    PID_A_CONSTANTS, PID_A_OPTIONS, PidAOptions, RA_PID_CONSTANTS, RA_PID_OPTIONS, RaPidConstants,
    RaPidOptions, UP_PID_CONSTANTS, UP_PID_OPTIONS, UpPidOptions,
};
use super::{PidA, RaPid, UpPid, ra_pid};
use crate::{Caveat, Context, ControlLoop, Place};

impl PidA {
    pub(super) fn pins(&self, cx: &Context) -> Pins {
        let options: PidAOptions = load(cx, &PID_A_OPTIONS, self.para).unwrap_or_default();
        Pins::new(["MODE", "SP", "PV", "MV"], options.pv_min, options.pv_max)
    }

    pub(super) fn control_loop(&self, cx: &Context) -> Result<ControlLoop, String> {
        let options: PidAOptions = load(cx, &PID_A_OPTIONS, self.para)?;
        let constants = load(cx, &PID_A_CONSTANTS, self.pid)?;
        let layout = Layout {
            pins: self.pins(cx),
            selector: "PID",
            is_manual: self.mode,
            options: table(cx, &PID_A_OPTIONS, self.para)?,
            constants: table(cx, &PID_A_CONSTANTS, self.pid)?,
        };
        Ok(control_loop(layout, &Settings::new(&options, &constants, self.pid, cycle_time(cx)?)?))
    }
}

impl RaPid {
    pub(super) fn pins(&self, cx: &Context) -> Pins {
        let options: RaPidOptions = load(cx, &RA_PID_OPTIONS, self.para).unwrap_or_default();
        Pins::new(["MODE", "SP", "PV", "MV"], options.pv_min, options.pv_max)
    }

    pub(super) fn control_loop(&self, cx: &Context) -> Result<ControlLoop, String> {
        let options: RaPidOptions = load(cx, &RA_PID_OPTIONS, self.para)?;
        let constants: RaPidConstants = load(cx, &RA_PID_CONSTANTS, self.pid)?;
        let layout = Layout {
            pins: self.pins(cx),
            selector: "PID",
            is_manual: self.mode,
            options: table(cx, &RA_PID_OPTIONS, self.para)?,
            constants: table(cx, &RA_PID_CONSTANTS, self.pid)?,
        };
        let settings = ra_pid::settings(&options, &constants, self.pid, cycle_time(cx)?)?;
        let mut declared = control_loop(layout, &settings);
        declared.registers.gain.factor = constants.caution().recip();
        declared.registers.ti.factor = constants.caution();
        if options.method != 1 && constants.jf_ramp > 0.0 {
            declared.caveats.push(Caveat::Note("The figures leave out Just-FiTTER."));
        }
        Ok(declared)
    }
}

impl UpPid {
    pub(super) fn pins(&self, cx: &Context) -> Pins {
        let options: UpPidOptions = load(cx, &UP_PID_OPTIONS, self.para).unwrap_or_default();
        Pins::new(["MODE", "U_SP", "U_PV", "MV"], options.pv_min, options.pv_max)
    }

    pub(super) fn control_loop(&self, cx: &Context) -> Result<ControlLoop, String> {
        let options: UpPidOptions = load(cx, &UP_PID_OPTIONS, self.para)?;
        let constants = load(cx, &UP_PID_CONSTANTS, self.pid)?;
        let layout = Layout {
            pins: self.pins(cx),
            selector: "PID",
            is_manual: self.mode,
            options: table(cx, &UP_PID_OPTIONS, self.para)?,
            constants: table(cx, &UP_PID_CONSTANTS, self.pid)?,
        };
        let settings = Settings::new(&options.as_pid_a(), &constants, self.pid, cycle_time(cx)?)?;
        let mut declared = control_loop(layout, &settings);
        declared.side_inputs.extend((options.method == 0).then_some(Place::Own("S_PV")));
        Ok(declared)
    }
}
