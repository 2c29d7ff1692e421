//! SYSTEM. A simulated cycle takes one scan to execute, so it overflows when it is set shorter.

use core::time::Duration;

use crate::dmc50::runtime::{Statistics, defined, require};
use crate::{Block, Context, Time};

/// Reads or changes the cycle time, and reads the controller's timing and error records.
#[derive(Block, Clone, Debug)]
#[block(name = "dmc50/SYSTEM", category = "System")]
#[non_exhaustive]
pub struct System {
    /// Command
    #[input(choices = COMMANDS, default = System::TALLOWED)]
    pub mode: i32,
    /// New cycle time, for SYS_TWRITE
    #[input(unit = "ms", min = 0)]
    pub arg: i32,
    /// Result; times are in milliseconds
    #[output]
    pub param: i32,
}

const COMMANDS: &[(&str, i32)] = &[
    ("SYS_TALLOWED", System::TALLOWED),
    ("SYS_TCURRENT", System::TCURRENT),
    ("SYS_TMAXIMUM", System::TMAXIMUM),
    ("SYS_TOVERFLOW", System::TOVERFLOW),
    ("SYS_TRESET", System::TRESET),
    ("SYS_TWRITE", System::TWRITE),
    ("SYS_ERR_TEST", System::ERR_TEST),
];

impl System {
    /// Reads the cycle time setting.
    pub const TALLOWED: i32 = 1;
    /// Reads the execution time of the previous cycle.
    pub const TCURRENT: i32 = 2;
    /// Reads the longest execution time.
    pub const TMAXIMUM: i32 = 3;
    /// Reads how many cycles took longer than the setting.
    pub const TOVERFLOW: i32 = 4;
    /// Clears the longest execution time and the count of overflows.
    pub const TRESET: i32 = 5;
    /// Sets the cycle time to ARG.
    pub const TWRITE: i32 = 6;
    /// Reads 1 once any block has had an undefined result.
    pub const ERR_TEST: i32 = 7;
}

/// Only SYSTEM changes the setting, so it has stood since the last count.
fn count_overflows(cx: &mut Context) {
    let overflows = !cx.cycle_setting().is_zero() && cx.cycle_setting() < cx.scan();
    let now = cx.scans_done();
    let statistics = &mut cx.dmc50.statistics;
    if overflows {
        statistics.overflows += now.saturating_sub(statistics.counted_to_scan);
    }
    statistics.counted_to_scan = now;
}

impl Block for System {
    fn step(&mut self, cx: &mut Context) {
        count_overflows(cx);
        let now = cx.scans_done();
        let execution_time = Time::from(cx.scan()).0;
        let execution_time_since = |scan| if now > scan { execution_time } else { 0 };
        let statistics = &mut cx.dmc50.statistics;
        let result = match self.mode {
            System::TALLOWED => Ok(Time::from(cx.cycle_setting()).0),
            System::TCURRENT => Ok(execution_time_since(0)),
            System::TMAXIMUM => Ok(execution_time_since(statistics.reset_at_scan)),
            System::TOVERFLOW => Ok(i32::try_from(statistics.overflows).unwrap_or(i32::MAX)),
            System::TRESET => {
                *statistics = Statistics { reset_at_scan: now, counted_to_scan: now, overflows: 0 };
                Ok(0)
            }
            System::TWRITE => require(self.arg >= 0, "ARG is negative").map(|()| {
                cx.set_cycle(Duration::from_millis(self.arg.unsigned_abs().into()));
                self.arg
            }),
            System::ERR_TEST => Ok(cx.dmc50.has_run_time_error.into()),
            _ => Err("MODE is not one of the SYS_ commands"),
        };
        self.param = defined(result, cx);
    }
}
