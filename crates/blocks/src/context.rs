//! The controller around a block: its clock and its shared memory.

use core::time::Duration;

use crate::dmc50::Runtime;
use crate::{Devices, Fault, Tables};

/// The clock, tables and devices of one simulated controller.
pub struct Context {
    /// Loop tags and parameter groups.
    pub tables: Tables,
    /// MELSEC device memory.
    pub devices: Devices,
    pub(crate) dmc50: Runtime,
    scan: Duration,
    scan_microseconds: u64,
    scans_done: u64,
    /// The DMC50 cycle, in scans, and how many are left until the next one.
    cycle_scans: u32,
    cycle_wait: u32,
    cycle_setting: Duration,
    fault: Option<Fault>,
}

impl Context {
    /// A controller at time zero that scans every `scan`.
    pub fn new(scan: Duration) -> Self {
        Context {
            tables: Tables::default(),
            devices: Devices::default(),
            dmc50: Runtime::default(),
            scan,
            scan_microseconds: u64::try_from(scan.as_micros()).unwrap_or(u64::MAX),
            scans_done: 0,
            cycle_scans: 1,
            cycle_wait: 0,
            cycle_setting: scan,
            fault: None,
        }
    }

    /// A copy with the same clock and memory.
    #[doc(hidden)]
    pub fn duplicate(&self) -> Self {
        let (tables, devices) = (self.tables.duplicate(), self.devices.clone());
        Context { tables, devices, dmc50: self.dmc50.clone(), ..*self }
    }

    /// The scan time.
    #[inline]
    pub fn scan(&self) -> Duration {
        self.scan
    }

    #[inline]
    pub(crate) fn scan_microseconds(&self) -> u64 {
        self.scan_microseconds
    }

    /// How many scans came before this one.
    #[inline]
    pub fn scans_done(&self) -> u64 {
        self.scans_done
    }

    /// The time of this scan.
    pub fn now(&self) -> Duration {
        Duration::from_micros(self.scan_microseconds.saturating_mul(self.scans_done))
    }

    /// Moves the clock on by one scan.
    #[inline]
    pub fn next_scan(&mut self) {
        self.scans_done += 1;
        self.devices.pass_time(self.scan_microseconds);
        self.cycle_wait = if self.cycle_wait == 0 { self.cycle_scans } else { self.cycle_wait } - 1;
    }

    /// The time between two runs of a DMC50 block: the cycle setting, rounded up to whole scans.
    pub fn cycle(&self) -> Duration {
        self.scan.saturating_mul(self.cycle_scans)
    }

    /// The DMC50 cycle time as set. It starts at the scan time.
    pub fn cycle_setting(&self) -> Duration {
        self.cycle_setting
    }

    /// Changes the DMC50 cycle time. The plant and the trace keep the scan time.
    pub fn set_cycle(&mut self, setting: Duration) {
        let scans = setting.as_micros().div_ceil(self.scan.as_micros().max(1));
        self.cycle_setting = setting;
        self.cycle_scans = u32::try_from(scans).unwrap_or(u32::MAX).max(1);
    }

    /// Whether DMC50 blocks run on this scan.
    #[inline]
    pub fn is_cycle_due(&self) -> bool {
        self.cycle_wait == 0
    }

    /// Reports what went wrong in the block that is running. The first report of a step stands.
    #[doc(hidden)]
    #[cold]
    pub fn report(&mut self, fault: Fault) {
        self.fault.get_or_insert(fault);
    }

    /// Whether there is a report to take.
    #[doc(hidden)]
    #[inline]
    pub fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// Takes the report of the step that just ran.
    pub fn take_fault(&mut self) -> Option<Fault> {
        self.fault.take()
    }
}
