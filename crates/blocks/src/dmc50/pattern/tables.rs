//! The tables that hold patterns.

use super::codes::{CHANNELS, MODES, PV_STARTS};
use crate::dmc50::runtime::{Outcome, require};
use crate::{Record, Table, TableType, Tables};

pub(super) const PATTERN_TYPE: u16 = 0x401;
const SEGMENT_TYPE: u16 = 0x402;
pub(super) const MONITOR_TYPE: u16 = 0x403;

/// Patterns and segments are numbered from 1 to this.
const LAST_NUMBER: i32 = 99;
const GROUPS_PER_PATTERN: i32 = 100;

pub(super) const EVENTS: usize = 20;

/// The kind of table that [`PatternSetup`] holds.
pub const PATTERN_SETUP: TableType = TableType::new::<PatternSetup>(
    "dmc50/PATTERN_SETUP",
    "Pattern Setup",
    "The time unit, repeats and link of the pattern whose number is the group.",
)
.type_number(PATTERN_TYPE)
.last_group(LAST_NUMBER);

/// The kind of table that [`SegmentSetup`] holds.
pub const SEGMENT_SETUP: TableType = TableType::new::<SegmentSetup>(
    "dmc50/SEGMENT_SETUP",
    "Segment Setup",
    "One ramp or soak. Group 203 is segment 3 of pattern 2.",
)
.type_number(SEGMENT_TYPE)
.group_stride(GROUPS_PER_PATTERN as u8)
.last_group(GROUPS_PER_PATTERN * LAST_NUMBER + LAST_NUMBER);

/// The kind of table that [`PatternMonitor`] holds.
pub const PATTERN_MONITOR: TableType = TableType::new::<PatternMonitor>(
    "dmc50/PATTERN_MONITOR",
    "Pattern FB Monitor",
    "The state of the PTN_MAIN or PTN_SUB whose MONI is the group.",
)
.type_number(MONITOR_TYPE);

/// What applies to a whole pattern. Its group is the pattern's number.
#[derive(Record, Clone, Debug)]
#[non_exhaustive]
pub struct PatternSetup {
    /// Unit of the segment times, the event times, TIM and TIM_
    #[param(number = 1, choices = &[("seconds", 0), ("minutes", 1), ("hours", 2)])]
    pub unit: i32,
    /// How many times faster the clock runs in FAST
    #[param(number = 2, range = 2..=3600, default = 10)]
    pub fast: i32,
    /// Extra passes through the pattern
    #[param(number = 3, range = 0..=10000)]
    pub repeat: i32,
    /// The pattern that follows, or 0 to end
    #[param(number = 4, range = 0..=99, group_of = PATTERN_TYPE)]
    pub link: i32,
    /// PV start when another pattern links to this one
    #[param(number = 5, choices = PV_STARTS)]
    pub pv_start: i32,
}

/// One ramp or soak. Its group is 100 times the pattern's number plus its own.
#[derive(Record, Clone, Debug)]
#[non_exhaustive]
pub struct SegmentSetup {
    /// Set point at the end of the segment
    #[param(number = 1, range = -99999.9..=99999.9)]
    pub sp: [f32; 2],
    /// Length, in the pattern's unit of time
    #[param(number = 3, range = 0..=30000)]
    pub time: f32,
    /// PID group for the channel's loop
    #[param(number = 4, range = 1..=4095, default = 1)]
    pub pid: [i32; 2],
    /// Where the clock waits for the channel's PV (guaranteed soak)
    #[param(number = 6, choices = SOAKS)]
    pub gsoak: [i32; 2],
    /// How close to the set point PV must be
    #[param(number = 8, range = 0..=99999.9, default = 5)]
    pub band: [f32; 2],
    /// Event's on time, or its threshold A
    #[param(name = "EV#A", number = 11, stride = 2, range = -99999.9..=99999.9)]
    pub event_a: [f32; EVENTS],
    /// Event's off time, or its threshold B
    #[param(name = "EV#B", number = 12, stride = 2, range = -99999.9..=99999.9)]
    pub event_b: [f32; EVENTS],
}

pub(super) const SOAK_AT_START: i32 = 1;
pub(super) const SOAK_AT_END: i32 = 2;
pub(super) const SOAK_THROUGHOUT: i32 = 3;

const SOAKS: &[(&str, i32)] =
    &[("off", 0), ("start", SOAK_AT_START), ("end", SOAK_AT_END), ("always", SOAK_THROUGHOUT)];

/// The state of one PTN_MAIN or PTN_SUB.
#[derive(Record, Clone, Debug)]
#[non_exhaustive]
pub struct PatternMonitor {
    /// Mode
    #[monitor(number = 1, choices = MODES)]
    pub mode: i32,
    /// Pattern
    #[monitor(number = 2)]
    pub ptn: i32,
    /// Segment
    #[monitor(number = 3)]
    pub seg: i32,
    /// Time spent in the segment
    #[monitor(number = 4)]
    pub tim: f32,
    /// Time left in the segment
    #[monitor(number = 5)]
    pub left: f32,
    /// Passes through the pattern that are complete
    #[monitor(number = 6)]
    pub passes: i32,
    /// Channels in a guaranteed-soak wait
    #[monitor(number = 7, choices = CHANNELS)]
    pub gsk: i32,
    /// Set point
    #[monitor(number = 8)]
    pub sp: [f32; 2],
    /// Process value
    #[monitor(number = 10)]
    pub pv: [f32; 2],
}

impl Table for PatternSetup {}

impl Table for SegmentSetup {}

impl Table for PatternMonitor {}

impl PatternSetup {
    /// The pattern with this number.
    #[doc(hidden)]
    pub fn find(tables: &Tables, pattern: i32) -> Option<&Self> {
        tables.get(tables.find(PATTERN_TYPE.into(), numbered(pattern)?)?)
    }

    pub(super) fn time_unit(&self) -> TimeUnit {
        match self.unit {
            1 => TimeUnit { millis: 60_000.0 },
            2 => TimeUnit { millis: 3_600_000.0 },
            _ => TimeUnit::default(),
        }
    }
}

impl SegmentSetup {
    /// The group of a segment's table, if both numbers are from 1 to 99.
    pub fn group(pattern: i32, segment: i32) -> Option<i32> {
        Some(GROUPS_PER_PATTERN * numbered(pattern)? + numbered(segment)?)
    }

    /// One segment of a pattern. A pattern ends before its first missing segment.
    #[doc(hidden)]
    pub fn find(tables: &Tables, pattern: i32, segment: i32) -> Option<&Self> {
        tables.get(tables.find(SEGMENT_TYPE.into(), Self::group(pattern, segment)?)?)
    }
}

impl PatternMonitor {
    pub(super) fn check_group(tables: &mut Tables, group: i32) -> Outcome<()> {
        let is_sound = group == 0 || Self::find(tables, group).is_some();
        require(is_sound, "MONI names no Pattern FB Monitor")
    }

    pub(super) fn find(tables: &mut Tables, group: i32) -> Option<&mut Self> {
        tables.get_mut(tables.find(MONITOR_TYPE.into(), group)?)
    }
}

fn numbered(number: i32) -> Option<i32> {
    (1..=LAST_NUMBER).contains(&number).then_some(number)
}

/// Converts between a pattern's unit of time and the clock's microseconds.
#[derive(Clone, Copy, Debug)]
pub(super) struct TimeUnit {
    millis: f64,
}

impl Default for TimeUnit {
    fn default() -> Self {
        TimeUnit { millis: 1000.0 }
    }
}

impl TimeUnit {
    /// Rounds to a millisecond, so that 0.1 minutes is 6 s exactly. A negative time counts as zero.
    pub fn micros(self, time: f32) -> u64 {
        ((f64::from(time) * self.millis + 0.5) as u64).saturating_mul(1000)
    }

    pub fn time(self, micros: u64) -> f32 {
        (micros as f64 / (self.millis * 1000.0)) as f32
    }
}
